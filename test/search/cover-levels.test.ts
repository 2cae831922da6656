import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  box,
  circle,
  contains,
  cover,
  fromGeoJSON,
  geohashGrid,
  intersects,
  point,
  s2Grid,
  tileGrid,
} from '../../src/index.js';
import { arbComposite, arbShape } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const cellsAt = (grid, level) =>
  level === grid.minLevel ? grid.roots : cellsAt(grid, level - 1).flatMap((cell) => grid.children(cell));
const s2Level = (cell) => 30 - Math.log2(Number(cell & -cell)) / 2;
const lengthOf = (cell) => cell.length;

describe.each([
  ['s2', s2Grid, 3, s2Level],
  ['geohash', geohashGrid, 2, lengthOf],
  ['tile', tileGrid, 4, lengthOf],
])('minLevel on the %s grid', (_, grid, level, levelOf) => {
  it('with an equal maxLevel, gives the cells of that level that meet the shape', () => {
    const all = cellsAt(grid, level).map((cell) => ({ cell, outline: grid.shape(cell) }));
    fc.assert(
      fc.property(arbShape(), (shape) => {
        const covering = cover(shape, grid, { minLevel: level, maxLevel: level, maxCells: 1 });
        expect(covering.map(({ cell }) => cell)).toEqual(
          all.filter(({ outline }) => intersects(shape, outline)).map(({ cell }) => cell),
        );
        for (const { cell, inside } of covering.slice(0, 40))
          if (inside) expect(contains(shape, grid.shape(cell))).toBe(true);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('merges nothing above it, and spends what is left of the budget below it', () => {
    const levels = cover(circle([10, 20], 3e6), grid, { minLevel: level, maxCells: 500 }).map(({ cell }) =>
      levelOf(cell),
    );
    expect(Math.min(...levels)).toBe(level);
    expect(Math.max(...levels)).toBeGreaterThan(level);
    expect(levels.length).toBeLessThanOrEqual(500);
  });

  it('reaches the finest level', () => {
    const covering = cover(point([12.3456789, 45.678912]), grid, { minLevel: grid.maxLevel });
    expect(covering.map(({ cell }) => grid.range(cell).min)).toEqual([grid.key([12.3456789, 45.678912])]);
  });
});

it('refuses a minLevel that is no level, or that takes too many cells', () => {
  const world = box([-180, -90, 180, 90]);
  for (const minLevel of [-1, 1.5, 31, '3', Number.NaN])
    expectRefusal(() => cover(world, s2Grid, { minLevel }), /minLevel is/);
  expectRefusal(() => cover(world, s2Grid, { minLevel: 5, maxLevel: 4 }), /from 0 to 4, the maxLevel/);
  expectRefusal(() => cover(world, s2Grid, { minLevel: 30 }), /more cells of level 30 than the limit/);
  expect(cover(world, geohashGrid, { minLevel: 0 })).toHaveLength(32);
});

describe("placing S2 cells by their corners agrees with relating the cells' shapes", () => {
  const plainGrid = { ...s2Grid };

  // Only the corners can show a cell to be inside where that takes several parts.
  it('for a union, in the cells that meet it', () => {
    fc.assert(
      fc.property(arbComposite(), (shape) => {
        const minLevel = Math.min(...cover(shape, s2Grid).map(({ cell }) => s2Level(cell)), 5);
        const [quick, plain] = [s2Grid, plainGrid].map((grid) => cover(shape, grid, { minLevel, maxLevel: minLevel }));
        expect(quick.map(({ cell }) => cell)).toEqual(plain.map(({ cell }) => cell));
        for (const [i, { cell, inside }] of quick.entries())
          if (inside !== plain[i].inside) expect([inside, contains(shape, s2Grid.shape(cell))]).toEqual([true, true]);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  it('for any other shape', () => {
    const shapes = arbShape().filter((shape) => !('addShape' in shape));
    fc.assert(
      fc.property(shapes, fc.integer({ min: 1, max: 80 }), (shape, maxCells) => {
        expect(cover(shape, s2Grid, { maxCells })).toEqual(cover(shape, plainGrid, { maxCells }));
      }),
      { seed: 2, numRuns: 100 },
    );
  });

  it.each(['Fiji', 'Norway', 'Antarctica'])('for %s', (name) => {
    const countries = atlasFeatures('world-atlas/countries-50m.json', 'countries');
    const shape = fromGeoJSON(countries.find((country) => country.properties.name === name));
    expect(cover(shape, s2Grid, { maxCells: 1500 })).toEqual(cover(shape, plainGrid, { maxCells: 1500 }));
  });
});
