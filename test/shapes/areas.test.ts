// Boxes, solids, composites and planes.
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { CONTAINS, WITHIN, OVERLAPS, DISJOINT } = s3.GeoArea;
const { PI } = Math;

describe.each([s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84])('on %s', (planet) => {
  const at = (lat, lon) => new s3.GeoPoint(planet, lat, lon);
  const box = (...limits) => s3.makeGeoBBox(planet, ...limits);
  const circle = (...values) => s3.makeGeoCircle(planet, ...values);

  test("a box's circle encloses it", () => {
    for (const limits of [
      [0.3, 0.1, 3, -3],
      [1, -0.2, -2.5, 2.5],
      [PI / 2, 1, -PI, PI],
      [0.2, 0.1, PI, -PI],
      [1, -1, 0.5, 0.5],
    ]) {
      const shape = box(...limits);
      expect(shape.isWithin(shape.getCenter())).toBe(true);
      for (let lat = limits[1]; lat <= limits[0]; lat += 0.05) {
        for (let lon = -PI; lon < PI; lon += 0.02) {
          if (shape.isWithin(at(lat, lon)))
            expect(shape.getCenter().arcDistance(at(lat, lon))).toBeLessThanOrEqual(shape.getRadius());
        }
      }
    }
    expectNear(box(PI / 2, 1, -PI, PI).getRadius(), PI / 2 - 1, 1e-12);
  });

  test('expand grows to the world, and shrinks to the middle', () => {
    expect(
      box(0.1, 0, 1, 2)
        .expand(3)
        .equals(box(2, -2, -4, 4)),
    ).toBe(true);
    expect(new s3.GeoDegeneratePoint(planet, 0, 0).expand(0.25).equals(box(0.25, -0.25, -0.25, 0.25))).toBe(true);
    expect(box(0.5, 0, 1, 2).expand(-9).getCenter().isNumericallyIdentical(at(0.25, 1.5))).toBe(true);
  });

  test('bounds collect shapes, and make areas', () => {
    const [angles, ranges] = [new s3.LatLonBounds(), new s3.XYZBounds()];
    expect([angles.getMaxLatitude(), angles.getLeftLongitude(), ranges.getMinimumX()]).toEqual([null, null, null]);
    const shapes = [circle(0, 3, 0.1), circle(0.2, -3, 0.1)];
    for (const shape of shapes) for (const bounds of [angles, ranges]) shape.getBounds(bounds);
    expectNear(angles.getLeftLongitude(), 2.9, 1e-9);
    expect(angles.getRightLongitude()).toBeLessThan(0);
    for (const shape of shapes) expect(s3.makeXYZSolid(planet, ranges).getRelationship(shape)).not.toBe(DISJOINT);
    expect(s3.makeGeoBBox(planet, angles).expand(1e-6).getRelationship(shapes[1])).toBe(WITHIN);
    circle(1.5, 0, 0.1).getBounds(angles);
    expect([angles.checkNoTopLatitudeBound(), angles.checkNoLongitudeBound(), angles.getMaxLatitude()]).toEqual([
      true,
      true,
      null,
    ]);
    const copy = new s3.XYZBounds();
    ranges.addBounds(copy);
    expect([
      copy.overlaps(ranges),
      copy.overlaps(new s3.XYZBounds().addPoint(at(0, 0))),
      copy.isLargestMaxX(planet),
    ]).toEqual([true, false, false]);
  });

  test('distance bounds hold a point at 90°, where its sine is flat', () => {
    const [half, point, bounds] = [circle(0, 0, PI / 2), at(-1.28, PI / 2), new s3.XYZBounds()];
    half.getDistanceBounds(
      bounds,
      s3.DistanceStyle.NORMAL_SQUARED,
      half.computeDistance(s3.DistanceStyle.NORMAL_SQUARED, point),
    );
    expect(bounds.isWithin(point)).toBe(true);
  });

  test('solids may be empty, whole, flat or in pieces', () => {
    const relation = (limits, shape) => s3.makeGeoArea(planet, ...limits).getRelationship(shape);
    expect(relation([-0.1, 0.1, -0.1, 0.1, -0.1, 0.1], circle(0, 0, PI))).toBe(DISJOINT);
    expect(relation([-2, 2, -2, 2, -2, 2], circle(0, 0, 3))).toBe(WITHIN);
    expect(relation([-2, 2, -2, 2, 0.5, 0.5], box(0.6, 0.4, -PI, PI))).toBe(CONTAINS);
    const bothPoles = [-0.1, 0.1, -0.1, 0.1, -2, 2];
    const shapes = [circle(PI / 2, 0, 0.5), circle(-PI / 2, 0, 0.01), circle(0, 0, 1), circle(0, 0, 2)];
    expect(shapes.map((shape) => relation(bothPoles, shape))).toEqual([OVERLAPS, WITHIN, DISJOINT, CONTAINS]);
  });

  test('two caps that each hold the outline of the other overlap', () => {
    expect(circle(0, 0, 2).getRelationship(circle(0, PI, 2))).toBe(OVERLAPS);
    expect(circle(0, 0, 2).intersects(circle(0, PI, 2))).toBe(false);
  });

  test('an outline meets a plane only inside the bounds', () => {
    const equator = new s3.Plane(0, 0, 1, 0);
    const eastOf = (lon) => new s3.SidedPlane(at(0, lon + 1), Math.cos(lon), Math.sin(lon));
    const disc = circle(0, 0, 0.3);
    expect([0.29, 0.31].map((lon) => disc.intersects(equator, [], eastOf(lon)))).toEqual([true, false]);
    expect([0.299, 0.301].map((lat) => disc.intersects(new s3.Plane(planet, Math.sin(lat)), []))).toEqual([
      true,
      false,
    ]);
    expect([0.299, 0.301].map((lon) => disc.intersects(new s3.Plane(0, 1, 0, -at(0, lon).y), []))).toEqual([
      true,
      false,
    ]);
    // The box's south side runs along the plane, and the bounds leave only the middle of it.
    const along = (from, to) =>
      box(0.2, 0, 0.1, 0.9).intersects(equator, [], eastOf(from), new s3.SidedPlane(eastOf(to)));
    expect([along(0.41, 0.42), along(0.91, 0.92)]).toEqual([true, false]);
  });

  test('a composite follows its members, and cannot hold itself', () => {
    const [outer, inner] = [new s3.GeoCompositeAreaShape(planet), new s3.GeoCompositeAreaShape(planet)];
    outer.addShape(inner);
    expect([outer.isWithin(at(0, 0)), outer.getRelationship(circle(0, 0, PI))]).toEqual([false, DISJOINT]);
    expect(outer.computeOutsideDistance(s3.DistanceStyle.ARC, at(0, 0))).toBe(Infinity);
    inner.addShape(circle(0, 0, 0.1));
    expect([outer.isWithin(at(0, 0)), outer.size(), outer.getShape(0)]).toEqual([true, 1, inner]);
    expectRefusal(() => inner.addShape(outer), /cannot hold itself/);
    expectRefusal(() => outer.getShape(1), /no shape 1/);
  });

  test('equals and toString tell shapes apart', () => {
    const make = (size) => [
      circle(0, 0, size),
      s3.makeExactGeoCircle(planet, 0, 0, size, 1e-9),
      box(size, 0, 0, 1),
      s3.makeGeoPointShape(planet, size, 0),
      s3.makeGeoPath(planet, 0.1, [at(0, 0), at(size, 1)]),
      s3.makeGeoPolygon(planet, [at(0, 0), at(0, 1), at(size, 0)]),
      s3.makeXYZSolid(planet, 0, 1, 0, 1, 0, size),
    ];
    const all = [...make(0.5), ...make(0.6)];
    for (const [i, shape] of make(0.5).entries())
      expect(all.map((other) => shape.equals(other))).toEqual(all.map((_, k) => k === i));
    expect(new Set(all.map(String)).size).toBe(all.length);
  });

  test('bad input is refused', () => {
    expectRefusal(() => at(Number.NaN, 0), /latitude is NaN/);
    expectRefusal(() => at(0, 4), /longitude is 4.*radians/);
    expectRefusal(() => circle(0, 0, 3.2), /radius is 3.2/);
    expectRefusal(() => circle(0, 0, Number.NaN), /radius is NaN/);
    expectRefusal(() => box(0, 1, -PI, PI), /top latitude 0 is below/);
    expectRefusal(() => box(1, 0, 4, 1), /left longitude is 4/);
    expectRefusal(() => box(1, Number.NaN, 0, 1), /bottom latitude is NaN/);
    expectRefusal(() => s3.makeXYZSolid(planet, 1, 0, 0, 1, 0, 1), /maxX is 0/);
    expectRefusal(() => s3.makeGeoCircle(0, 0, 1), /planet is 0|radius is undefined/);
    expectRefusal(() => new s3.Plane(at(0, 0), at(0, PI)), /fixes no plane/);
    expectRefusal(() => circle(0, 0, 1).getBounds({}), /LatLonBounds or an XYZBounds/);
  });
});

test('vectors', () => {
  const v = new s3.Vector(1, 2, 2);
  expect([
    v.magnitude(),
    v.dotProduct(1, 1, 1),
    v.linearDistanceSquared(1, 0, 0),
    new s3.Vector(0, 0, 0).normalize(),
  ]).toEqual([3, 5, 8, null]);
  expect(v.translate(1, 1, 1).equals(new s3.Vector(0, 1, 1))).toBe(true);
  expect(v.rotateXY(PI / 2).isNumericallyIdentical(-2, 1, 2)).toBe(true);
  expect(v.rotateXZ(1, 0).isNumericallyIdentical(-2, 2, 1)).toBe(true);
  expect(v.rotateZY(PI / 2).isNumericallyIdentical(1, 2, -2)).toBe(true);
  expectNear(new s3.Vector(2, 0, 0).normalDistance(v), Math.sqrt(8), 1e-15);
});
