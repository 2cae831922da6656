import { describe, expect, test } from 'vitest';
import {
  area,
  box,
  circle,
  corridor,
  destination,
  difference,
  distance,
  fromGeoJSON,
  fromWKT,
  GeoBaseDistanceShape,
  GeoCompositeAreaShape,
  makeGeoCircle,
  makeXYZSolid,
  outline,
  PlanetModel,
  point,
  polygon,
  toGeoJSON,
  toWKT,
} from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { along, checkAgreement, checkRoundTrip, checkValid, membersOf, segmentsOf } from './write-checks.js';

const { SPHERE, WGS84 } = PlanetModel;

function union(...shapes) {
  const composite = new GeoCompositeAreaShape(shapes[0].getPlanetModel());
  for (const shape of shapes) composite.addShape(shape);
  return composite;
}

/** The number of rings in each polygon, once the geometry has passed every check. */
function ringCounts(shape, tolerance = 100) {
  const geometry = toGeoJSON(shape, { tolerance });
  checkValid(geometry);
  checkAgreement(shape, geometry, tolerance);
  checkRoundTrip(shape, geometry, tolerance);
  return membersOf(geometry, 'Polygon')
    .map((rings) => rings.length)
    .sort();
}

describe('the planar check refuses', () => {
  const square = (low, high) => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
    [low, low],
  ];
  const ring = (text) => text.split(',').map((pair) => pair.split(' ').map(Number));
  test.each([
    ['winding', [[square(0, 4).reverse()]]],
    ['crossing', [[square(0, 4)], [square(2, 6)]]],
    ['overlap', [[ring('0 0,4 0,2 2,0 0')], [ring('1 0,2 -2,3 0,1 0')]]],
    ['touches itself', [[ring('0 0,4 0,4 4,2 0,0 4,0 0')]]],
    ['misplaced hole', [[square(0, 4), square(5, 6).reverse()]]],
    ['shell inside', [[square(0, 4)], [square(1, 2)]]],
    ['two pieces', [[square(0, 4), ring('0 2,2 3,4 2,0 2')]]],
  ])('%s', (fault, coordinates) => {
    expect(() => checkValid({ type: 'MultiPolygon', coordinates })).toThrow(fault);
  });
});

describe('exact text', () => {
  test.each([
    [point([-180, 1e-7]), 'POINT (-180 0.0000001)'],
    [point([-1.25e-9, 21]), 'POINT (-0.00000000125 21)'],
    [box([0, 0, 100, 10]), 'POLYGON ((0 0,100 0,100 10,0 10,0 0))'],
    [box([170, -10, 180, 10]), 'POLYGON ((170 -10,180 -10,180 10,170 10,170 -10))'],
    [box([5, 1, 5, 2]), 'LINESTRING (5 1,5 2)'],
    [box([170, 10, -170, 10]), 'MULTILINESTRING ((170 10,180 10),(-180 10,-170 10))'],
    [
      polygon([
        [1.1, 1],
        [1.1, 1.001],
        [1.101, 1.001],
      ]),
      'POLYGON ((1.1 1,1.101 1.001,1.1 1.001,1.1 1))',
    ],
    [
      polygon([
        [0, 0],
        [90, 0],
        [0, 90],
      ]),
      'POLYGON ((0 90,0 0,90 0,90 90,0 90))',
    ],
    [
      polygon([
        [0, 0],
        [0.01, 0],
        [0.02, 0],
        [0.01, 0],
        [0, 0.01],
      ]),
      'POLYGON ((0 0,0.01 0,0 0.01,0 0))',
    ],
    [
      corridor(
        [
          [170, 0],
          [-170, 0],
          [175, 0],
        ],
        0,
      ),
      'MULTILINESTRING ((170 0,180 0),(-180 0,-170 0,-180 0),(180 0,175 0))',
    ],
    [
      corridor(
        [
          [3, 0],
          [1, 0],
          [2, 0],
        ],
        0,
      ),
      'LINESTRING (3 0,1 0,2 0)',
    ],
    [
      corridor(
        [
          [-180, -10],
          [-180, 0],
          [-170, 0],
        ],
        0,
      ),
      'LINESTRING (-180 -10,-180 0,-170 0)',
    ],
    [
      corridor(
        [
          [10, 80],
          [-170, 80],
        ],
        0,
      ),
      'LINESTRING (10 80,10 90,-110 90,-170 90,-170 80)',
    ],
    [corridor([[7, 8]], 0), 'POINT (7 8)'],
    [union(point([1, 2]), point([3, 4])), 'MULTIPOINT ((1 2),(3 4))'],
    [union(point([1, 2]), box([5, 1, 5, 2])), 'GEOMETRYCOLLECTION(LINESTRING (5 1,5 2),POINT (1 2))'],
    [new GeoCompositeAreaShape(SPHERE), 'GEOMETRYCOLLECTION EMPTY'],
  ])('%#', (shape, text) => {
    expect(toWKT(shape)).toBe(text);
    expect(toGeoJSON(fromWKT(text, { edges: 'lonlat' })).type).toBe(toGeoJSON(shape).type);
  });
});

