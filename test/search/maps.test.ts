import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  box,
  circle,
  contains,
  corridor,
  distance,
  GeoCompositeAreaShape,
  intersects,
  PlanetModel,
  PointIndex,
} from '../../src/index.js';
import { PointMap } from '../../src/search/maps/point-map.js';
import { ShapeMap } from '../../src/search/maps/shape-map.js';
import { arbPlanet, arbPosition, arbShape, checkIndex } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { Delegate } from '../testing/user-shapes.js';

const { SPHERE, WGS84 } = PlanetModel;

function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 0) / 2 ** 32;
  };
}

const HUBS = [
  [180, 0],
  [-180, 65],
  [0, 90],
  [77, -90],
  [0, 0],
  [8, 47],
];
const scatter = ([lon, lat], spread, random) => [
  lon + spread * (random() - 0.5) * (Math.abs(lat) === 90 ? 360 / (spread || 1) : 1),
  Math.max(-90, Math.min(90, lat + spread * (random() - 0.5))),
];
const arbHub = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...HUBS) }, arbPosition());
const arbSpread = fc.constantFrom(0, 1e-9, 0.01, 1, 40);
const arbPlace = fc
  .tuple(arbHub, arbSpread, fc.integer())
  .map(([hub, spread, seed]) => scatter(hub, spread, seeded(seed)));
const arbEarth = fc.constantFrom(SPHERE, WGS84);
const arbArea = fc.oneof(
  fc
    .tuple(arbPlace, fc.constantFrom(0, 500, 6e4, 3e6, 1.9e7), arbEarth)
    .map(([at, r, planet]) => circle(at, r, { planet })),
  arbPlanet().chain((planet) => arbShape(planet)),
);
const arbLimits = fc.record(
  {
    k: fc.constantFrom(0, 1, 5, 70),
    maxDistance: fc.constantFrom(0, 1000, 2e6),
    filter: fc.constant((key) => key % 3 === 0),
    planet: arbEarth,
  },
  { requiredKeys: [] },
);

function scanNearest(model, measure, { maxDistance, k = maxDistance === undefined ? 1 : Infinity, filter }) {
  return [...model]
    .filter(([key]) => !filter || filter(key))
    .map(([key, value]) => ({ key, distance: measure(value) }))
    .filter((hit) => hit.distance <= (maxDistance ?? Number.MAX_VALUE))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, k);
}
const keysWhere = (model, test) => [...model.keys()].filter((key) => test(model.get(key)));
const ascending = (keys) => keys.toSorted((a, b) => a - b);

/** Runs random changes and queries on a map and on a Map. Changes come in runs, so that the tree grows and shrinks by levels. */
function checkAgainstMap(make, valueAt, queries, longestRun, numRuns) {
  const arbRun = fc.tuple(fc.nat(longestRun), fc.integer({ min: 1, max: longestRun }), fc.integer({ min: 1, max: 3 }));
  const keysOf = ([first, count, step]) => Array.from({ length: count }, (_, i) => first + i * step);
  const set = fc.tuple(arbRun, arbHub, arbSpread, fc.integer()).map(([run, hub, spread, seed]) => (map, model) => {
    const random = seeded(seed);
    for (const key of keysOf(run)) {
      const value = valueAt(scatter(hub, spread, random), random);
      map.set(key, value);
      model.set(key, value);
    }
  });
  const remove = arbRun.map((run) => (map, model) => {
    expect(keysOf(run).map((key) => map.delete(key))).toEqual(keysOf(run).map((key) => model.delete(key)));
  });
  const step = fc.oneof(set, set, remove, remove, ...queries);
  fc.assert(
    fc.property(fc.array(step, { minLength: 12, maxLength: 30 }), (steps) => {
      const [map, model] = [make(), new Map()];
      for (const run of steps) run(map, model);
      expect(map.size).toBe(model.size);
      expect([...map.keys()]).toEqual([...model.keys()]);
      expect([...map.values()]).toEqual([...model.values()]);
    }),
    { seed: 14, numRuns },
  );
}

