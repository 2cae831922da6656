import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  box,
  circle,
  contains,
  corridor,
  DistanceStyle,
  distance,
  GeoBaseDistanceShape,
  PlanetModel,
  PointIndex,
  point,
  polygon,
} from '../../src/index.js';
import { arbPlanet, arbPointIn, arbPointNearEdge, arbPosition, arbShape, arbSolid } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';

const sorted = (ids) => [...ids].sort((a, b) => a - b);
const degreesOf = (at) => [(at.getLongitude() * 180) / Math.PI, (at.getLatitude() * 180) / Math.PI];
const scanWithin = (positions, shape) => [...positions.keys()].filter((id) => contains(shape, positions[id]));

function scanNearest(positions, target, { k, maxDistance, filter = () => true, planet }) {
  return positions
    .map((position, id) => ({ id, distance: distance(target, position, { planet }) }))
    .filter((found) => found.distance <= (maxDistance ?? Infinity) && filter(found.id))
    .sort((a, b) => a.distance - b.distance || a.id - b.id)
    .slice(0, k ?? (maxDistance === undefined ? 1 : Infinity));
}

/** Each seed, and a cloud of the given width in degrees round it. At width 0 that is a stack. */
function cloudsAround(seeds, width, each) {
  const clamp = (lat) => Math.max(-90, Math.min(lat, 90));
  return Array.from({ length: each * seeds.length }, (_, i) => {
    const [lon, lat] = seeds[i % seeds.length];
    return i < seeds.length
      ? [lon, lat]
      : [lon + width * Math.sin(i * i), clamp(lat + width * Math.cos(Math.SQRT2 * i * i))];
  });
}

const arbClouds = (seeds, most) =>
  fc
    .tuple(
      fc.array(seeds, { minLength: 1, maxLength: 8 }),
      fc.constantFrom(0, 1e-13, 1e-10, 1e-7, 1e-3, 1, 60),
      fc.constantFrom(1, 9, most),
    )
    .map((parts) => cloudsAround(...parts));

const arbShapeAndPoints = (most) =>
  arbPlanet()
    .chain(arbShape)
    .chain((shape) => {
      const seeds = fc.oneof(arbPosition(), arbPointIn(shape).map(degreesOf), arbPointNearEdge(shape).map(degreesOf));
      return fc.tuple(fc.constant(shape), arbClouds(seeds, most));
    });

const arbOptions = fc.record(
  {
    k: fc.constantFrom(0, 1, 2, 10, 64, 65, 100, Infinity),
    maxDistance: fc.constantFrom(0, 0.01, 1000, 1e6, 19e6),
    filter: fc.constantFrom(2, 37).map((step) => (id) => id % step === 1),
  },
  { requiredKeys: [] },
);

const runs = (numRuns) => ({ seed: 5, numRuns });

function expectWithin(positions, shape) {
  const index = PointIndex.from(positions);
  const expected = scanWithin(positions, shape);
  expect(sorted(index.within(shape))).toEqual(expected);
  expect(index.count(shape)).toBe(expected.length);
}

function expectNearest(positions, target, options) {
  expect(PointIndex.from(positions).nearest(target, options)).toEqual(scanNearest(positions, target, options));
}

/** A user's circle, described as Lucene asks. It counts the points that it is asked about. */
class Disc extends GeoBaseDistanceShape {
  asked = 0;
  constructor(inner) {
    super(PlanetModel.SPHERE);
    this.inner = inner;
  }
  isWithin(...at) {
    this.asked++;
    return this.inner.isWithin(...at);
  }
  distance(style, x, y, z) {
    return this.inner.computeDistance(style, x, y, z);
  }
  outsideDistance(_style, x, y, z) {
    return this.inner.computeOutsideDistance(DistanceStyle.ARC, x, y, z);
  }
  getEdgePoints() {
    return this.inner.getEdgePoints();
  }
  getBounds(bounds) {
    this.inner.getBounds(bounds);
  }
}

class OutlinedDisc extends Disc {
  outlineShapes() {
    return [this.inner];
  }
}