describe('polygons and their holes', () => {
  const frame = (west, size) => [
    [west, 0],
    [west + size, 0],
    [west + size, size],
    [west, size],
    [west, 0],
  ];
  const about = (size) => [
    [-size, -size],
    [size, -size],
    [size, size],
    [-size, size],
  ];
  test.each([
    ['the world', circle([0, 0], 3e7), [1]],
    ['the world less a cap', circle([180, 0], 19e6), [2]],
    ['a cap over a pole', circle([40, 85], 1e6), [1]],
    ['a cap whose rim meets a pole', circle([90, 80], distance([90, 80], [0, 90])), [1]],
    ['a cap that touches the antimeridian', circle([170, 0], distance([170, 0], [180, 0])), [1]],
    ['a band', box([-180, -10, 180, 20]), [1]],
    ['a box over the antimeridian', box([170, -10, -170, 10]), [1, 1]],
    ['a geodesic circle over the antimeridian', circle([179, 50], 2e5, { planet: WGS84 }), [1, 1]],
    ['a corridor that loops', corridor(frame(0, 1), 1000), [2]],
    ['a loop that the antimeridian opens', corridor(frame(179.5, 1), 1000), [1, 1]],
    [
      'a bow-tie',
      polygon([
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
      ]),
      [1, 1],
    ],
    [
      'a hole that touches its shell',
      polygon([
        frame(0, 4),
        [
          [2, 0],
          [1, 1],
          [3, 1],
        ],
      ]),
      [2],
    ],
    [
      'a hole that parts its shell',
      polygon([
        frame(0, 4),
        [
          [2, 0],
          [4, 2],
          [2, 2],
        ],
      ]),
      [1, 1],
    ],
    ['islands in lakes', polygon([1, 2, 3, 4, 5].map(about)), [1, 2, 2]],
    ['overlapping parts', union(box([0, 0, 2, 2]), box([1, 1, 3, 3]), box([2, 0, 4, 1])), [1]],
    ...[37, 101, 222, 305].map((bearing) => [
      `circles that touch on bearing ${bearing}`,
      union(circle([0, 0], 1e5), circle(destination([0, 0], 2e5, bearing), 1e5)),
      [1, 1],
    ]),
    [
      'a small part beside a large fitted one',
      union(circle([0, 0], 6e6, { planet: WGS84 }), circle([100, 0], 0.1, { planet: WGS84 })),
      [1, 1],
    ],
    [
      'a band round the edge of the map',
      polygon(
        [
          [
            [-170, -80],
            [-170, 80],
            [170, 80],
            [170, -80],
          ],
        ],
        { edges: 'lonlat', winding: 'left', tolerance: 1e4 },
      ),
      [2],
    ],
    [
      'a thin fitted solid that slants over the antimeridian',
      makeXYZSolid(WGS84, -1.0011188549901222, -1.0011188539901221, -1.5e-10, 1e-9, -2, 2),
      [],
    ],
    ['a slab through the planet', makeXYZSolid(WGS84, -2, 2, -0.5, 0.5, -0.5, 0.5), [1, 1, 1]],
  ])('%s', (_, shape, counts) => {
    expect(ringCounts(shape)).toEqual(counts);
  });

  test('a rim that is tangent to the antimeridian at a pole, beside a very short edge', () => {
    const wide = corridor(
      [
        [270, 0],
        [180, 0],
        [90, -60],
      ],
      3335852.407005987,
    );
    expect(
      ringCounts(
        union(
          wide,
          corridor(
            [
              [270, -30],
              [270, 0],
              [90, -30],
            ],
            0.0063710088,
          ),
        ),
        1e4,
      ),
    ).not.toEqual([]);
  });

  test("a user's shape is written from its outline shapes", () => {
    const [outer, inner] = [circle([0, 0], 2000), circle(destination([0, 0], 100, 50), 1900)];
    class Crescent extends GeoBaseDistanceShape {
      isWithin(...at) {
        return outer.isWithin(...(at as [never])) && !inner.isWithin(...(at as [never]));
      }
      distance() {
        return 0;
      }
      outlineShapes() {
        return [outer, inner];
      }
    }
    const geometry = toGeoJSON(new Crescent(SPHERE));
    checkValid(geometry);
    expectNear(area(fromGeoJSON(geometry)) / (area(outer) - area(inner)), 1, 0.01);
  });
});

