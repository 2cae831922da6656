import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GeoSearch } from '../../src/index.js';
import { arbPosition } from '../../src/testing/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const FAR = 6400000000;
const PATH = 'distanceToPath(mygeo).path';
const over = (...values) =>
  new GeoSearch(
    values.map((mygeo) => ({ mygeo })),
    { fields: ['mygeo'] },
  );
const idsOf = ({ hits }) => hits.map(({ id }) => id);
const featuresOf = (value, query) => over(value).search({ 'pos.radius': -1, ...query }).hits[0].features.mygeo;
const pathText = (degrees) => `(${degrees.map((value) => value * 1e6)})`;

describe('matching', () => {
  it.each([
    ['100m', 901],
    ['1km', 9013],
    ['5mi', 72528],
    [undefined, 450668],
    [1000, 1000],
    ['0.29deg', 290000],
    ['0', 0],
  ])('a radius of %s reaches %i µ°', (radius, reach) => {
    const search = over({ x: 5e6, y: 37e6 + reach + 1 }, { x: 5e6, y: 37e6 + reach });
    expect(idsOf(search.search({ 'pos.ll': 'N37;E5', 'pos.radius': radius }))).toEqual([1]);
  });

  it('a radius of 0 leaves out a neighbour beside the pole', () => {
    const search = over({ x: 0, y: 89999999 }, { x: 1, y: 89999999 });
    expect(idsOf(search.search('pos.xy=0;89999999&pos.radius=0'))).toEqual([0]);
  });

  it('a negative radius ranks all that have a position', () => {
    const search = over([100, 0], undefined, [], [1, 0], null);
    expect(idsOf(search.search({ 'pos.ll': '0,0', 'pos.radius': '-1km' }))).toEqual([3, 0]);
    expect(search.search({ 'pos.ll': '0,0', 'pos.radius': -1, hits: 1 })).toMatchObject({
      totalCount: 2,
      hits: [{ id: 3 }],
    });
    expect(idsOf(search.search({ 'pos.radius': 'ignored' }))).toEqual([0, 1, 2, 3, 4]);
  });

  it('a box is closed, and alone has no radius or distance', () => {
    const search = over('N37.44899;W121.98241', 'N37.448991;W122', 'N37.3323;W122.06566', 'N37.4;W122.065661');
    const found = search.search({ 'pos.bb': 'n=37.44899,s=37.3323,e=-121.98241,w=-122.06566', 'pos.radius': '1m' });
    expect(idsOf(found)).toEqual([0, 2]);
    expect(found.hits[0].summary).not.toHaveProperty(['mygeo.distance']);
  });

  it('one and the same position must be in the circle and the box', () => {
    const search = over(
      [
        [0, 0.1],
        [0, 5],
      ],
      [
        [0, 0.1],
        [0, 0.3],
      ],
    );
    const { hits } = search.search({ 'pos.ll': [0, 0], 'pos.bb': { north: 6, south: 0.2, east: 1, west: -1 } });
    expect(hits.map(({ id, summary }) => [id, summary['mygeo.distance']])).toEqual([[1, 100000]]);
  });

  it('searches the one field that pos.attribute names', () => {
    const people = [{ home: [0, 0], work: [9, 9] }, { home: [9, 9] }];
    const fields = { home: (p) => p.home, work: (p) => p.work, any: (p) => [p.home, p.work].filter(Boolean) };
    const search = new GeoSearch(people, { fields });
    const at = (name) => search.search({ 'pos.ll': [9, 9], 'pos.attribute': name });
    expect(['home', 'work', 'any'].map(at).map(idsOf)).toEqual([[1], [0], [0, 1]]);
    expect(at('home').hits[0].features.work).toMatchObject({ distance: FAR, closeness: 0, logscale: 0 });
    expectRefusal(() => at(undefined), /pos.attribute is undefined.*home, work, any/);
    expectRefusal(() => at('school'), /"school"/);
    expect(search.search({ 'distanceToPath(work).path': '(0,0,1,1)', ranking: 'nearPath' }).totalCount).toBe(2);
  });

  it('reads every form of query alike', () => {
    const search = over([1, 2.02], [1, 2], [1, 2.01], [1, 3]);
    const text = 'query=pizza&pos.ll=N2%3BE1&pos.radius=5+km&hits=1&offset=1';
    for (const query of [
      text,
      `?${text}#top`,
      new URL(`https://example.com/search/?${text}`),
      `/search/?${text}`,
      new URLSearchParams(text),
      { 'pos.xy': '1000000;2000000', 'pos.radius': '5km', count: 1, start: '1' },
      { pos: { ll: { lat: 2, lng: 1 }, radius: '5km' }, hits: 1, offset: 1 },
    ]) {
      expect(search.search(query)).toMatchObject({ totalCount: 3, hits: [{ id: 2 }] });
    }
  });
});