describe('a PointMap', () => {
  it('answers as a scan of a Map does, whatever has changed', () => {
    const within = arbArea.map((shape) => (map, model) => {
      const keys = keysWhere(model, (position) => contains(shape, position));
      expect(ascending(map.within(shape))).toEqual(ascending(keys));
      expect(map.count(shape)).toBe(keys.length);
    });
    const nearest = fc
      .tuple(fc.oneof(arbPlace, arbPlace, arbArea), arbLimits)
      .map(([target, limits]) => (map, model) => {
        const measure = (position) => distance(target, position, { planet: limits.planet });
        expect(map.nearest(target, limits)).toEqual(scanNearest(model, measure, limits));
      });
    checkAgainstMap(
      () => new PointMap(),
      (position) => position,
      [within, within, nearest],
      900,
      40,
    );
  });

  it('takes points within the tolerance of a point shape as tied', () => {
    const map = new PointMap([
      ['first', [3e-11, 0]],
      ['second', [0, 0]],
    ]);
    expect(map.nearest(circle([0, 0], 0))).toEqual([{ key: 'first', distance: 0 }]);
  });

  it('looks at few points of a town from afar on WGS84, as an index does', () => {
    const random = seeded(4);
    const town = Array.from({ length: 20_000 }, () => scatter([20, 70], 0.1, random));
    const least = Math.min(...town.map((position) => distance([9, 20], position, { planet: WGS84 })));
    for (const index of [new PointMap(town.entries()), PointIndex.from(town)]) {
      let asked = 0;
      expect(index.nearest([9, 20], { planet: WGS84, filter: () => ++asked > 0 })[0].distance).toBe(least);
      expect(asked).toBeLessThan(2000);
    }
  });

  it('passes the kit', () => {
    checkIndex(
      { build: (positions) => new PointMap(positions.entries()), query: (map, shape) => map.within(shape) },
      { seed: 3, numRuns: 60 },
    );
  });

  it('keeps a copy of a position, and is unchanged by one that it refuses', () => {
    const position = [190, 10];
    const map = new PointMap([['a', position]]).set('b', { lat: 1, lon: 2 });
    position[0] = 0;
    expectRefusal(() => map.set('a', [10, 190]), /key "a" is \[10, 190\].*swapped/);
    expectRefusal(() => map.set('c', null), /key "c"/);
    expect([...map]).toEqual([
      ['a', [190, 10]],
      ['b', [2, 1]],
    ]);
    expect(map.within(circle([-170, 10], 1))).toEqual(['a']);
    expect(inspect(map)).toMatch(/PointMap.*'a' => \[ 190, 10 \]/);
    expectRefusal(() => new PointMap({ a: [1, 2] }), /Pass \[key, position\] pairs/);
    expectRefusal(() => new PointMap([{ lat: 1, lon: 2 }]), /Entry 0/);
    expectRefusal(() => map.within([1, 2]), /Pass a shape/);
    expectRefusal(() => map.nearest([1, 2], { maxdistance: 5 }), /maxDistance/);
  });

  it('uses its nodes and slots again under churn, and stays shallow', () => {
    const random = seeded(1);
    const map = new PointMap();
    const nodesAfter = (from, to) => {
      for (let key = from; key < to; key++) {
        map.set(`van ${key}`, [key / 100, 60 * random()]).delete(`van ${key - 2000}`);
      }
      return map.$tree.nodes.length;
    };
    const early = nodesAfter(0, 10_000);
    expect(nodesAfter(10_000, 100_000)).toBeLessThan(1.2 * early);
    expect(map.$table.slotOf('van 99999')).toBeLessThanOrEqual(2000);
    expect(map.$tree.root.height).toBeLessThanOrEqual(4);
    for (const key of map.keys()) map.delete(key);
    expect([map.size, map.$tree.root.height, map.nearest([0, 0])]).toEqual([0, 0, []]);
  });
});

