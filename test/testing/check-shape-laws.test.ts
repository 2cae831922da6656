import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  circle,
  corridor,
  GeoArea,
  GeoCompositeAreaShape,
  makeExactGeoCircle,
  makeGeoCircle,
  PlanetModel,
} from '../../src/index.js';
import { arbCircle, arbPlanet, arbPolygon, arbPosition, arbShape, checkShapeLaws } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import {
  arbRing,
  arbTriangle,
  CornerBoundTriangle,
  Delegate,
  FullDelegate,
  PlanarTriangle,
  Ring,
  Triangle,
  tampered,
} from './user-shapes.js';

const { SPHERE, WGS84 } = PlanetModel;
const SEEDS = [1, 2, 3, 4, 5];

describe('right shapes pass', () => {
  const arbGeodesic = fc
    .tuple(arbPosition(), fc.constantFrom(0.001, 50, 2000), fc.constantFrom([0.1, 0], [0.001, 0.002], [-0.3, 0.1]))
    .map(([[lon, lat], width, [east, north]]) =>
      corridor(
        [
          [lon, lat],
          [lon + east, lat - Math.sign(lat) * north],
        ],
        width,
        { planet: WGS84 },
      ),
    );
  const arbUnion = arbCircle().map((member) => {
    const union = new GeoCompositeAreaShape(SPHERE);
    for (const shape of [new Ring(member), new FullDelegate(makeGeoCircle(SPHERE, 0, 0, 0.1))]) union.addShape(shape);
    return union;
  });

  it.each([
    ['the library’s own', arbPlanet().chain(arbShape), 100],
    ['corridors of geodesic width', arbGeodesic, 4],
    ['a subclass with outline shapes', arbPlanet().chain(arbRing), 60],
    ['a subclass in Lucene’s way', arbCircle(WGS84).map((shape) => new FullDelegate(shape)), 30],
    [
      'a subclass on a coarse exact circle',
      fc.constant(new Delegate(makeExactGeoCircle(WGS84, 1.1, Math.PI, 2, 1e-6))),
      30,
    ],
    ['a subclass that cannot meet planes', arbTriangle(Triangle), 30],
    ['a union of subclasses', arbUnion, 15],
    ['a wrapper', arbPolygon().map((shape) => tampered(shape, {})), 20],
  ])('%s', (_, shapes, numRuns) => {
    expect(() => checkShapeLaws(shapes, { seed: 1, numRuns })).not.toThrow();
  });
});

describe('planted faults are caught with the default number of runs', () => {
  it.each(SEEDS)('a planar point-in-polygon, on seed %i', (seed) => {
    expect(() => checkShapeLaws(arbTriangle(PlanarTriangle), { seed, endOnFailure: true })).toThrow(
      /membership disagree|bounds miss/,
    );
  });

  it.each(SEEDS)('bounds that miss an arc’s bulge, on seed %i', (seed) => {
    expect(() => checkShapeLaws(arbTriangle(CornerBoundTriangle), { seed, endOnFailure: true })).toThrow(
      /^The bounds miss/,
    );
  });

  const { CONTAINS, WITHIN, OVERLAPS, DISJOINT } = GeoArea;
  const swap = (from, to) => ({
    getRelationship: (shape, other) => (shape.getRelationship(other) === from ? to : shape.getRelationship(other)),
  });
  const scaled = (method, factor) => ({ [method]: (shape, ...args) => factor * shape[method](...args) });

  it.each([
    ['no edge points', { getEdgePoints: () => [] }, /no edge points/],
    ['a stray edge point', { getEdgePoints: () => [SPHERE.NORTH_POLE] }, /edge point is not on/],
    ['an outside distance that is too long', scaled('computeOutsideDistance', 1.1), /a member of the shape is only/],
    ['an outside distance that is too short', scaled('computeOutsideDistance', 0.8), /but the shape is over/],
    ['an outside distance of 0', scaled('computeOutsideDistance', 0), /is 0, but the point is outside/],
    ['a distance to points outside', { computeDistance: () => 1 }, /computeDistance.* is 1, but the point is outside/],
    ['no detour to points inside', { computeDeltaDistance: () => Infinity }, /is Infinity, but the point is inside/],
    [
      'distance bounds that are too tight',
      { getDistanceBounds: (shape, bounds, style, limit) => shape.getDistanceBounds(bounds, style, limit / 2) },
      /distance bounds miss/,
    ],
    ['DISJOINT for OVERLAPS', swap(OVERLAPS, DISJOINT), /is DISJOINT, but both hold the point/],
    ['CONTAINS for OVERLAPS', swap(OVERLAPS, CONTAINS), /is CONTAINS, but only the inner one/],
    ['WITHIN for DISJOINT', swap(DISJOINT, WITHIN), /is WITHIN, but only the inner one/],
    ['a needless OVERLAPS', swap(WITHIN, OVERLAPS), /converse disagree/],
  ])('%s', (_, methods, message) => {
    const shapes = arbCircle().map((shape) => tampered(shape, methods));
    expect(() => checkShapeLaws(shapes, { seed: 1, endOnFailure: true })).toThrow(message);
  });

  it('a shape whose stored fields are not the ones that it uses', () => {
    const shapes = arbCircle().map((shape) => Object.assign(shape, { radius: shape.getRadius() / 2 }));
    expect(() => checkShapeLaws(shapes, { seed: 1, endOnFailure: true })).toThrow(/does not survive serialization/);
  });
});

describe('the report', () => {
  it('is shrunk, and names the law, the shape and the point', () => {
    class Unbounded extends Delegate {
      getBounds() {}
    }
    const shapes = arbShape().map((shape) => new Unbounded(shape));
    expect(() => checkShapeLaws(shapes, { seed: 1 })).toThrow(
      /^The bounds miss.*\n {2}const shape = new Unbounded\(makeGeoCircle\(PlanetModel.SPHERE, 0, 0, 0.1\)\);\n {2}const point = new GeoPoint\(/,
    );
  });

  it('covers the examples that it is given', () => {
    const examples = [[tampered(circle([0, 0], 1000), { getEdgePoints: () => [] })]];
    expect(() => checkShapeLaws(arbCircle(), { seed: 1, examples })).toThrow(/no edge points.*after 1 tests/s);
  });

  it('refuses what is not an arbitrary of shapes', () => {
    expectRefusal(() => checkShapeLaws(circle([0, 0], 1)), /Pass a fast-check arbitrary/);
    expect(() => checkShapeLaws(fc.constant(7))).toThrow(/The shape is 7/);
  });
});
