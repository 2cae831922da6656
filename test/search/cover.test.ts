import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  area,
  box,
  circle,
  contains,
  corridor,
  cover,
  destination,
  fromGeoJSON,
  GeoBaseDistanceShape,
  GeoCompositeAreaShape,
  geohashGrid,
  intersects,
  keyRanges,
  PlanetModel,
  point,
  s2Grid,
  tileGrid,
} from '../../src/index.js';
import {
  arbBox,
  arbCircle,
  arbComposite,
  arbExactCircle,
  arbPath,
  arbPlanet,
  arbPointIn,
  arbPointNearEdge,
  arbPointShape,
  arbPolygon,
  arbPosition,
  arbS2Shape,
  arbSolid,
} from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';

/** A user's grid, unlike ours: bands of longitude cut in three, with arrays for cells and numbers for keys. */
const STRIPS = 3 ** 12;
const stripGrid = {
  minLevel: 0,
  maxLevel: 12,
  roots: [[0, STRIPS]],
  children: ([first, count]) => [0, 1, 2].map((i) => [first + (i * count) / 3, count / 3]),
  shape: ([first, count]) => box([(first / STRIPS) * 360 - 180, -90, ((first + count) / STRIPS) * 360 - 180, 90]),
  range: ([first, count]) => ({ min: first, max: first + count - 1 }),
  key: ([lon]) => Math.min(Math.floor(((lon + 180) / 360) * STRIPS), STRIPS - 1),
  nextKey: (key) => key + 1,
};

const builtIn = Object.entries({ geohash: geohashGrid, tile: tileGrid, s2: s2Grid });
const grids = [...builtIn, ["user's", stripGrid]];
const positionOf = (at) => [at.getLongitude(), at.getLatitude()].map((angle) => (angle * 180) / Math.PI);
const world = box([-180, -90, 180, 90]);

/** Checks the budget, the form of the ranges, and their answer for each position against `contains`. */
function expectSound(shape, grid, options, positionsFor) {
  const covering = cover(shape, grid, options);
  const rootsMet = cover(shape, grid, { maxLevel: grid.minLevel }).length;
  expect(covering.length).toBeLessThanOrEqual(Math.max(options.maxCells, rootsMet));
  const ranges = keyRanges(covering, grid);
  for (const [i, next] of ranges.slice(1).entries()) {
    expect(ranges[i].max < next.min).toBe(true);
    expect(ranges[i].inside === next.inside && grid.nextKey(ranges[i].max) === next.min).toBe(false);
  }
  const cellRanges = covering.map(({ cell, inside }) => ({ ...grid.range(cell), inside }));
  for (const position of positionsFor(covering)) {
    const key = grid.key(position);
    const [inCells, inRanges] = [cellRanges, ranges].map((list) =>
      list.filter(({ min, max }) => min <= key && key <= max).map(({ inside }) => inside),
    );
    const allowed = contains(shape, position) ? ['true', 'false'] : ['', 'false'];
    if (!allowed.includes(String(inCells)) || String(inCells) !== String(inRanges)) {
      expect.fail(`At ${position}, contains is ${contains(shape, position)}; cells [${inCells}], ranges [${inRanges}]`);
    }
  }
  return covering;
}

const sample = (arbitrary, seed, numRuns) => fc.sample(arbitrary, { seed, numRuns });

/** Positions round the shape's outline, and round the outlines of its cells. */
const probes = (shape, grid, seed) => (covering) => [
  ...sample(arbPosition(), seed, 10),
  ...[
    ...sample(arbPointNearEdge(shape), seed, 30),
    ...(covering.length > 0 ? sample(arbPointIn(shape), seed, 10) : []),
    ...covering.flatMap(({ cell }, i) => sample(arbPointNearEdge(grid.shape(cell)), seed + i, 2)),
  ].map(positionOf),
];

const kinds = {
  arbPointShape,
  arbCircle,
  arbExactCircle,
  arbBox,
  arbPath,
  arbPolygon,
  arbS2Shape,
  arbComposite,
  arbSolid,
};

