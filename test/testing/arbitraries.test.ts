import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as s3 from '../../src/index.js';
import * as kit from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { arbRing, Delegate } from './user-shapes.js';

const { SPHERE, WGS84 } = s3.PlanetModel;
const draw = (arbitrary, numRuns, seed = 1) => fc.sample(arbitrary, { seed, numRuns });
const smallest = (arbitrary, fails) =>
  fc.stringify(
    fc.check(
      fc.property(arbitrary, (value) => !fails(value)),
      { seed: 1 },
    ).counterexample[0],
  );
const paste = (value) => new Function(...Object.keys(s3), `return ${fc.stringify(value)}`)(...Object.values(s3));

const OF_PLANET = Object.entries(kit).filter(([name]) =>
  /^arb(PointShape|Circle|ExactCircle|Box|Path|Polygon|S2Shape|Composite|Solid|GeoPoint)$/.test(name),
);

describe.each(OF_PLANET)('%s', (_, arbitraryOn) => {
  it('prints as code that makes the same thing', () => {
    for (const planet of [SPHERE, WGS84, new s3.PlanetModel(10, 9)]) {
      for (const value of draw(arbitraryOn(planet), 10))
        expect(paste(value).equals(value), fc.stringify(value)).toBe(true);
    }
  });

  it('refuses what is not a planet', () => expectRefusal(() => arbitraryOn('WGS84'), /Pass a PlanetModel/));
});

describe('shrinking', () => {
  it('ends at a small, round shape', () => {
    expect(smallest(kit.arbShape(), () => true)).toBe('makeGeoCircle(PlanetModel.SPHERE, 0, 0, 0.1)');
    expect(smallest(kit.arbPolygon(), () => true)).toContain('[[-0.1, 0], [0.05, 0.087], [0.05, -0.087]]');
  });

  it('keeps only what the failure needs', () => {
    expect(smallest(kit.arbPosition(), ([lon]) => lon === 180)).toBe('[180,0]');
    expect(smallest(kit.arbCircle(), (shape) => shape.isWithin(SPHERE.NORTH_POLE) && shape.getRadius() < 1)).toMatch(
      /^makeGeoCircle\(PlanetModel.SPHERE, (Math.PI \/ 2|\d(\.\d)?), 0, 0\.\d\)$/,
    );
  });
});

describe('the hard places come up often', () => {
  it('in positions', () => {
    const positions = draw(kit.arbPosition(), 500);
    const places = [
      ([, lat]) => lat === 90,
      ([, lat]) => lat === -90,
      ([, lat]) => lat === 0,
      ([lon]) => lon === 180,
      ([lon]) => lon === -180,
    ];
    for (const isThere of places) expect(positions.filter(isThere).length).toBeGreaterThan(20);
    expect(positions.every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)).toBe(true);
  });

  it('in polygons', () => {
    const polygons = draw(kit.arbPolygon(), 300);
    const traits = {
      'a few square millimetres': (shape) => s3.area(shape) < 1e-3,
      'over a hemisphere': (shape) => s3.area(shape) > 2.6e14,
      'over a pole': (shape) => shape.isWithin(SPHERE.NORTH_POLE) && s3.area(shape) < 1e13,
      'across 180°': (shape) => s3.bbox(shape)[0] > s3.bbox(shape)[2],
      'with holes': (shape) => shape.getEdgePoints().length > 1,
      'of over 100 vertices': (shape) => fc.stringify(shape).split('], [').length > 100,
    };
    for (const [name, has] of Object.entries(traits)) expect(polygons.filter(has).length, name).toBeGreaterThan(2);
  });

  it('in pairs', () => {
    const pairs = draw(kit.arbShapePair(), 300);
    const holdsOutline = (a, b) => b.getEdgePoints().every((point) => a.isWithin(point));
    const traits = {
      equal: ([a, b]) => a.equals(b),
      nested: ([a, b]) => a.getRelationship(b) === s3.GeoArea.WITHIN,
      'holding each other’s outline': ([a, b]) => holdsOutline(a, b) && holdsOutline(b, a) && !a.intersects(b),
    };
    for (const [name, has] of Object.entries(traits)) expect(pairs.filter(has).length, name).toBeGreaterThan(4);
  });
});

describe.each([
  ['the library’s shapes', kit.arbPlanet().chain(kit.arbShape)],
  ['a subclass with outline shapes', arbRing(WGS84)],
  ['a subclass in Lucene’s way', kit.arbShape().map((shape) => new Delegate(shape))],
])('points for %s', (_, shapes) => {
  it('are inside, or a hair from the edge', () => {
    for (const [seed, shape] of draw(shapes, 50).entries()) {
      for (const { x, y, z } of draw(kit.arbPointIn(shape), 5, seed)) expect(shape.isWithin(x, y, z)).toBe(true);
      if (shape.getEdgePoints().length === 0) continue;
      for (const point of draw(kit.arbPointNearEdge(shape), 5, seed)) {
        const reach = s3.makeGeoCircle(shape.getPlanetModel(), point.getLatitude(), point.getLongitude(), 1e-5);
        const outlined = shape.shape ?? shape;
        const isTiny = reach.getRelationship(outlined) === s3.GeoArea.WITHIN;
        expect(isTiny || reach.intersects(outlined) || reach.getRelationship(outlined) === s3.GeoArea.OVERLAPS).toBe(
          true,
        );
      }
    }
  });
});

it('spreads points all round a shape that it can only ask', () => {
  const shape = new Delegate(s3.makeGeoCircle(SPHERE, 0, 0, 0.1));
  const quadrants = (points) => new Set(points.map(({ y, z }) => `${y > 0} ${z > 0}`)).size;
  const nearEdge = draw(kit.arbPointNearEdge(shape), 100);
  expect([quadrants(nearEdge), quadrants(draw(kit.arbPointIn(shape), 100))]).toEqual([4, 4]);
  expect(new Set(nearEdge.map((point) => shape.shape.isWithin(point))).size).toBe(2);
});

it('says so when a shape has no point to give', () => {
  expectRefusal(() => draw(kit.arbPointIn(new s3.GeoCompositeAreaShape(SPHERE)), 1), /No point was found/);
  expectRefusal(() => kit.arbPointNearEdge([0, 0]), /Pass a shape/);
});

it('draws GeoJSON of every type that a strict reader takes, wound as RFC 7946 asks', () => {
  const geometries = draw(kit.arbGeometry(), 300);
  expect(new Set(geometries.map(({ type }) => type)).size).toBe(7);
  for (const geometry of geometries) {
    expect(s3.fromGeoJSON(geometry, { strict: true, winding: 'left' }).equals(s3.fromGeoJSON(geometry))).toBe(true);
  }
});