describe('a ShapeMap', () => {
  const oddShapes = fc.sample(arbPlanet().chain(arbShape), { seed: 2, numRuns: 40 });
  const shapeAt = ([lon, lat], random) => {
    const [choice, size] = [random(), 10 ** (3 * random() - 2)];
    if (choice < 0.05) return oddShapes[Math.floor(random() * oddShapes.length)];
    if (choice < 0.6) return circle([lon, lat], 1e5 * size, { planet: choice < 0.1 ? WGS84 : SPHERE });
    const corner = [lon + size, Math.min(90, lat + size)];
    return choice < 0.8 ? box([lon, lat, ...corner]) : corridor([[lon, lat], corner], 100);
  };

  it('answers as a scan of a Map does, whatever has changed', () => {
    const find = arbPlace.map((position) => (map, model) => {
      const keys = keysWhere(model, (shape) => contains(shape, position));
      expect([map.find(position), map.findAll(position)]).toEqual([keys[0], keys]);
    });
    const intersecting = arbArea.map((other) => (map, model) => {
      expect(map.intersecting(other)).toEqual(keysWhere(model, (shape) => intersects(shape, other)));
    });
    const nearest = fc.tuple(arbPlace, arbLimits).map(([position, limits]) => (map, model) => {
      const measure = (shape) => distance(shape, position, { planet: limits.planet });
      expect(map.nearest(position, limits)).toEqual(scanNearest(model, measure, limits));
    });
    checkAgainstMap(() => new ShapeMap(), shapeAt, [find, find, intersecting, nearest], 100, 30);
  });

  it('sees an addition to a composite once that is set again', () => {
    const zone = new GeoCompositeAreaShape(SPHERE);
    const map = new ShapeMap([['zone', zone]]);
    zone.addShape(circle([5, 5], 100));
    expect([map.find([5, 5]), map.nearest([5, 5]), map.get('zone') === zone]).toEqual([undefined, [], true]);
    expect(map.set('zone', zone).find([5, 5])).toBe('zone');
    expectRefusal(() => map.set('zone', { type: 'Polygon' }), /key "zone".*fromGeoJSON/);
  });
});

