import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const { box, circle, contains, corridor, fromGeoJSON, intersects, polygon } = s3;
const square = (w, s, e, n) => [
  [w, s],
  [e, s],
  [e, n],
  [w, n],
];

function union(...shapes) {
  const all = new s3.GeoCompositeAreaShape(shapes[0].getPlanetModel());
  for (const shape of shapes) all.addShape(shape);
  return all;
}

test.each([s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84])(
  'counties lie in their state and no other, on %s',
  (planet) => {
    const layer = (name) =>
      atlasFeatures('us-atlas/counties-10m.json', name).filter(({ id }) => /^(02|08|20|24|51)/.test(id));
    const states = layer('states').map((state) => [state.id, fromGeoJSON(state, { planet })]);
    for (const county of layer('counties')) {
      const shape = fromGeoJSON(county, { planet });
      expect(
        states.filter(([, state]) => contains(state, shape)).map(([id]) => id),
        county.properties.name,
      ).toEqual([county.id.slice(0, 2)]);
    }
    const { 20: kansas, '08': colorado, 51: virginia } = Object.fromEntries(states);
    expect([
      intersects(kansas, colorado),
      s3.distance(kansas, colorado),
      contains(kansas, colorado),
      intersects(kansas, virginia),
    ]).toEqual([true, 0, false, false]);
    const counties = fromGeoJSON(
      { type: 'FeatureCollection', features: layer('counties').filter(({ id }) => id.startsWith('20')) },
      { planet },
    );
    expect([contains(counties, kansas), contains(kansas, counties)]).toEqual([true, true]);
    expectNear(s3.length(counties), s3.length(kansas), 1e-3);
  },
);

test('shared outlines', () => {
  const holed = polygon([square(0, 0, 10, 10), square(2, 2, 4, 4)]);
  expect([contains(holed, polygon(square(2, 2, 4, 4))), intersects(holed, polygon(square(2, 2, 4, 4)))]).toEqual([
    false,
    true,
  ]);
  expect(contains(polygon(square(0, 0, 10, 10)), holed)).toBe(true);
  expect(
    contains(
      holed,
      corridor(
        [
          [0, 3],
          [0, 0],
          [5, 0],
        ],
        0,
      ),
    ),
  ).toBe(true);
  expect(
    contains(
      holed,
      corridor(
        [
          [2, 2],
          [4, 4],
        ],
        0,
      ),
    ),
  ).toBe(false);
  expect(
    contains(
      corridor(
        [
          [0, 0],
          [9, 0],
        ],
        0,
      ),
      corridor(
        [
          [7, 0],
          [2, 0],
        ],
        0,
      ),
    ),
  ).toBe(true);
  expect(
    contains(
      corridor(
        [
          [0, 0],
          [9, 0],
        ],
        5000,
      ),
      circle([9, 0], 5000),
    ),
  ).toBe(true);
  expect(contains(circle([0, 0], 2e5), circle(s3.destination([0, 0], 1e5, 33), 1e5))).toBe(true);
  expect(contains(circle([0, 0], 2e5), circle(s3.destination([0, 0], 1e5 + 0.001, 33), 1e5))).toBe(false);
});

test('unions of lattice boxes agree with a count of their cells', () => {
  const cellBox = fc.tuple(fc.nat(4), fc.nat(4), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }));
  const boxes = fc.array(cellBox, { minLength: 1, maxLength: 6 });
  const frames = fc.constantFrom([0, 0, 10], [177, -3, 1], [-20, 55, 5], [179.99999997, 60, 1e-8], [30, -90, 0.5]);
  fc.assert(
    fc.property(boxes, boxes, frames, (first, second, [lon, lat, step]) => {
      const shapeOf = (list) =>
        union(
          ...list.map(([x, y, w, h]) =>
            box([lon + x * step, lat + y * step, lon + (x + w) * step, lat + (y + h) * step]),
          ),
        );
      const cellsOf = (list) =>
        new Set(
          list.flatMap(([x, y, w, h]) =>
            Array.from({ length: w * h }, (_, k) => 10 * (y + Math.floor(k / w)) + x + (k % w)),
          ),
        );
      expect(contains(shapeOf(first), shapeOf(second))).toBe(
        [...cellsOf(second)].every((cell) => cellsOf(first).has(cell)),
      );
      const radians = (step * Math.PI) / 180;
      const cellArea = (cell) =>
        2 *
        radians *
        Math.sin(radians / 2) *
        Math.cos(((lat + (Math.floor(cell / 10) + 0.5) * step) * Math.PI) / 180) *
        6371008.8 ** 2;
      const expected = [...cellsOf(first)].reduce((sum, cell) => sum + cellArea(cell), 0);
      expectNear(s3.area(shapeOf(first)), expected, expected * (1e-10 + 4e-15 / radians));
    }),
    { seed: 4, numRuns: 400 },
  );
});

test('positions come in three forms, and longitudes wrap', () => {
  const shape = circle({ lat: 10, lng: 539 }, 1000);
  for (const position of [[179, 10, 55], { lat: 10, lon: -181 }, { lat: 10, lng: 179 }, Float64Array.of(179, 10)]) {
    expect(contains(shape, position)).toBe(true);
  }
  expect([intersects([1, 2], [361, 2]), intersects([1, 2], [1, 3]), intersects([179, 10], shape)]).toEqual([
    true,
    false,
    true,
  ]);
});

test('bad input is refused', () => {
  const shape = circle([0, 0], 1);
  expectRefusal(() => contains(shape, [37, -122]), /\[37, -122\].*swapped/);
  expectRefusal(() => contains(shape, [Number.NaN, 0]), /NaN/);
  expectRefusal(() => contains(shape, ['1', '2']), /finite numbers/);
  expectRefusal(() => contains(shape, null), /position is null/);
  expectRefusal(() => contains({ type: 'Polygon' }, [0, 0]), /fromGeoJSON/);
  expectRefusal(() => s3.containsEach(shape, Float64Array.of(0, 0, 1, 91)), /Position 1 is \[1, 91\]/);
  expectRefusal(() => s3.containsEach(shape, Float64Array.of(0, 0, 1)), /even length/);
  expectRefusal(() => s3.distanceEach(shape, Float64Array.of(0, 0), new Float64Array(0)), /at least 1 entries/);
  expectRefusal(() => circle([0, 0], -1), /radius is -1/);
  expectRefusal(() => circle([0, 0], 1, s3.PlanetModel.WGS84), /Pass an object/);
  expectRefusal(() => corridor([], 1), /no positions/);
  expectRefusal(
    () =>
      corridor(
        [
          [0, 0],
          [5e5, 4e6],
        ],
        1,
      ),
    /Vertex 1 of the line.*projected/,
  );
  expectRefusal(() => box([0, 10, 1, 5]), /south above its north/);
  expectRefusal(() => polygon([square(0, 0, 1, 1)], { winding: 'right' }), /winding is "right"/);
  expectRefusal(
    () =>
      polygon(
        [
          [
            [0, 10],
            [9e12, 10],
            [1, 20],
          ],
        ],
        { edges: 'lonlat' },
      ),
    /over the limit/,
  );
  expectRefusal(() => s3.locate(shape, [0, 0]), /Pass a corridor/);
});
