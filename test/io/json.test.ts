import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PolygonRegion } from '../../src/engine/kinds/polygon/polygon-region.js';
import { boundaryOf } from '../../src/engine/overlay/boundary.js';
import * as L from '../../src/index.js';
import { fromJSON } from '../../src/io/json/from-json.js';
import { GeoComplexPolygon } from '../../src/shapes/polygon/geo-complex-polygon.js';
import { recordOf } from '../../src/shapes/record/record.js';
import { shapeOfRecord } from '../../src/shapes/record/shape-of-record.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { arbGeometry, arbPlanet, arbShape, arbSolid } from '../../src/testing/index.js';
import { readFixture } from '../support/fixtures.js';
import { compositeOf, SAMPLES } from './json-samples.js';

const { SPHERE, WGS84 } = L.PlanetModel;
const trip = (shape) => fromJSON(JSON.parse(JSON.stringify(shape)));

/** What a shape holds, read from its fields rather than from its record. `toEqual` tells 0 from −0. */
function innards(shape) {
  const region = shape.isDone === false ? {} : regionOf(shape);
  const chains = shape.size ? undefined : (region.rings ?? region.line?.chains);
  return {
    type: shape.constructor,
    planet: [shape.planetModel.a, shape.planetModel.b],
    fields: 'latitude longitude radius accuracy topLat bottomLat leftLon rightLon ranges cutoffAngle x y z'
      .split(' ')
      .map((name) => shape[name]),
    members: shape.size && Array.from({ length: shape.size() }, (_, i) => innards(shape.getShape(i))),
    points: (shape.points ?? shape.s2Corners)?.map((p) => [p.getLatitude(), p.getLongitude(), p.x, p.y, p.z]),
    edges: chains && {
      flags: [region.isComplement, region.isClean, region.offset?.metric.mostStretch],
      stored: [[...chains.coords], chains.starts, chains.curvatures && [...chains.curvatures], chains.flatTolerance],
      numbering: Array.from({ length: chains.coords.length / 3 }, (_, i) => chains.sourceOf(i)),
    },
  };
}

function expectExact(shape) {
  expect(innards(trip(shape))).toEqual(innards(shape));
  expect(innards(shapeOfRecord(recordOf(shape)))).toEqual(innards(shape));
}

const cleaned = (shape) => new GeoComplexPolygon(shape.planetModel, PolygonRegion.within(boundaryOf(regionOf(shape))));

describe('a trip through JSON is exact', () => {
  test.each(Object.entries(SAMPLES))('%s', (_, shape) => expectExact(shape));

  test('for random shapes and solids, and the results of overlays', () => {
    const shapes = arbPlanet().chain((planet) => fc.tuple(arbShape(planet), arbSolid(planet)));
    const check = ([shape, solid]) => {
      for (const each of [shape, solid, cleaned(shape)]) expectExact(each);
    };
    fc.assert(fc.property(shapes, check), { seed: 1, numRuns: 150 });
  });

  test('for random files, with curved edges', () => {
    const check = (geometry, planet, edges) => expectExact(L.fromGeoJSON(geometry, { planet, edges, tolerance: 2000 }));
    const edges = fc.constantFrom('great-circle', 'lonlat', 'map');
    fc.assert(fc.property(arbGeometry(), arbPlanet(), edges, check), { seed: 2, numRuns: 100 });
  });

  test('from text and bytes, and with the named planet', () => {
    const text = JSON.stringify(SAMPLES.road);
    for (const input of [text, `\ufeff${text}\r\n`, Buffer.from(text)]) {
      expect(fromJSON(input).getPlanetModel()).toBe(WGS84);
      expect(L.locate(fromJSON(input), [10, 42]).segment).toBe(2);
    }
  });

  test('and writes a shared member once', () => {
    let shape = L.circle([0, 0], 10);
    for (let i = 0; i < 60; i++) shape = compositeOf(L.GeoCompositeAreaShape, shape, shape);
    expect(JSON.stringify(shape).length).toBeLessThan(4000);
    const back = trip(shape);
    expect(back.getShape(0)).toBe(back.getShape(1));
    expect(L.contains(back, [0, 0])).toBe(true);
  });
});