describe('shapes that are finer than the tolerance', () => {
  test.each([0.001, 0.1])('a circle of %s m is round', (radius) => {
    for (const center of [
      [10, 50],
      [180, 0],
      [0, 90],
    ]) {
      const geometry = toGeoJSON(circle(center, radius));
      checkValid(geometry);
      const back = fromGeoJSON(geometry, { edges: 'lonlat', tolerance: radius / 1000 });
      expectNear(area(back) / (Math.PI * radius ** 2), 1, 0.02);
    }
  });

  test('the sides of a sliver do not cross', () => {
    expect(
      ringCounts(
        polygon([
          [0, 40],
          [90, 41],
          [50, latitudeOnEdge(50) + 1e-5],
        ]),
        1e5,
      ),
    ).toEqual([1]);
    expect(
      ringCounts(
        corridor(
          [
            [0, 0],
            [60, 50],
            [170, 60],
            [-100, -20],
          ],
          0.001,
        ),
        1000,
      ),
    ).toEqual([1, 1]);
  });

  test('a hole just inside a curved edge stays inside', () => {
    const hole = [20, 20.001, 20.002].map((lon, i) => [lon, latitudeOnEdge(lon) - (i === 1 ? 2e-4 : 1e-4)]);
    expect(
      ringCounts(
        polygon([
          [
            [0, 40],
            [45, 0],
            [90, 41],
          ],
          hole,
        ]),
        1e5,
      ),
    ).toEqual([2]);
  });

  /** The latitude of the great circle from [0, 40] to [90, 41]. */
  function latitudeOnEdge(lon) {
    const radians = Math.PI / 180;
    const tan = Math.tan(40 * radians) * Math.cos(lon * radians) + Math.tan(41 * radians) * Math.sin(lon * radians);
    return Math.atan(tan) / radians;
  }

  test.each([
    [
      [
        [0, 0],
        [1, 1],
        [0, 0],
      ],
    ],
    [
      [
        [5, 5],
        [5, 5],
        [5, 5],
      ],
    ],
  ])('a collapsed polygon is a hairline', (ring) => {
    const geometry = toGeoJSON(polygon(ring));
    expect(geometry.type).toBe('Polygon');
    checkValid(geometry);
    for (const position of membersOf(geometry, 'Polygon').flat(2))
      expectNear(distance(polygon(ring), position), 0, 0.007);
  });

  test('a flat solid is a line', () => {
    const [line, ...others] = membersOf(toGeoJSON(makeXYZSolid(SPHERE, 0, 2, -2, 2, 0.5, 0.5)), 'LineString');
    expect(others).toEqual([]);
    for (const [, lat] of line) expectNear(lat, 30, 1e-9);
    expectNear(Math.abs(line[0][0] - line.at(-1)[0]), 180, 1e-9);
  });
});

test.each([
  [
    'an S across the equator',
    [
      [-40, -30],
      [40, 30],
    ],
  ],
  [
    'a shallow S',
    [
      [-85, -0.01],
      [85, 0.01],
    ],
  ],
  [
    'a near miss of a pole',
    [
      [0, 80],
      [179.999, 80],
    ],
  ],
  [
    'a long way over the antimeridian',
    [
      [100, -60],
      [-100, 70],
    ],
  ],
])('%s uses the tolerance and keeps within it', (_, ends) => {
  for (const tolerance of [1, 1000]) {
    const line = corridor(ends, 0);
    const errors = membersOf(toGeoJSON(line, { tolerance }), 'LineString')
      .flatMap(segmentsOf)
      .flatMap((segment) => [0.2, 0.4, 0.5, 0.6, 0.8].map((share) => distance(line, along(segment, share))));
    expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
    // A coarse tolerance is not used up, as the line must keep its shape too.
    if (tolerance === 1) expect(Math.max(...errors)).toBeGreaterThan(0.4 * tolerance);
  }
});

test('refusals', () => {
  const zigzag = corridor(
    Array.from({ length: 200 }, (_, i) => [(i % 2) * 100, 40 + i / 10]),
    0,
  );
  expectRefusal(() => toGeoJSON(zigzag, { tolerance: 1e-5 }), /over the limit.*larger tolerance/);
  for (const tolerance of [0, -1, Number.NaN, Infinity, '1'])
    expectRefusal(() => toWKT(zigzag, { tolerance } as never), /The tolerance is/);
  expectRefusal(() => toGeoJSON(zigzag, 5 as never), /The options are 5/);
  expectRefusal(() => toGeoJSON({ type: 'Point', coordinates: [0, 0] } as never), /fromGeoJSON/);
});

test('a vertex that is about the tolerance from the antimeridian does not hide a crossing', () => {
  for (let step = -8; step <= 8; step++) {
    // The circle's vertices are on the axes, but for the offset of its centre.
    const offset = 2e-12 + step * 2.3e-16;
    for (const lon of [Math.PI / 2, -Math.PI / 2]) {
      const hole = makeGeoCircle(SPHERE, Math.PI / 2 - offset, lon, 2e-6);
      const band = difference(circle([0, 90], 1000), hole);
      const geometry = toGeoJSON(band);
      checkValid(geometry);
      expect(geometry.coordinates).toHaveLength(1);
      checkValid(toGeoJSON(outline(hole)));
    }
  }
});