describe.each(grids)('a covering on the %s grid', (_, grid) => {
  it.each(Object.entries(kinds))('agrees with brute force for %s', (_, arbKind) => {
    const shapes = arbPlanet().chain(arbKind);
    fc.assert(
      fc.property(shapes, fc.integer({ min: 1, max: 60 }), fc.nat(), (shape, maxCells, seed) => {
        expectSound(shape, grid, { maxCells }, probes(shape, grid, seed));
      }),
      { seed: 5, numRuns: 12 },
    );
  });

  it('loses nothing of a shape whose outline is on the edges of cells', () => {
    const arbCell = fc.array(fc.nat(), { minLength: 1, maxLength: 12, size: 'max' }).map((choices) => {
      const pick = (cells, choice) => cells[choice % cells.length];
      return choices.slice(1).reduce((cell, choice) => pick(grid.children(cell), choice), pick(grid.roots, choices[0]));
    });
    fc.assert(
      fc.property(arbCell, fc.nat(), (cell, seed) => {
        const shape = grid.shape(cell);
        expectSound(shape, grid, { maxCells: 40 }, probes(shape, grid, seed));
      }),
      { seed: 5, numRuns: 15 },
    );
  });

  it.each([
    [0, 0],
    [45, 0],
    [180, 0],
    [-180, 45],
    [0, 90],
    [77, -90],
    [10, 87],
  ])('loses no spelling of the point %d, %d, nor what is within the resolution of it', (...at) => {
    const around = (from, metres) => [0, 45, 90, 180, 225, 270].map((way) => destination(from, metres, way));
    const spellings = [-180, -100, 0, 33, 180].map((lon) => [lon, at[1]]);
    for (const center of [at, ...around(at, 6.3e-6)]) {
      expectSound(point(center), grid, { maxCells: 8 }, () => [at, ...spellings, ...around(at, 5e-8)]);
    }
  });

  it('loses no position on an edge that a point holds only by rounding', () => {
    for (const lat of [0, 10, 33, 61]) {
      const resolution = 180e-12 / Math.PI / Math.cos((lat * Math.PI) / 180);
      for (const lon of [-resolution, resolution]) {
        expectSound(point([lon, lat]), grid, { maxCells: 8, maxLevel: 3 }, () => [[0, lat]]);
      }
    }
  });

  it('is the roots for the world, in one range, and nothing for an empty shape', () => {
    for (const shape of [world, circle([3, 4], 3e7)]) {
      const covering = cover(shape, grid, { maxCells: 1 });
      expect(covering).toEqual(grid.roots.map((cell) => ({ cell, inside: true })));
      expect(keyRanges(covering, grid).length).toBe(1);
    }
    expect(cover(new GeoCompositeAreaShape(PlanetModel.SPHERE), grid)).toEqual([]);
    expect(keyRanges([], grid)).toEqual([]);
  });
});

/** A user's shape, known only by its answers. */
class Wrapper extends GeoBaseDistanceShape {
  constructor(inner) {
    super(inner.getPlanetModel());
    this.inner = inner;
  }
  isWithin(...at) {
    return this.inner.isWithin(...at);
  }
  distance() {
    return 0;
  }
}

class Outlined extends Wrapper {
  outlineShapes() {
    return [this.inner];
  }
}

class Measured extends Wrapper {
  getEdgePoints() {
    return this.inner.getEdgePoints();
  }
  outsideDistance(...args) {
    return this.inner.computeOutsideDistance(...args);
  }
}

class Asked extends Measured {
  intersects(...args) {
    return this.inner.intersects(...args);
  }
}

describe.each(builtIn)('the %s grid', (_, grid) => {
  const disc = circle([179.8, -17], 50_000);
  const areaOf = (covering) => covering.reduce((sum, { cell }) => sum + area(grid.shape(cell)), 0);

  it.each([
    [Outlined, true],
    [Asked, true],
    [Measured, false],
  ])("covers a user's shape of the kind %o", (Kind, knowsInside) => {
    const covering = expectSound(new Kind(disc), grid, { maxCells: 60 }, probes(disc, grid, 5));
    expect(covering.some(({ inside }) => inside)).toBe(knowsInside);
    expect(areaOf(covering) / area(disc)).toBeLessThan(2);
  });

  it('spends its budget on a tighter fit', () => {
    for (const [maxCells, slack] of [
      [64, 0.5],
      [1000, 0.04],
    ]) {
      const covering = cover(disc, grid, { maxCells });
      expect(covering.length).toBeGreaterThan(0.9 * maxCells);
      expect(areaOf(covering) / area(disc)).toBeLessThan(1 + slack);
      expect(areaOf(covering.filter(({ inside }) => inside)) / area(disc)).toBeGreaterThan(1 - 2 * slack);
    }
    expect(cover(disc, grid)).toEqual(cover(disc, grid, { maxCells: 64, maxLevel: Infinity }));
  });

  it('relates a number of cells that is linear in the budget', () => {
    for (const maxCells of [500, 5000]) {
      let related = 0;
      const shape = (cell) => ++related && grid.shape(cell);
      cover(disc, { ...grid, shape }, { maxCells });
      expect(related / maxCells).toBeLessThan(2 * grid.children(grid.roots[0]).length);
    }
  });

  it('takes a point down to its finest cell', () => {
    const position = [77.5946, 12.9716];
    expect(cover(point(position), grid, { maxCells: 1 })).toEqual([{ cell: grid.key(position), inside: false }]);
  });

  it('stops at maxLevel, with exactly the cells that meet the shape, and no full set of like siblings', () => {
    const line = [
      [170, 60],
      [-120, 88],
      [0, -20],
    ];
    const shape = corridor(line, 900_000);
    const maxLevel = grid === geohashGrid ? 2 : 4;
    const covering = cover(shape, grid, { maxCells: 1_000_000, maxLevel });
    const expected = (cell, level) => {
      if (!intersects(shape, grid.shape(cell))) return [];
      if (level === maxLevel) return [{ cell, inside: contains(shape, grid.shape(cell)) }];
      const children = grid.children(cell);
      const found = children.flatMap((child) => expected(child, level + 1));
      const isFull = children.every((child, i) => found[i]?.cell === child && found[i].inside === found[0].inside);
      return isFull ? [{ cell, inside: found[0].inside }] : found;
    };
    expect(covering).toEqual(grid.roots.flatMap((root) => expected(root, grid.minLevel)));
  });

  it('marks a cell inside that takes two parts of a union to fill', () => {
    const halves = [box([-180, -90, 180, 10.1]), box([-180, 0.1, 180, 90])];
    const union = new GeoCompositeAreaShape(PlanetModel.SPHERE);
    for (const half of halves) union.addShape(half);
    expect(cover(union, grid, { maxCells: 2000 })).toEqual(cover(world, grid));
  });

  it('gives each point of a MultiPoint a cell', () => {
    const coordinates = Array.from({ length: 20 }, (_, i) => [17.3 * i - 171, 7.7 * i - 70.1]);
    const covering = expectSound(
      fromGeoJSON({ type: 'MultiPoint', coordinates }),
      grid,
      { maxCells: 20 },
      () => coordinates,
    );
    expect(covering.length).toBe(20);
    expect(keyRanges(covering, grid).every(({ min, max }) => min === max)).toBe(true);
  });
});