// Users have stored such text: add lines to the golden file, but never change one.
test.each(readFixture('golden/shapes-v1.jsonl'))(
  'the stored $name still opens',
  ({ name, json, shown, inside, outside }) => {
    const shape = fromJSON(json);
    expect(JSON.parse(JSON.stringify(shape))).toEqual(json);
    expect(inspect(shape)).toBe(shown);
    if (name === 'unfinished') shape.done();
    expect([...inside, ...outside].filter((position) => L.contains(shape, position))).toEqual(inside);
  },
);

describe('a subclass', () => {
  class Disc extends L.GeoBaseDistanceShape {
    disc = L.circle([0, 0], 1000);
    label = 'mine';
    isWithin(x, y, z) {
      return this.disc.isWithin(x, y, z);
    }
    outlineShapes() {
      return [this.disc];
    }
  }
  class Road extends L.GeoStandardPath {}
  class Zones extends L.GeoCompositeAreaShape {}
  class Spot extends L.GeoDegeneratePoint {}
  const road = new Road(
    SPHERE,
    0.1,
    Array.from({ length: 300 }, (_, i) => new L.GeoPoint(SPHERE, 0, i / 300)),
  );
  const zones = compositeOf(Zones, ...Array.from({ length: 40 }, (_, i) => L.circle([i, 0], 9e4)));

  test.each([[new Disc(SPHERE)], [road], [zones], [new Spot(SPHERE, 0, 0)]])('is written but not read: %#', (shape) => {
    for (let i = 0; i < 20_000; i++) L.contains(shape, [i / 500, 0.1]);
    L.area(shape);
    L.distance(shape, [5, 50]);
    expect(() => trip(shape)).toThrow(/subclass of your own/);
    expect(() => trip(compositeOf(L.GeoCompositeAreaShape, shape))).toThrow(/shapes\[0\].*subclass of your own/);
  });

  test('keeps its own fields', () => {
    const { label, disc } = JSON.parse(JSON.stringify(new Disc(SPHERE)));
    expect([label, fromJSON(disc).equals(L.circle([0, 0], 1000))]).toEqual(['mine', true]);
  });
});