describe('summary', () => {
  const stored = { x: -122057174, y: 37374821 };
  const position = { ...stored, latlong: 'N37.374821;W122.057174' };
  const query = { 'pos.ll': 'N37.416383;W122.024683' };

  it.each([[stored], [position.latlong], [[-122.057174, 37.374821]], [{ lat: 37.3748205, lon: 237.942826 }]])(
    'of %j',
    (value) => {
      expect(over(value).search(query).hits[0].summary).toEqual({
        mygeo: stored,
        'mygeo.position': position,
        'mygeo.distance': 48925,
      });
    },
  );

  it('has arrays for an array, and only the entries that apply', () => {
    const [listed, missing] = over(['N37.401;W121.996', stored], undefined).search().hits;
    const first = { x: -121996000, y: 37401000 };
    expect(listed.summary).toEqual({
      mygeo: [first, stored],
      'mygeo.position': [{ ...first, latlong: 'N37.401000;W121.996000' }, position],
    });
    expect(missing.summary).toEqual({});
    const undeclared = new GeoSearch([{ mygeo: stored }], { fields: ['mygeo'], summary: [] });
    expect(Object.keys(undeclared.search(query).hits[0].summary)).toEqual(['mygeo.position', 'mygeo.distance']);
  });
});

describe('distance and closeness', () => {
  it.each([
    ['37.416383,-122.024683', '37.374821,-122.057174', 48925.479, 0.99457186, 0.861393981],
    ['37.416383,-122.024683', '37.401,-121.996', 27490.487, 0.99695001, 0.910200732],
    ['60,10', '60,20', 4995238.09, 0.445792848, 0.110539155],
    ['40.7128,-74.006', '51.5074,-0.1278', 50094211.56, 0, 0],
    ['0,179.9', '0,-179.9', 200000, 0.977810581, 0.680691568],
    ['89.9,0', '89.9,180', 200000, 0.977810581, 0.680691568],
  ])('from %s to %s', (center, value, distance, closeness, logscale) => {
    const [{ features, summary }] = over(value).search({ 'pos.ll': center, 'pos.radius': -1 }).hits;
    expectNear(features.mygeo.distance, distance, 5e-4);
    expectNear(features.mygeo.closeness, closeness, 5e-10);
    expectNear(features.mygeo.logscale, logscale, 5e-10);
    expect(summary['mygeo.distance']).toBe(Math.floor(distance));
  });

  it.each([
    [0, 1, 1],
    [9013.305, 0.999, 0.965621144],
    [45066.525, 0.995, 0.869299014],
    [450668, 0.949999695, 0.54784783],
    [593861.739, 0.934112766, 0.5],
    [4506652.5, 0.5, 0.129765194],
    [9013305, 0, 0],
  ])('at %d µ°', (distance, closeness, logscale) => {
    // Positions are whole, so a fractional distance lies between two.
    const [near, far] = [0, 1].map((step) => featuresOf({ x: 0, y: Math.floor(distance) + step }, { 'pos.ll': '0,0' }));
    const between = (name) => near[name] + (distance % 1) * (far[name] - near[name]);
    expectNear(between('closeness'), closeness, 5e-10);
    expectNear(between('logscale'), logscale, 5e-10);
  });

  it('follows its parameters', () => {
    const at = (y, name, value) =>
      featuresOf({ x: 0, y }, { 'pos.ll': '0,0', [`rankproperty.closeness(mygeo).${name}`]: value });
    expectNear(at(450668, 'halfResponse', '90133').logscale, 0.325757458, 5e-10);
    expectNear(at(450668, 'scaleDistance', 919.723969).logscale, 0.325757458, 5e-10);
    const { closeness, logscale } = at(250000, 'maxDistance', 1e6);
    expect(closeness).toBe(0.75);
    expectNear(logscale, Math.log(1045066.525 / 295066.525) / Math.log(1045066.525 / 45066.525), 1e-14);
    expectRefusal(() => at(0, 'maxDistance', 0), /maxDistance is 0/);
    for (const half of [0, 4506652.5]) expectRefusal(() => at(0, 'halfResponse', half), /half of maxDistance/);
    expect(featuresOf([0, 0], { 'closeness(mygeo).maxDistance': 1e11 })).toMatchObject({
      distance: FAR,
      closeness: 0,
      logscale: 0,
    });
  });
});

