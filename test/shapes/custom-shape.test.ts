import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { CONTAINS, WITHIN, OVERLAPS, DISJOINT } = s3.GeoArea;
const { ARC, LINEAR_SQUARED } = s3.DistanceStyle;

/** Between 0.2 and 0.4 from a point of the equator. */
class BareRing extends s3.GeoBaseDistanceShape {
  constructor(planet, lon = 0) {
    super(planet);
    this.center = new s3.GeoPoint(planet, 0, lon);
    this.circles = [0.2, 0.4].map((radius) => s3.makeGeoCircle(planet, 0, lon, radius));
  }
  isWithin(x, y, z) {
    return Math.abs(this.center.arcDistance(x, y, z) - 0.3) <= 0.1 + 1e-12;
  }
  distance(style, x, y, z) {
    return style.computeDistance(this.center, x, y, z);
  }
}

class OutlinedRing extends BareRing {
  outlineShapes() {
    return this.circles;
  }
}

class MeasuredRing extends BareRing {
  getEdgePoints() {
    return this.circles.flatMap((circle) => circle.getEdgePoints());
  }
  getBounds(bounds) {
    this.circles[1].getBounds(bounds);
  }
  outsideDistance(_style, x, y, z) {
    return Math.abs(this.center.arcDistance(x, y, z) - 0.3) - 0.1;
  }
}

class LuceneRing extends MeasuredRing {
  intersects(...args) {
    return this.circles.some((circle) => circle.intersects(...args));
  }
}

describe.each([s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84])('on %s', (planet) => {
  const at = (lat, lon) => new s3.GeoPoint(planet, lat, lon);
  const around = (lon, size) => [
    s3.makeGeoCircle(planet, 0, lon, size),
    s3.makeGeoBBox(planet, size, -size, lon - size, lon + size),
    s3.makeGeoPath(planet, size * 0.9, [at(0, lon - size / 10), at(0, lon + size / 10)]),
    s3.makeGeoPolygon(planet, [
      at(-size, lon - size),
      at(-size, lon + size),
      at(size, lon + size),
      at(size, lon - size),
    ]),
  ];

  test.each([OutlinedRing, LuceneRing, MeasuredRing])('%o relates to every kind', (Ring) => {
    const ring = new Ring(planet);
    const inside = Ring === MeasuredRing ? [OVERLAPS, OVERLAPS] : [CONTAINS, WITHIN];
    const cases = [
      [0.3, 0.05, ...inside],
      [0.3, 1e-9, ...inside],
      [0, 0.1, DISJOINT, DISJOINT],
      [1, 0.1, DISJOINT, DISJOINT],
      [0.4, 0.05, OVERLAPS, OVERLAPS],
      [0, 0.25, OVERLAPS, OVERLAPS],
      [0, 0.7, WITHIN, CONTAINS],
    ];
    for (const [lon, size, expected, converse] of cases) {
      for (const other of around(lon, size)) {
        expect([other.getRelationship(ring), ring.getRelationship(other)], `${other}`).toEqual([expected, converse]);
      }
    }
    expect([0.5, 0.85, 2].map((lon) => ring.getRelationship(new Ring(planet, lon)))).toEqual([
      OVERLAPS,
      DISJOINT,
      DISJOINT,
    ]);
  });

  test.each([OutlinedRing, LuceneRing, MeasuredRing])('%o measures and indexes', (Ring) => {
    const ring = new Ring(planet);
    expectNear(ring.computeDistance(ARC, at(0, 0.3)), 0.3, 1e-15);
    expectNear(
      ring.computeDeltaDistance(LINEAR_SQUARED, at(0, 0.3)),
      4 * ring.computeDistance(LINEAR_SQUARED, at(0, 0.3)),
      1e-15,
    );
    expectNear(ring.computeOutsideDistance(ARC, at(0, 0.15)), 0.05, 1e-12);
    expect(ring.computeDistance(ARC, at(0, 0))).toBe(Infinity);
    const index = new s3.ShapeIndex([ring, ...around(0, 0.1), new Ring(planet, 2)]);
    expect(
      [
        [17, 0],
        [0, 0],
        [100, 0],
        [50, 0],
      ].map((position) => index.find(position)),
    ).toEqual([0, 1, 5, -1]);
    expectNear(s3.bbox(ring)[3], (0.4 * 180) / Math.PI, 1e-9);
    expectNear(s3.distance(ring, [0, 0]) / 6371008.8, 0.2, 0.002);
    expectNear(s3.distance(ring, s3.makeGeoCircle(planet, 0, 1, 0.1)) / 6371008.8, 0.5, 0.005);
    expect(s3.contains(ring, around(0.4, 0.05)[0])).toBe(false);
    if (Ring === MeasuredRing) expectRefusal(() => s3.contains(ring, around(0.3, 0.05)[0]), /outlineShapes/);
    else expect(s3.contains(ring, around(0.3, 0.05)[0])).toBe(true);
  });

  test('the helpers count edge points', () => {
    const ring = new LuceneRing(planet);
    const { ALL_INSIDE, SOME_INSIDE, NONE_INSIDE } = s3.GeoBaseDistanceShape;
    const circles = [0.5, 0.3, 0.1].map((radius) => s3.makeGeoCircle(planet, 0, 0, radius));
    expect(circles.map((circle) => ring.isGeoAreaShapeInsideShape(circle))).toEqual([
      ALL_INSIDE,
      SOME_INSIDE,
      NONE_INSIDE,
    ]);
    expect(circles.map((circle) => ring.isShapeInsideGeoAreaShape(circle))).toEqual([
      NONE_INSIDE,
      ALL_INSIDE,
      NONE_INSIDE,
    ]);
  });
});

test('an outlined shape has an area; the others say what they lack', () => {
  const { SPHERE } = s3.PlanetModel;
  expectNear(s3.area(new OutlinedRing(SPHERE)) / 6371008.8 ** 2, 2 * Math.PI * (Math.cos(0.2) - Math.cos(0.4)), 1e-12);
  expectRefusal(() => s3.area(new LuceneRing(SPHERE)), /outlineShapes/);
  expectRefusal(
    () => new BareRing(SPHERE).getRelationship(s3.makeGeoCircle(SPHERE, 0, 0, 1)),
    /Override getEdgePoints/,
  );
  expectRefusal(() => new (class extends s3.GeoBaseDistanceShape {})(SPHERE).isWithin(1, 0, 0), /Override isWithin/);
});

test('isWithin may be written in either form, and called in both', () => {
  const { SPHERE } = s3.PlanetModel;
  class North extends s3.GeoBaseDistanceShape {
    isWithin(point) {
      return point.z >= 0.5;
    }
    outsideDistance(_style, _x, _y, z) {
      return Math.PI / 6 - Math.asin(z);
    }
  }
  const [north, ring] = [new North(SPHERE), new BareRing(SPHERE)];
  expect([north.isWithin(0, 0, 1), s3.contains(north, [0, 60]), s3.contains(north, [0, 20])]).toEqual([
    true,
    true,
    false,
  ]);
  expect(ring.isWithin(new s3.GeoPoint(SPHERE, 0, 0.3))).toBe(true);
  expectRefusal(() => s3.bbox(north), /Override getBounds/);
  const positions = Array.from({ length: 900 }, (_, i) => [i, i / 10 + 0.05]);
  expect(new s3.ShapeIndex([north]).findEach(positions.flat()).filter((id) => id === 0)).toHaveLength(600);
});
