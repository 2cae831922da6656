import { type PlanetOptions, planetOf, radiusOf } from '../../earth/planet.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { BOX, setCapBox } from '../../engine/outline/box-tree.js';
import type { Region } from '../../engine/region/region.js';
import { gapBetween, intersects } from '../../engine/region/relate.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { IntList } from '../../util/arrays.js';
import { checkRange } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { areApart, setPolygonBox, shareVertex } from '../polygon-shortcuts.js';
import { leastMetresPerRadian, MEASURING_ERROR } from '../ruler.js';
import { ShapeIndex } from '../shape-index.js';
import type { Catalog } from './catalog.js';
import { ListedCatalog } from './listed-catalog.js';
import { gatherMeeting, packTree } from './packed-tree.js';

/**
 * Which pairs a join gives.
 *
 * @category Indexes
 */
export interface JoinOptions extends PlanetOptions {
  /** Those at most this many metres apart. 0 by default: those that share a point. */
  readonly maxDistance?: number;
}

/**
 * Pair `i` is `left[i]` and `right[i]`. They are sorted by left, and then by right.
 *
 * @category Indexes
 */
export interface JoinPairs {
  left: Uint32Array;
  right: Uint32Array;
}

/**
 * The pairs of a shape of `a` and a shape of `b` that touch, or lie within `maxDistance`. With one index, each pair of its own
 * shapes comes once, with `left` below `right`. Metres are measured on the shapes' planet, unless the options name one.
 *
 * @category Indexes
 * @example
 * ```js
 * import { box, join, ShapeIndex } from 'spatial3d';
 *
 * const plots = new ShapeIndex([box([0, 0, 1, 1]), box([1, 0, 2, 1]), box([2.5, 0, 3, 1])]);
 * const { left, right } = join(plots);
 * console.log(left.join(), right.join()); // → 0 1
 * console.log(join(plots, { maxDistance: 60_000 }).left.length); // → 2
 * ```
 */
export function join(a: ShapeIndex, b?: ShapeIndex, options?: JoinOptions): JoinPairs;
/** The pairs of one index's own shapes. */
export function join(a: ShapeIndex, options: JoinOptions): JoinPairs;
export function join(a: ShapeIndex, second?: ShapeIndex | JoinOptions, third?: JoinOptions): JoinPairs {
  const isOptions = third === undefined && isPlainObject(second);
  const [b, options] = isOptions ? [undefined, second as JoinOptions] : [second, third];
  const lefts = catalogOf(a, 'The first index');
  const rights = b === undefined ? lefts : catalogOf(b, 'The second index');
  const planets = [...lefts.planets, ...rights.planets];
  const planet = planetOf(options, planets[0]);
  const { maxDistance = 0 } = options ?? {};
  checkRange(maxDistance, 0, Infinity, 'The option maxDistance', 'metres, as a number that is not negative');
  const other = maxDistance > 0 && !options?.planet && planets.find((each) => !each.equals(planet));
  if (other) {
    throw new InvalidGeoException(
      `One shape is on ${planet} and another on ${other}. Name the planet to measure on, as in { maxDistance, planet }.`,
    );
  }

  const reach = maxDistance / leastMetresPerRadian(planet);
  const tables = new Map<Float64Array, Int32Array>();
  return pairsWhere(lefts, rights, b === undefined, reach, (left, right) => {
    const arePolygons = left instanceof PolygonRegion && right instanceof PolygonRegion;
    if (arePolygons && shareVertex(tables, left.rings.coords, right.rings.coords)) return true;
    if (arePolygons && areApart(left, right, reach)) return false;
    return maxDistance > 0 ? areWithin(planet, left, right, maxDistance) : intersects(left, right);
  });
}

function isPlainObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function catalogOf(index: unknown, name: string): Catalog {
  if (index instanceof ShapeIndex) return index.$catalog;
  throw new InvalidGeoException(`${name} is ${describe(index)}. Pass a ShapeIndex: new ShapeIndex(shapes).`);
}

/** Whether `distance` between two parts would be at most `metres`. */
function areWithin(planet: PlanetModel, a: Region, b: Region, metres: number): boolean {
  const { metric } = planet;
  const limit = metres / radiusOf(planet);
  const [[from], [to]] = [a.componentPoints, b.componentPoints];
  if (!from || !to) return false;
  const slack = TOUCHING + 2 * (a.fitError + b.fitError);
  if ((from.angleTo(to) + slack) * metric.mostStretch * (1 + MEASURING_ERROR) < limit || intersects(a, b)) return true;
  const gap = gapBetween(metric, a, b, (limit + slack) * (1 + MEASURING_ERROR));
  return gap !== undefined && radiusOf(planet) * gap.distance <= metres;
}

/** A box round each part. Shapes in a buffer are not made for it. */
function boxesOf(catalog: Catalog): Float64Array {
  const boxes = new Float64Array(BOX * catalog.partCount);
  for (let part = 0; part < catalog.partCount; part++) {
    const region = catalog instanceof ListedCatalog ? catalog.regionOf(part) : undefined;
    if (region instanceof PolygonRegion) setPolygonBox(boxes, BOX * part, region);
    else setCapBox(boxes, BOX * part, catalog.capOf(part).grown(region?.fitError ?? 0));
  }
  return boxes;
}

/** Gives at least the right parts within the angle `reach` of a left one. If those are many, tighter boxes repay a new tree. */
function searchOf(lefts: Catalog, rights: Catalog, reach: number): (part: number) => number[] {
  if (2 * lefts.partCount < rights.partCount || rights.partCount === 0)
    return (part) => rights.near(lefts.capOf(part).grown(reach));
  const tree = packTree(boxesOf(rights));
  const boxes = lefts === rights ? tree.items : boxesOf(lefts);
  const box = new Float64Array(BOX);
  return (part) => {
    const found: number[] = [];
    for (let k = 0; k < BOX; k++) box[k] = boxes[BOX * part + k] + (k < 3 ? -reach : reach);
    gatherMeeting(tree, box, found);
    return found;
  };
}

/** The owners of the parts that pass the test. Only parts that may be within the angle `reach` are tried. */
function pairsWhere(
  lefts: Catalog,
  rights: Catalog,
  isSelfJoin: boolean,
  reach: number,
  test: (left: Region, right: Region) => boolean,
): JoinPairs {
  const near = searchOf(lefts, rights, reach);
  const [left, right] = [new IntList(16), new IntList(16)];
  /** For each right shape, 1 more than the last left shape that it was paired with. */
  const pairedWith = new Uint32Array(rights.size);
  for (let part = 0; part < lefts.partCount; ) {
    const id = lefts.ownerOf(part);
    const start = right.length;
    for (; part < lefts.partCount && lefts.ownerOf(part) === id; part++) {
      for (const otherPart of near(part)) {
        const otherId = rights.ownerOf(otherPart);
        if ((isSelfJoin && otherId <= id) || pairedWith[otherId] === id + 1) continue;
        if (!test(lefts.regionOf(part), rights.regionOf(otherPart))) continue;
        pairedWith[otherId] = id + 1;
        left.push(id);
        right.push(otherId);
      }
    }
    if (right.length > start + 1) right.values.subarray(start, right.length).sort();
  }
  return { left: new Uint32Array(left.finish()), right: new Uint32Array(right.finish()) };
}