describe('distanceToPath', () => {
  it.each([
    [[0, 0, 10, 0], [2.5, 1], 1000000, 0.25, -1e13],
    [[0, 0, 10, 0], [2.5, -1], 1000000, 0.25, 1e13],
    [
      [0, 0, 10, 0],
      [
        [1, 3],
        [8, -0.5],
      ],
      500000,
      0.8,
      5e12,
    ],
    [[0, 0, 10, 0], [12, 1], 2235977.147, 1, -1e13],
    [[10, 59, 10, 61], [11, 60], 499980.961, 0.501889398, 9.99961922e11],
    [[0, 60, 40, 60], [20, 60], 1518761.719, 0.5, 2.99091323e13],
    [[179, 0, -179, 0], [180, 0.5], 500000, 0.5, -1e12],
    // On the line; then ties between segments and between positions; then repeated points.
    [[10, 10, 10, 20], [10, 12], 0, 0.2, 0],
    [[0, 0, 10, 0, 0, 0], [2, 1], 1e6, 0.1, -1e13],
    [
      [0, 0, 5, 0, 10, 0],
      [
        [8, 1],
        [2, -1],
      ],
      1e6,
      0.2,
      5e12,
    ],
    [
      [0, 0, 10, 0],
      [
        [8, 1],
        [2, -1],
      ],
      1e6,
      0.8,
      -1e13,
    ],
    [[0, 0, 0, 0, 10, 0], [0, 1], 1e6, 0, 0],
    [[0, 0, 10, 0, 10, 0], [10, 1], 1e6, 1, -1e13],
    [[3, 3, 3, 3], [3, 4], 1e6, 0, 0],
    [[0, 0, 10, 0], [50, 90], 90e6, 0, -9e14],
  ])('from %j to %j', (path, value, distance, traveled, product) => {
    const found = featuresOf(value, { [`rankproperty.${PATH}`]: pathText(path) }).distanceToPath;
    expectNear(found.distance, distance, 5e-4);
    expectNear(found.traveled, traveled, 5e-10);
    expectNear(found.product, product, 5e-9 * Math.abs(product));
  });

  it('has fixed values with no path, under two points or no position', () => {
    for (const [value, path] of [[[0, 0]], [[0, 0], '()'], [[0, 0], '(1,2)'], [[], '(1,2,3,4)'], [null, '(1,2,3,4)']]) {
      expect(featuresOf(value, { [PATH]: path }).distanceToPath).toEqual({ distance: FAR, traveled: 1, product: 0 });
    }
  });

  it.each([
    ['1,2,3,4', /x1,y1/],
    ['(1,2,3)', /x1,y1/],
    ['(1,2,,4)', /x1,y1/],
    ['(1,2,3,4)x', /x1,y1/],
    [7, /x1,y1/],
    ['(77.5,12.9,80.1,13)', /Point 0 .* whole micro-degrees/],
    ['(0,0,0,90000001)', /Point 1/],
    ['(0,0,180000000,0)', /antipodes/],
  ])('refuses %s', (path, message) => expectRefusal(() => over().search({ [PATH]: path }), message));
});

