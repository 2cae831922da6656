import fc from 'fast-check';
import * as h3 from 'h3-js';
import { describe, expect, it } from 'vitest';
import { addDescendants } from '../../src/h3/descendants.js';
import { h3Cells } from '../../src/h3/index.js';
import {
  box,
  circle,
  contains,
  corridor,
  destination,
  distance,
  fromGeoJSON,
  intersects,
  PlanetModel,
  point,
  polygon,
} from '../../src/index.js';
import { arbPlanet, arbPointIn, arbPosition, arbShape } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const centerOf = (cell) => h3.cellToLatLng(cell).reverse();
const shapeOf = (cell) => polygon(h3.cellToBoundary(cell, true));
const cellAt = ([lon, lat], resolution) => h3.latLngToCell(lat, lon, resolution);
const everyCell = (resolution) => h3.getRes0Cells().flatMap((cell) => h3.cellToChildren(cell, resolution));

function expectLikeScan(shape, resolution, candidates, outlineOf = shapeOf) {
  const overlapping = candidates.filter((cell) => intersects(shape, outlineOf(cell))).sort();
  // Within a metre of a pole, H3's outlines are out by centimetres, and cells that come so near the shape are given too.
  const isInDoubt = (cell) =>
    !overlapping.includes(cell) && Math.abs(centerOf(cell)[1]) > 90 - 1e-5 && distance(shape, outlineOf(cell)) < 0.2;
  expect(h3Cells(shape, resolution).filter((cell) => !isInDoubt(cell))).toEqual(overlapping);
  expect(h3Cells(shape, resolution, { mode: 'center' })).toEqual(
    overlapping.filter((cell) => contains(shape, centerOf(cell))),
  );
  expect(h3Cells(shape, resolution, { mode: 'inside' })).toEqual(
    overlapping.filter((cell) => contains(shape, outlineOf(cell))),
  );
}

it('gives in each mode what a scan of every cell gives', () => {
  const outlines = new Map(everyCell(1).map((cell) => [cell, shapeOf(cell)]));
  fc.assert(
    fc.property(arbShape(), (shape) => expectLikeScan(shape, 1, [...outlines.keys()], (cell) => outlines.get(cell))),
    { seed: 1, numRuns: 40 },
  );
});

describe.each([2, 5, 10, 15])('at resolution %i', (resolution) => {
  const edge = h3.getHexagonEdgeLengthAvg(resolution, 'm');
  const pentagons = h3.getPentagons(resolution).map(centerOf);

  it('misses no cell round a pole, 180°, a pentagon or the edge of a face', () => {
    const betweenPentagons = h3.cellToBoundary(h3.getPentagons(0)[0], true)[0];
    for (const at of [[0, 90], [0, -90], [180, 10], pentagons[0], pentagons[7], betweenPentagons]) {
      const near = h3.gridDisk(cellAt(at, resolution), 6);
      expectLikeScan(circle(at, 3.1 * edge), resolution, near);
      expectLikeScan(corridor([destination(at, 3 * edge, 20), destination(at, 3 * edge, 190)], 0), resolution, near);
    }
  });

  it('has the cell of any point', () => {
    fc.assert(
      fc.property(arbPosition(), (at) => {
        expect(h3Cells(point(at), resolution)).toContain(cellAt(at, resolution));
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});

it("has the cell of any point beside a pole, where H3's own vertices are inexact", () => {
  for (let i = 0; i < 600; i++) {
    const at = [((i * 137.508) % 360) - 180, (i % 2 ? 1 : -1) * (90 - i * 2e-8)];
    expect(h3Cells(point(at), 15)).toContain(cellAt(at, 15));
  }
});

it('has the cell of every position in a shape, on either planet', () => {
  fc.assert(
    fc.property(arbPlanet().chain(arbShape), fc.nat(), (shape, seed) => {
      const cells = new Set(h3Cells(shape, 2));
      for (const at of fc.sample(arbPointIn(shape), { seed, numRuns: 20 })) {
        const position = [at.getLongitude(), at.getLatitude()].map((angle) => (angle * 180) / Math.PI);
        expect(cells.has(cellAt(position, 2))).toBe(true);
      }
    }),
    { seed: 3, numRuns: 20 },
  );
});

it('finds the descendants that stick out farthest from each top cell, and from cells round a pentagon', () => {
  for (const top of [...everyCell(0), ...h3.getPentagons(1).flatMap((cell) => h3.gridDisk(cell, 1))]) {
    const center = centerOf(top);
    let farthest = [top];
    for (let level = h3.getResolution(top) + 1; level <= 7; level++) {
      const children = farthest
        .flatMap((cell) => h3.cellToChildren(cell, level))
        .map((cell) => [distance(center, centerOf(cell)), cell]);
      farthest = children
        .sort((a, b) => b[0] - a[0])
        .slice(0, 8)
        .map(([, cell]) => cell);
    }
    const [cell] = farthest;
    expect(h3Cells(point(centerOf(cell)), 7)).toEqual([cell]);
  }
});

it('finds the largest cells by their vertices alone', () => {
  const sizeOf = (cell) => h3.cellArea(cell, 'm2');
  for (const top of everyCell(0)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, 3)) {
    for (const resolution of [0, 1, 4, 9]) {
      const cell = h3.cellToCenterChild(top, resolution);
      for (const vertex of h3.cellToBoundary(cell, true))
        expect(h3Cells(circle(vertex, 1e-3), resolution)).toContain(cell);
    }
  }
});

it('lists descendants as h3-js does', () => {
  for (let level = 0; level <= 15; level++) {
    for (const cell of [h3.getPentagons(level)[level % 12], cellAt([23 * level - 170, 11 * level - 80], level)]) {
      const [cells, resolution] = [[], Math.min(level + 3, 15)];
      addDescendants(cells, cell, level, resolution);
      expect(cells).toEqual(h3.cellToChildren(cell, resolution));
    }
  }
});

it('gives all of Antarctica, all of the world and none of nothing', () => {
  const countries = atlasFeatures('world-atlas/countries-10m.json', 'countries');
  expect(h3Cells(fromGeoJSON(countries.find(({ properties }) => properties.name === 'Antarctica')), 3)).toHaveLength(
    1115,
  );
  expect(h3Cells(box([-180, -90, 180, 90], { planet: PlanetModel.WGS84 }), 2, { mode: 'inside' })).toEqual(
    everyCell(2),
  );
  expect(h3Cells(fromGeoJSON(null), 15)).toEqual([]);
});

it("takes a cell's own outline to hold that cell and to touch its neighbours", () => {
  const cell = cellAt([2.35, 48.85], 6);
  expect(h3Cells(shapeOf(cell), 6, { mode: 'inside' })).toEqual([cell]);
  expect(h3Cells(shapeOf(cell), 6)).toEqual(h3.gridDisk(cell, 1).sort());
});

it('refuses bad arguments, and too many cells', () => {
  const shape = circle([0, 0], 1e6);
  for (const resolution of [-1, 16, 1.5, '3', undefined])
    expectRefusal(() => h3Cells(shape, resolution), /from 0 to 15/);
  expectRefusal(() => h3Cells(shape, 3, { mode: 'centre' }), /"overlap" or "center" or "inside"/);
  expectRefusal(() => h3Cells(shape, 3, 'center'), /Pass an object/);
  expectRefusal(() => h3Cells({ type: 'Point', coordinates: [0, 0] }, 3), /fromGeoJSON/);
  expectRefusal(() => h3Cells(shape, 15), /than the limit/);
});