describe('keyRanges', () => {
  const cells = (inside, ...ids) => ids.map((cell) => ({ cell, inside }));
  const range = (min, max, inside) => ({ min: min.padEnd(12, '0'), max: max.padEnd(12, 'z'), inside });

  it('sorts, and merges neighbours that are alike', () => {
    const covering = Object.freeze([...cells(true, 'b0', '9', '8z'), ...cells(false, 'b3', 'b1')].map(Object.freeze));
    expect(keyRanges(covering, geohashGrid)).toEqual([
      range('8z', 'b0', true),
      range('b1', 'b1', false),
      range('b3', 'b3', false),
    ]);
    expect(keyRanges(covering, { ...geohashGrid, nextKey: undefined }).length).toBe(5);
  });

  it('absorbs repeated and nested cells', () => {
    const covering = [...cells(false, 'u0', 'u', 'd'), ...cells(true, 'u', 'd0', 'dz')];
    expect(keyRanges(covering, geohashGrid)).toEqual([range('d', 'd', false), range('u', 'u', true)]);
  });

  it('keeps S2 faces 3 and 4 apart, where the sign flips', () => {
    expect(keyRanges(cells(true, s2Grid.roots[3], s2Grid.roots[4]), s2Grid)).toEqual([
      { min: 1n - 2n ** 63n, max: -3n * 2n ** 61n - 1n, inside: true },
      { min: 3n * 2n ** 61n + 1n, max: 2n ** 63n - 1n, inside: true },
    ]);
  });
});

describe('bad input', () => {
  const disc = circle([0, 0], 1000);

  it('is refused by cover', () => {
    expectRefusal(() => cover([0, 0], s2Grid), /The shape is \[0, 0\]/);
    for (const grid of [undefined, 's2', {}, { ...s2Grid, maxLevel: Infinity }]) {
      expectRefusal(() => cover(disc, grid), /The grid is .*Pass geohashGrid/);
    }
    expectRefusal(() => cover(disc, s2Grid, 8), /The options are 8/);
    for (const maxCells of [0, 1.5, Number.NaN, '8', null, 1_000_001, Infinity]) {
      expectRefusal(() => cover(disc, s2Grid, { maxCells }), /maxCells is .*limit of 1000000/);
    }
    for (const maxLevel of [0, 2.5, Number.NaN, '3']) {
      expectRefusal(() => cover(disc, geohashGrid, { maxLevel }), /maxLevel is .*at least 1/);
    }
    expectRefusal(() => cover(disc, { ...stripGrid, shape: () => [0, 0, 1, 1] }), /grid's shape is \[0, 0, 1, 1\]/);
    expectRefusal(() => cover(disc, { ...stripGrid, children: () => undefined }), /grid's children is undefined/);
  });

  it('is refused by keyRanges', () => {
    expectRefusal(() => keyRanges(disc, s2Grid), /The covering is/);
    expectRefusal(() => keyRanges([]), /The grid is undefined/);
    expectRefusal(() => keyRanges(['u4'], geohashGrid), /Entry 0 of the covering is "u4"/);
    expectRefusal(() => keyRanges(cover(disc, geohashGrid), s2Grid), /Pass an S2 cell id/);
    expectRefusal(
      () => keyRanges(cover(disc, stripGrid), { ...stripGrid, range: () => [0, 1] }),
      /Return { min, max }/,
    );
  });
});
