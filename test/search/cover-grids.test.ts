import fc from 'fast-check';
import ngeohash from 'ngeohash';
import { s2 } from 's2js';
import { describe, expect, it } from 'vitest';
import { bbox, contains, geohashGrid, s2Grid, tileGrid } from '../../src/index.js';
import { arbPosition } from '../../src/testing/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';

const check = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 400 });
const grids = { geohash: geohashGrid, tile: tileGrid, s2: s2Grid };
const degrees = (radians) => (radians * 180) / Math.PI;
const s2LeafAt = ([lon, lat]) => s2.cellid.fromLatLng(s2.LatLng.fromDegrees(lat, lon));

const arbGeohash = fc.tuple(arbPosition(), fc.integer({ min: 1, max: 12 })).map(([[lon, lat], length]) => {
  return ngeohash.encode(lat, lon, length);
});
const arbQuadkey = fc.string({ unit: fc.constantFrom(...'0123'), minLength: 1, maxLength: 30, size: 'max' });
const arbS2Cell = fc
  .tuple(arbPosition(), fc.integer({ min: 0, max: 30 }))
  .map(([position, level]) => s2.cellid.parent(s2LeafAt(position), level));
const arbCell = { geohash: arbGeohash, tile: arbQuadkey, s2: arbS2Cell };

describe('stored keys', () => {
  // Users keep these in their databases. The file comes from ngeohash, s2js and the web-map formula, and never changes.
  it.each(readFixture('golden/cell-keys.jsonl'))('stay the same at $position', ({ position, geohash, tile, s2 }) => {
    expect(Object.values(grids).map((grid) => grid.key(position))).toEqual([geohash, tile, BigInt(s2)]);
  });
});

describe('geohashGrid', () => {
  it('has the keys of ngeohash', () => {
    check(arbPosition(), ([lon, lat]) => {
      expect(geohashGrid.key([lon, lat])).toBe(ngeohash.encode(lat, lon, 12));
    });
  });

  it('has its boxes, and its keys on their corners and one rounding away', () => {
    check(arbGeohash, fc.constantFrom(1, 1 + 2 ** -52, 1 - 2 ** -53), (cell, nudge) => {
      const [south, west, north, east] = ngeohash.decode_bbox(cell);
      const { topLat, bottomLat, leftLon, rightLon } = geohashGrid.shape(cell);
      for (const [i, side] of [bottomLat, leftLon, topLat, rightLon].entries()) {
        expectNear(degrees(side), [south, west, north, east][i], 1e-13);
      }
      for (const lon of [west * nudge, east * nudge].filter((lon) => Math.abs(lon) <= 180)) {
        for (const lat of [south * nudge, north * nudge]) {
          expect(geohashGrid.key([lon, lat])).toBe(ngeohash.encode(lat, lon, 12));
        }
      }
    });
  });
});

describe('tileGrid', () => {
  it('numbers tiles as web maps do', () => {
    check(arbQuadkey, (cell) => {
      const axis = (bit) => [...cell].reduce((index, digit) => 2 * index + ((digit >> bit) & 1), 0);
      const [x, y, tiles] = [axis(0), axis(1), 2 ** cell.length];
      const lonAt = (column) => (column / tiles) * 360 - 180;
      const latAt = (row) => degrees(2 * Math.atan(Math.exp(Math.PI * (1 - (2 * row) / tiles)))) - 90;
      expect(tileGrid.key([lonAt(x + 0.5), latAt(y + 0.5)]).slice(0, cell.length)).toBe(cell);
      expect(tileGrid.key([lonAt(x), latAt(y + 0.5)]).slice(0, cell.length)).toBe(cell);
      const sides = [lonAt(x), y + 1 === tiles ? -90 : latAt(y + 1), lonAt(x + 1), y === 0 ? 90 : latAt(y)];
      for (const [i, side] of bbox(tileGrid.shape(cell)).entries()) expectNear(side, sides[i], 1e-9);
    });
  });

  it('puts what lies beyond 85.05° in the top and bottom rows', () => {
    expect(tileGrid.key([-180, 86])).toBe('0'.repeat(30));
    expect(tileGrid.key([180, -90])).toBe('3'.repeat(30));
    expect(tileGrid.key([10, 89])).toBe(tileGrid.key([10, 85.06]));
    expect(tileGrid.key([10, 85.05])).not.toBe(tileGrid.key([10, 85.06]));
  });
});