describe('ranking', () => {
  const trip = { [PATH]: '(77594600,12971600,79132500,12916500,80170900,12994100)' };
  const scoresOf = ({ hits }) => hits.map(({ id, score }) => [id, score]);

  it('works the trip to Chennai', () => {
    const search = over('N12.97;E77.85', undefined, 'N13.1;E77.85');
    const near = search.search({ ...trip, ranking: 'nearPath' }, { relevance: (_, id) => 0.3 + id });
    expect(scoresOf(near)).toEqual([
      [0, 0.3],
      [2, 0],
      [1, 0],
    ]);
    const { distance, traveled, product } = near.hits[0].features.mygeo.distanceToPath;
    expectNear(distance, 6920.357, 5e-4);
    expectNear(traveled, 0.098932457, 5e-10);
    expectNear(product, -1.03793662e10, 50);
    const staged = (width) =>
      search.search({ ...trip, ranking: 'tripStage', 'rankproperty.$distance': width, $traveled: 0.1 });
    expectNear(staged(10000).hits[0].score, 3076.355, 5e-4);
    expect(scoresOf(staged('1000'))).toEqual([
      [0, 0],
      [1, 0],
      [2, 0],
    ]);
    const nested = {
      profile: 'tripStage',
      properties: trip,
      features: { 'query(distance)': 10000, 'query(traveled)': 0.1 },
    };
    expect(search.search({ ranking: nested })).toEqual(staged(10000));
  });

  it('re-scores the 100 most relevant hits, and keeps the rest below them', () => {
    const search = over(...Array.from({ length: 102 }, (_, id) => ({ x: 5, y: id === 0 ? 10000 : 9999 })));
    const query = { [PATH]: '(0,0,10,0)', ranking: 'nearPath' };
    const found = scoresOf(search.search(query, { relevance: (_, id) => 200 - id }));
    expect([found[0], ...found.slice(98)]).toEqual([
      [1, 199],
      [99, 101],
      [0, 0],
      [100, 0],
      [101, 0],
    ]);
    expect(search.search(query).hits.filter(({ score }) => score === 1)).toHaveLength(101);
  });

  it("takes the caller's filter, relevance and rank", () => {
    const search = over([0, 0.3], [0, 0.1], [0, 0.2], [0, 0]);
    const options = { filter: (_, id) => id < 3, relevance: (_, id) => (id === 0 ? 2 : 1) };
    expect(idsOf(search.search('pos.ll=0,0', options))).toEqual([0, 1, 2]);
    const rank = ({ relevance, features }) => features.mygeo.distance / relevance;
    expect(scoresOf(search.search('pos.ll=0,0', { ...options, rank }))).toEqual([
      [2, 200000],
      [0, 150000],
      [1, 100000],
    ]);
  });

  it('finds the stops of the example', () => {
    const example = fileURLToPath(new URL('../../examples/trip-stops.mjs', import.meta.url));
    expect(execFileSync(process.execPath, [example], { encoding: 'utf8' })).toBe(
      'Meal: Lakeside Dosa, 10% of the way, on the left\nFuel: Highway Fuel, 90% of the way, on the left\n',
    );
  });
});

describe('refusals', () => {
  it.each([
    [{ 'pos.ll': '0,0', 'pos.xy': '0;0' }, /both pos.ll and pos.xy/],
    [{ 'pos.xy': '1.5;2' }, /pos.xy .* whole micro-degrees/],
    [{ 'pos.xy': '1' }, /x;y/],
    [{ 'pos.ll': 'N91;E0' }, /pos.ll: .*latitude 91/],
    [{ 'pos.ll': '0,0', 'pos.radius': '5M' }, /pos.radius: .*"5M"/],
    [{ 'pos.bb': [1, 2, 3, 4] }, /pos.bb/],
    [{ 'pos.raduis': '5km' }, /"pos.raduis" is unknown/],
    [{ 'distanceToPath(other).path': '()' }, /"other"/],
    [{ hits: -1 }, /hits is -1/],
    [{ ranking: 'best' }, /nearPath/],
    [{ ranking: 'tripStage', $distance: 5 }, /\$traveled is undefined/],
    ['pos.ll=1,1&pos.ll=2,2', /twice/],
    ['pos.ll=%E0', /%E0/],
    ['N1;E2', /name=value/],
    [null, /The query is null/],
    [[1, 2], /name, value/],
  ])('the query %j', (query, message) => expectRefusal(() => over([0, 0]).search(query), message));

  it('bad documents, schemas and options', () => {
    expectRefusal(() => over([0, 0], 'nowhere'), /Field "mygeo" of document 1: .*"nowhere"/);
    expectRefusal(() => over([[0, 0], null]), /Position 1 in field "mygeo" of document 0 is null/);
    for (const value of [{ x: 1.5, y: 2 }, [1, 2, 3, 4], 7, {}]) expectRefusal(() => over(value), /document 0/);
    expectRefusal(() => new GeoSearch([null], { fields: ['a'] }), /Document 0 is null/);
    expectRefusal(() => new GeoSearch('text', { fields: ['a'] }), /documents/);
    for (const fields of [undefined, [], 'a', [1], { a: 1 }])
      expectRefusal(() => new GeoSearch([], { fields }), /option fields/);
    expectRefusal(() => new GeoSearch([], { fields: ['a'], summary: ['b'] }), /"b"/);
    expectRefusal(() => over([0, 0]).search({}, { hits: 1 }), /option hits/);
    expectRefusal(() => over([0, 0]).search({}, { rank: () => Number.NaN }), /rank of document 0 is NaN/);
    expectRefusal(() => over([0, 0]).search('ranking=nearPath', { rank: () => 1 }), /both/);
  });
});