describe('PointIndex equals a scan', () => {
  it('within every kind of shape', () => {
    fc.assert(
      fc.property(arbShapeAndPoints(80), ([shape, positions]) => expectWithin(positions, shape)),
      runs(200),
    );
  });

  it('within solids', () => {
    fc.assert(
      fc.property(arbPlanet().chain(arbSolid), arbClouds(arbPosition(), 80), (solid, positions) =>
        expectWithin(positions, solid),
      ),
      runs(40),
    );
  });

  it('within a circle whose rim passes through a point', () => {
    fc.assert(
      fc.property(arbClouds(arbPosition(), 80), fc.nat(), fc.nat(), (positions, i, j) => {
        const [center, rim] = [i, j].map((n) => positions[n % positions.length]);
        expectWithin(positions, circle(center, distance(center, rim)));
      }),
      runs(100),
    );
  });

  it('nearest to a position, on either planet and from the antipode', () => {
    const around = ([lon, lat]) => [fc.constant([lon, lat]), fc.constant([lon + 180, -lat]), arbPosition()];
    const scenes = arbClouds(arbPosition(), 80).chain((all) => fc.tuple(fc.constant(all), fc.oneof(...around(all[0]))));
    fc.assert(
      fc.property(scenes, arbOptions, arbPlanet(), ([positions, target], options, planet) =>
        expectNearest(positions, target, { ...options, planet }),
      ),
      runs(200),
    );
  });

  it('nearest to every kind of shape', () => {
    fc.assert(
      fc.property(arbShapeAndPoints(25), arbOptions, ([shape, positions], options) =>
        expectNearest(positions, shape, options),
      ),
      runs(50),
    );
  });

  it.each([Disc, OutlinedDisc])("for a user's %o", (Type) => {
    const positions = cloudsAround([[179, 60]], 8, 3000);
    const shape = new Type(circle([-179, 61], 150_000));
    expectWithin(positions, shape);
    expectNearest(positions, shape, { k: 400 });
  });

  it('at every size round those of a leaf and of a level', () => {
    for (const size of [1, 2, 31, 32, 33, 64, 65, 128, 129, 4096, 4097, 32_769]) {
      const positions = cloudsAround([[10, 50]], 1, size);
      expectWithin(positions, circle([10, 50], 80_000));
      expectNearest(positions, [10.3, 50], { k: 7 });
    }
  });

  it('when a filter or a shape asks the index in turn', () => {
    const positions = cloudsAround([[0, 0]], 1, 300);
    const index = PointIndex.from(positions);
    const filter = (id) => index.nearest(positions[id], { k: 2 })[1].distance > 3000;
    expect(index.nearest([0, 0], { k: 9, filter })).toEqual(scanNearest(positions, [0, 0], { k: 9, filter }));
    const shape = new OutlinedDisc(circle([0, 0], 90_000));
    shape.isWithin = (...at) => index.count(box([0, 0, 1, 1])) > 0 && shape.inner.isWithin(...at);
    expect(sorted(index.within(shape))).toEqual(scanWithin(positions, shape.inner));
  });
});

describe('PointIndex on crowded points', () => {
  it('takes a million identical points as one', () => {
    const lonLats = new Float64Array(2e6).fill(45);
    lonLats.set([45.1, 45], 2 * 777);
    const index = PointIndex.from(lonLats);
    const shape = new Disc(circle([45.001, 45], distance([45.001, 45], [45, 45])));
    expect(index.count(shape)).toBe(999_999);
    expect(shape.asked).toBeLessThan(1000);
    expect(index.within(point([45, 45]))).toHaveLength(999_999);
    for (const target of [
      [44, 45],
      [45, 45],
      corridor(
        [
          [0, 0],
          [1, 1],
        ],
        5,
      ),
      circle([45, 45], 9),
    ]) {
      expect(index.nearest(target, { k: 3 }).map(({ id }) => id)).toEqual([0, 1, 2]);
    }
    expect(index.nearest([46, 45], { k: 2, filter: (id) => id > 500 }).map(({ id }) => id)).toEqual([777, 501]);
  });

  it('looks at few of many fixes that lie centimetres apart, among far outliers', () => {
    const positions = [...cloudsAround([[8.5, 47.4]], 1e-4, 100_000), [-120, -30], [100, 80], [8.6, 47.4]];
    const index = PointIndex.from(positions);
    const shape = new OutlinedDisc(circle([8.5, 47.4], 0.3));
    expect(index.count(shape)).toBe(scanWithin(positions, shape.inner).length);
    expect(shape.asked).toBeLessThan(1000);
    shape.asked = 0;
    const nearest = index.nearest(shape, { k: 5 });
    expect(shape.asked).toBeLessThan(1000);
    expect(nearest).toEqual(scanNearest(positions, shape, { k: 5 }));
  });
});

describe('PointIndex input', () => {
  const square = polygon([
    [
      [0, 0],
      [2, 0],
      [2, 2],
      [0, 2],
      [0, 0],
    ],
  ]);

  it('takes every form of position, and changes none', () => {
    const flat = [1, 1, 5, 5, 361, 2];
    const mixed = [Object.freeze([1, 1, 99]), { lat: 5, lon: 5 }, { lat: 2, lng: 361 }];
    for (const input of [Object.freeze(flat), Float64Array.from(flat), Float32Array.from(flat), Object.freeze(mixed)]) {
      const index = PointIndex.from(input);
      expect([index.size, ...sorted(index.within(square))]).toEqual([3, 0, 2]);
    }
  });

  it('may be empty', () => {
    for (const index of [PointIndex.from([]), PointIndex.fromBuffer(PointIndex.from(new Float64Array()).toBuffer())]) {
      expect(index.within(square)).toEqual(new Uint32Array());
      expect([index.size, index.count(square), index.nearest([0, 0]), index.nearest(square)]).toEqual([0, 0, [], []]);
    }
  });

  it('refuses what is wrong, with its id', () => {
    const index = PointIndex.from([0, 0]);
    expectRefusal(() => PointIndex.from(Float64Array.of(0, 0, 1, Number.NaN)), /Position 1 is \[1, NaN\]/);
    expectRefusal(() => PointIndex.from([[0, 0], [0, 0], null]), /Position 2 is null/);
    expectRefusal(() => PointIndex.from([[37, -122]]), /Position 0 .* swapped/);
    for (const bad of [undefined, null, 'text', {}, [1, 2, 3]])
      expectRefusal(() => PointIndex.from(bad), /even length/);
    expectRefusal(() => PointIndex.from({ length: 2e8 + 2 }), /over the limit of 100000000/);
    expectRefusal(() => new PointIndex([0, 0]), /PointIndex.from/);
    expectRefusal(() => index.within([0, 0]), /Pass a shape/);
    expectRefusal(() => index.nearest(null), /The position is null/);
    expectRefusal(() => index.nearest([0, 0], { k: -1 }), /option k/);
    expectRefusal(() => index.nearest([0, 0], { planet: 'WGS84' }), /planet/i);
  });
});