describe('bad input', () => {
  const edited = (name, changes) => {
    const json = JSON.parse(JSON.stringify(SAMPLES[name]));
    Object.assign(json.shapes.at(-1), changes);
    return json;
  };
  const wrap = (shapes) => ({ spatial3d: 1, planet: [1, 1], shapes });
  const nest = (_, i) => ({ kind: 'compositeArea', numbers: [], members: i > 0 ? [i - 1] : [] });

  test.each([
    [null, /not a stored shape/],
    ['{"spatial3d":1,', /not JSON/],
    [{ type: 'Point', coordinates: [0, 0] }, /fromGeoJSON/],
    [SAMPLES.circle, /a shape already/],
    [{ ...wrap([]), spatial3d: 2 }, /version 2.*Upgrade/],
    [{ ...wrap([]), planet: [1, -1] }, /polar radius/],
    [wrap([]), /list of shapes/],
    [wrap(Array.from({ length: 100_000 }, nest)), /shapes\[64\].*64 levels/],
    [wrap([nest(0, 1)]), /not an earlier shape/],
    [wrap([nest(0, 0), nest(0, 0)]), /shapes\[0\] belongs to no composite/],
    [edited('circle', { kind: 'toString' }), /kind "toString" is unknown/],
    [edited('circle', { numbers: [0, 0] }), /2 numbers, not 3 or 4/],
    [edited('circle', { numbers: [0, '1', 1] }), /numbers\[1\] is "1"/],
    [edited('box', { numbers: [0, 1, 0, 0] }), /below the bottom/],
    [edited('state', { starts: [0, 1] }), /starts/],
    [
      edited('state', { starts: [0, 2], coords: [1, 0, 0, 0, 1, 0], curvatures: null, marks: null, sources: null }),
      /not closed/,
    ],
    [edited('line', { coords: [1, 0, 0, -1, 0, 0] }), /antipode/],
    [edited('line', { coords: [1, 0, 0, 0, 2, 0] }), /Vertex 1 is not a unit/],
    [edited('line', { curvatures: [1e9, 0] }), /more than a quarter/],
    [edited('line', { marks: [0], sources: [-1] }), /do not number/],
  ])('is refused: %#', (input, message) => {
    expect(() => fromJSON(input)).toThrow(L.InvalidGeoException);
    expect(() => fromJSON(input)).toThrow(message);
  });

  /** Each question ends, with an answer or a refusal. */
  function askAll(make) {
    const attempt = (action) => {
      try {
        return action();
      } catch (error) {
        if (!(error instanceof L.InvalidGeoException)) throw error;
      }
    };
    const shape = attempt(make);
    if (!shape) return false;
    const disc = L.circle([1, 1], 3e5, { planet: shape.getPlanetModel() });
    for (const ask of [L.area, L.length]) expect(attempt(() => ask(shape))).not.toBeNaN();
    for (const ask of [L.contains, L.intersects, L.distance]) attempt(() => [ask(shape, [1, 1]), ask(shape, disc)]);
    attempt(() => L.toGeoJSON(shape, { tolerance: 1e4 }));
    attempt(() => L.area(compositeOf(L.GeoCompositeAreaShape, disc, shape)));
    attempt(() => L.centroid(shape));
    return true;
  }

  test('random damage is refused, or leaves a shape that answers', () => {
    const junk = fc.constantFrom(
      0,
      1,
      -1,
      2,
      0.5,
      1e-300,
      1e300,
      2 ** 32,
      '-0',
      'Infinity',
      'path',
      null,
      undefined,
      [],
      {},
    );
    let read = 0;
    const check = (name, steps, value) => {
      const json = JSON.parse(JSON.stringify(SAMPLES[name]));
      let [holder, key] = [json, 'shapes'];
      for (const step of steps) {
        const keys = typeof holder[key] === 'object' ? Object.keys(holder[key]) : [];
        if (keys.length > 0) [holder, key] = [holder[key], keys[step % keys.length]];
      }
      holder[key] = value;
      if (askAll(() => fromJSON(json))) read++;
    };
    const steps = fc.array(fc.nat(1000), { minLength: 2, maxLength: 4 });
    fc.assert(fc.property(fc.constantFrom(...Object.keys(SAMPLES)), steps, junk, check), { seed: 3, numRuns: 1000 });
    expect(read).toBeGreaterThan(30);
  });

  test('a false claim that rings are clean changes no answer', () => {
    const position = fc.tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: -3, max: 3 }));
    const rings = fc.array(fc.array(position, { minLength: 1, maxLength: 9 }), { minLength: 1, maxLength: 3 });
    const check = (lists, scale, isComplement) => {
      const json = JSON.parse(JSON.stringify(L.polygon(lists.map((ring) => ring.map((p) => p.map((v) => v * scale))))));
      const claiming = (isClean) =>
        fromJSON({ ...json, shapes: [{ ...json.shapes[0], numbers: [+isComplement, isClean] }] });
      askAll(() => claiming(1));
      expect(Math.abs(L.area(claiming(1)) - L.area(claiming(0)))).toBeLessThan(10);
    };
    fc.assert(fc.property(rings, fc.constantFrom(1, 29), fc.boolean(), check), { seed: 4, numRuns: 300 });
  });
});

test('a true claim is still relied on, though the rings touch at a corner', () => {
  const region = regionOf(trip(cleaned(L.fromWKT('MULTIPOLYGON (((0 0, 1 0, 1 1)), ((1 1, 2 1, 2 2)))'))));
  expect(region.boundaryRings()).toBe(region.rings);
});