describe('GeoSearch equals a scan', () => {
  const MICRO = 180e6 / Math.PI;
  const vectorOf = ({ x, y }) => [
    Math.cos(y / MICRO) * Math.cos(x / MICRO),
    Math.cos(y / MICRO) * Math.sin(x / MICRO),
    Math.sin(y / MICRO),
  ];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const angle = (a, b) => MICRO * Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));

  /** Positions scattered round one site, so that queries cut through them. */
  const arbScene = (make, spreads) =>
    fc.tuple(arbPosition(), fc.constantFrom(...spreads)).chain(([[lon, lat], spread]) => {
      const step = fc.integer({ min: -spread, max: spread });
      const position = fc.tuple(step, step).map(([dx, dy]) => ({
        x: ((Math.round(lon * 1e6) + dx + 540e6) % 360e6) - 180e6,
        y: Math.max(-90e6, Math.min(Math.round(lat * 1e6) + dy, 90e6)),
      }));
      const documents = fc.array(fc.array(position, { maxLength: 3 }), { maxLength: 80, size: 'max' });
      return fc.tuple(documents, make(position, spread));
    });

  it('in what it matches, and in what order', () => {
    const arbQuery = (position, spread) =>
      fc.tuple(
        position,
        fc.option(fc.nat(spread), { freq: 3 }),
        fc.option(fc.tuple(position, position), { freq: 2 }),
        fc.nat(9),
      );
    fc.assert(
      fc.property(arbScene(arbQuery, [4, 5e4, 9e7]), ([values, [center, reach, corners, hits]]) => {
        const [west, east, south, north] = ['x', 'y'].flatMap((axis) =>
          corners?.map((at) => at[axis]).sort((a, b) => a - b),
        );
        const radius = reach === null ? -1 : reach + 0.37;
        const apart = (at) => angle(vectorOf(center), vectorOf(at));
        const passes = (at) =>
          (radius < 0 || apart(at) <= radius) &&
          (!corners || (at.x >= west && at.x <= east && at.y >= south && at.y <= north));
        const query = {
          'pos.ll': center,
          'pos.radius': `${radius / 1e6}deg`,
          'pos.bb': corners && `n=${north / 1e6},s=${south / 1e6},e=${east / 1e6},w=${west / 1e6}`,
        };
        const search = over(...values);
        const all = search.search(query);
        expect(idsOf(all).sort((a, b) => a - b)).toEqual([...values.keys()].filter((id) => values[id].some(passes)));
        const distances = all.hits.map(({ features }) => features.mygeo.distance);
        expect(distances).toEqual([...distances].sort((a, b) => a - b));
        for (const [i, { id }] of all.hits.entries())
          expectNear(distances[i], Math.min(...values[id].map(apart)), 1e-6);
        expect(search.search({ ...query, hits, offset: 1 })).toEqual({ ...all, hits: all.hits.slice(1, 1 + hits) });
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('in how documents lie to a path', () => {
    const arbPath = (position) => fc.array(position, { minLength: 2, maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(arbScene(arbPath, [5e4, 4e7]), ([values, path]) => {
        const vertices = path.map(vectorOf);
        const lengths = vertices.slice(1).map((end, i) => angle(vertices[i], end));
        const sum = (count) => lengths.slice(0, count).reduce((a, b) => a + b, 0);
        const measure = (point, length, i) => {
          const [a, b] = [vertices[i], vertices[i + 1]];
          const pole = cross(
            a,
            b.map((value, axis) => value - a[axis]),
          );
          const normal = pole.map((value) => value / Math.hypot(...pole));
          const offset = length > 1e-4 ? -MICRO * Math.asin(dot(normal, point)) : 0;
          const t = length > 1e-4 ? MICRO * Math.atan2(dot(cross(normal, a), point), dot(a, point)) : -1;
          const [toA, toB] = [angle(point, a), angle(point, b)];
          const [distance, along] =
            t >= 0 && t <= length ? [Math.abs(offset), t] : toA <= toB ? [toA, 0] : [toB, length];
          return { distance, along: sum(i) + along, product: length * offset, length, offset };
        };
        for (const { id, features } of over(...values).search({ [PATH]: path }).hits) {
          const { distance, traveled, product } = features.mygeo.distanceToPath;
          const pairs = lengths.flatMap((length, i) => values[id].map((at) => measure(vectorOf(at), length, i)));
          expectNear(distance, Math.min(FAR, ...pairs.map((pair) => pair.distance)), 1e-3 + 1e-7 * distance);
          // A normal from ends 1 µ° apart is good to about 1e-8.
          const agrees = (pair) =>
            Math.abs(pair.distance - distance) < 1e-3 + 1e-7 * distance &&
            Math.abs(pair.along - traveled * sum()) < 1e-3 + 1e-7 * distance &&
            Math.abs(pair.product - product) < 1e-3 * pair.length + 1e-7 * distance + 1e-9;
          expect(pairs.length === 0 || pairs.some(agrees)).toBe(true);
        }
      }),
      { seed: 5, numRuns: 60 },
    );
  });
});