describe('keys', () => {
  const KEYS = [
    0,
    -0,
    1,
    '1',
    1n,
    1.5,
    Number.NaN,
    2 ** 53,
    '',
    null,
    undefined,
    true,
    Symbol('a'),
    {},
    {},
    [],
    Math.abs,
  ];

  it('are compared and iterated as in a Map, even while they change', () => {
    const arbStep = fc.tuple(
      fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'delete', 'delete', 'next', 'next', 'get', 'has', 'clear'),
      fc.constantFrom(...KEYS),
    );
    fc.assert(
      fc.property(fc.array(arbStep, { maxLength: 120, size: 'max' }), (steps) => {
        const [ours, theirs] = [PointMap, Map].map((Type) => {
          const map = new Type(KEYS.map((key) => [key, [0, 0]]));
          const iterator = map.entries();
          const results = steps.map(([name, key], i) => {
            const result = name === 'next' ? iterator.next() : map[name](key, [i, 0]);
            return result === map || result;
          });
          map.forEach((value, key, self) => void results.push([value, key, self === map]));
          return [results, [...iterator], map.size];
        });
        expect(ours).toEqual(theirs);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([
    ['objects', () => ({})],
    ['text', (i) => `k${i}`],
    ['fractions', (i) => i / 7],
  ])('may be many %s', (_, keyOf) => {
    const keys = Array.from({ length: 10_000 }, (_, i) => keyOf(i));
    const map = new PointMap(keys.map((key, i) => [key, [i / 100, 0]]));
    for (const [i, key] of keys.entries()) if (i % 3 === 0) map.delete(key);
    expect(keys.map((key) => map.get(key)?.[0])).toEqual(keys.map((_, i) => (i % 3 === 0 ? undefined : i / 100)));
  });
});

describe('code that runs inside a query', () => {
  class Meddler extends Delegate {
    constructor(shape, meddle) {
      super(shape);
      this.meddle = meddle;
    }
    isWithin(x, y, z) {
      this.meddle();
      return super.isWithin(x, y, z);
    }
  }
  const random = seeded(9);
  const positions = Array.from({ length: 600 }, () => scatter([180, 0], 2, random));
  const zone = circle([180, 0], 70_000);
  const isEven = (key) => key % 2 === 0;

  /** Each leaves the even keys alone. */
  const meddlings = {
    asks: (map) => () =>
      map.nearest([179.1, 0.9], { maxDistance: 9000, filter: (key) => !isEven(key) && map.has(key) }),
    deletes: (map) => () => map.delete(1 + 2 * Math.floor(300 * random())),
    moves: (map, valueAt) => () => map.set(1 + 2 * Math.floor(300 * random()), valueAt(scatter([180, 0], 2, random))),
    adds: (map, valueAt) => () => map.set(1 + 2 * map.size, valueAt([180, 0])),
  };
  const expectSound = (keys, evenKeys) => {
    expect(keys.filter(isEven)).toEqual(evenKeys);
    expect(new Set(keys).size).toBe(keys.length);
    expect(keys.every(Number.isInteger)).toBe(true);
  };
  const keysOf = (hits) => hits.map(({ key }) => key);

  it.each(Object.keys(meddlings))('%s in a PointMap', (name) => {
    const map = new PointMap(positions.entries());
    const meddle = meddlings[name](map, (position) => position);
    const inside = ascending(map.within(zone)).filter(isEven);
    const [near, nearZone] = [[180, 0], zone].map((to) => keysOf(map.nearest(to, { k: 200, filter: isEven })));
    const filter = (key) => [meddle(), isEven(key)][1];
    expect(keysOf(map.nearest([180, 0], { k: 200, filter }))).toEqual(near);
    expectSound(ascending(map.within(new Meddler(zone, meddle))), inside);
    expect(keysOf(map.nearest(new Meddler(zone, meddle), { k: 200, filter: isEven }))).toEqual(nearZone);
  });

  it.each(Object.keys(meddlings))('%s in a ShapeMap', (name) => {
    const valueAt = (position) => circle(position, 40_000);
    const plain = new ShapeMap(positions.map((position, key) => [key, valueAt(position)]));
    const map = new ShapeMap();
    let meddle = () => {};
    let calls = 0;
    const often = () => ++calls % 7 === 0 && meddle();
    for (const [key, shape] of plain) map.set(key, isEven(key) ? new Meddler(shape, often) : shape);
    meddle = meddlings[name](map, valueAt);
    expectSound(map.findAll([180, 0]), plain.findAll([180, 0]).filter(isEven));
    expectSound(map.intersecting(zone), plain.intersecting(zone).filter(isEven));
    const options = { k: 80, filter: isEven };
    expect(keysOf(map.nearest([180, 0], options))).toEqual(keysOf(plain.nearest([180, 0], options)));
    for (const key of [...map.keys()]) if (!isEven(key)) map.delete(key);
    expect(map.find([180, 0])).toBe(plain.findAll([180, 0]).find(isEven));
  });

  it('may delete what it is asked about, clear the map, or throw', () => {
    const map = new PointMap(positions.entries());
    const expected = map.nearest([179, 0], { k: 9, filter: isEven });
    expect(map.nearest([179, 0], { k: 9, filter: (key) => isEven(key) || map.delete(key) })).toEqual(expected);
    expect(() => map.nearest([179, 0], { filter: () => JSON.parse('{') })).toThrow(SyntaxError);
    expect(map.nearest([179, 0], { k: 9 })).toEqual(expected);
    expect(map.nearest([179, 0], { k: 9, filter: () => !map.clear() })).toEqual([]);
    expect(map.set('a', [1, 1]).within(circle([1, 1], 5))).toEqual(['a']);
  });
});

it('the quick search for the nearest agrees with the general one, which a filter selects', () => {
  const arbCrowd = fc.tuple(arbHub, arbSpread, fc.nat(300), fc.integer()).map(([hub, spread, length, seed]) => {
    const random = seeded(seed);
    return Array.from({ length }, () => scatter(hub, spread, random));
  });
  const arbOptions = fc.record({
    k: fc.integer({ min: 1, max: 66 }),
    maxDistance: fc.constantFrom(undefined, 0, 900, 9.9e6),
  });
  fc.assert(
    fc.property(fc.array(arbCrowd, { maxLength: 6 }), fc.array(fc.tuple(arbPlace, arbOptions)), (crowds, queries) => {
      const positions = crowds.flat();
      for (const index of [new PointMap(positions.entries()), PointIndex.from(positions)]) {
        for (const [place, options] of queries)
          expect(index.nearest(place, options)).toEqual(index.nearest(place, { ...options, filter: () => true }));
      }
    }),
    { seed: 6, numRuns: 100 },
  );
});