describe('s2Grid', () => {
  it('has the leaf ids of s2js, signed', () => {
    check(arbPosition(), (position) => {
      expect(s2Grid.key(position)).toBe(BigInt.asIntN(64, s2LeafAt(position)));
    });
  });

  it('has its children, ranges and corners, and its keys on those corners', () => {
    expect(s2Grid.roots).toEqual([0, 1, 2, 3, 4, 5].map(s2.cellid.fromFace));
    check(arbS2Cell, (cell) => {
      expect(s2Grid.children(cell)).toEqual(s2.cellid.isLeaf(cell) ? [] : s2.cellid.children(cell));
      const [min, max] = [s2.cellid.rangeMin(cell), s2.cellid.rangeMax(cell)].map((id) => BigInt.asIntN(64, id));
      expect(s2Grid.range(cell)).toEqual({ min, max });
      for (const [i, corner] of s2Grid.shape(cell).s2Corners.entries()) {
        const { x, y, z } = s2.Cell.fromCellID(cell).vertex(i).vector;
        expectNear(corner.arcDistance(x, y, z), 0, 1e-15);
        const position = [degrees(corner.getLongitude()), degrees(corner.getLatitude())];
        expect(s2Grid.key(position)).toBe(BigInt.asIntN(64, s2LeafAt(position)));
      }
    });
  });

  it('reads a cell that comes back signed from a database', () => {
    const cell = s2.cellid.fromToken('89c25');
    expect(s2Grid.children(BigInt.asIntN(64, cell))).toEqual(s2Grid.children(cell));
  });
});

describe.each(Object.entries(grids))('the %s grid', (name, grid) => {
  const rangesOf = (cells) => cells.map(grid.range).sort((a, b) => (a.min < b.min ? -1 : 1));
  const expectUnbroken = (ranges) =>
    expect(ranges.slice(0, -1).map(({ max }) => grid.nextKey(max))).toEqual(ranges.slice(1).map(({ min }) => min));

  it('has one cell at each level whose range holds a key, and whose shape holds the position', () => {
    fc.assert(
      fc.property(arbPosition(), (position) => {
        const key = grid.key(position);
        let level = grid.minLevel;
        for (let cells = grid.roots; cells.length > 0; level++) {
          const holders = cells.filter((cell) => grid.range(cell).min <= key && key <= grid.range(cell).max);
          expect(holders.length).toBe(1);
          expect(contains(grid.shape(holders[0]), position)).toBe(true);
          cells = grid.children(holders[0]);
        }
        expect(level - 1).toBe(grid.maxLevel);
      }),
      { seed: 5, numRuns: 150 },
    );
  });

  it('shares out all keys among the roots, and those of a cell among its children', () => {
    const top = rangesOf(grid.roots);
    expectUnbroken(top);
    expect(grid.nextKey(top.at(-1).max)).toBeUndefined();
    check(arbCell[name], (cell) => {
      const ranges = rangesOf(grid.children(cell));
      fc.pre(ranges.length > 0);
      expectUnbroken(ranges);
      expect({ min: ranges[0].min, max: ranges.at(-1).max }).toEqual(grid.range(cell));
    });
  });

  it('reads every form of position, and wraps longitudes', () => {
    const forms = [[370.5, 20], [10.5, 20, 300], { lat: 20, lon: 10.5 }, { lat: 20, lng: -349.5 }];
    for (const position of forms) expect(grid.key(position)).toBe(grid.key([10.5, 20]));
  });

  it('refuses bad positions and cells', () => {
    expectRefusal(() => grid.key([20, 100]), /may be swapped/);
    expectRefusal(() => grid.key([Number.NaN, 0]), /NaN/);
    const bad = [undefined, 12, '', 'a', '0'.repeat(31), 0n, 2n, 0xd000000000000000n, 2n ** 64n + 1n, 1n - 2n ** 64n];
    for (const cell of bad) {
      for (const method of [grid.shape, grid.range, grid.children]) expectRefusal(() => method(cell), /The cell is/);
    }
  });
});
