import { Spare } from '../../util/spare.js';
import { Cap } from '../math/cap.js';
import { Nearest } from '../math/nearest.js';
import { TOUCHING } from '../math/resolution.js';
import { chordOf, type Vec3 } from '../math/vec3.js';
import type { Metric } from '../metric/metric.js';
import { joinChains } from '../outline/chains.js';
import { ArcOutline, EdgeOutline, type Outline } from '../outline/outline.js';
import { PartLookup, type PartSearch } from './part-lookup.js';
import { INSIDE, OUTSIDE, type Placement, Region } from './region.js';

const NO_PARTS: readonly Region[] = [];

/** Has each part near a point offer its distance. It is reused, so that nothing is allocated. */
class Offers implements PartSearch {
  limit = Number.NaN;
  private parts = NO_PARTS;
  private count = 0;
  private nearest = new Nearest();

  start(parts: readonly Region[], count: number, nearest: Nearest): this {
    this.parts = parts;
    this.count = count;
    this.nearest = nearest;
    this.limit = nearest.limit;
    return this;
  }

  visit(id: number, point: Vec3): void {
    if (id < this.count) this.parts[id].offerTo(point, this.nearest, id);
    this.limit = this.nearest.limit;
  }
}

const offers = new Spare(() => new Offers());

/** Any number of regions, which may overlap. */
export class UnionRegion extends Region {
  /** The parts are the first `count` of this list, which a union made by `plus` may have lengthened. */
  private list: Region[];
  private count: number;
  private lookup: PartLookup;
  private knownParts: readonly Region[] | undefined = undefined;
  /** The part that last filled a point. The points of an overlay come in order along its edges. */
  private lastFilled = 0;
  private mostFitError = Number.NaN;
  private allHaveOutlines: boolean | undefined = undefined;

  constructor(regions: readonly Region[]) {
    super();
    this.list = [];
    for (const region of regions) for (const part of region.parts) this.list.push(part);
    this.count = this.list.length;
    this.lookup = new PartLookup(this.list);
  }

  /** This union and one more region. It takes over the indexes built so far, so that growing part by part is cheap. */
  plus(region: Region): UnionRegion {
    if (this.count < this.list.length) return new UnionRegion([this, region]);
    const grown = new UnionRegion([]);
    for (const part of region.parts) this.list.push(part);
    [grown.list, grown.count, grown.lookup] = [this.list, this.list.length, this.lookup];
    return grown;
  }

  holds(point: Vec3): boolean {
    return this.firstPart(point) >= 0;
  }

  fills(point: Vec3): boolean {
    const { list, count, lastFilled } = this;
    if (count > 0 && list[lastFilled].fills(point)) return true;
    for (const id of this.lookup.candidates(point)) {
      if (id === lastFilled || id >= count || !list[id].fills(point)) continue;
      this.lastFilled = id;
      return true;
    }
    return false;
  }

  override get isEmpty(): boolean {
    return this.parts.every(({ isEmpty }) => isEmpty);
  }

  override get dimension(): 0 | 1 | 2 {
    return this.parts.reduce<0 | 1 | 2>((most, { dimension }) => (dimension > most ? dimension : most), 0);
  }

  override get fitError(): number {
    if (Number.isNaN(this.mostFitError))
      this.mostFitError = this.parts.reduce((most, part) => Math.max(most, part.fitError), 0);
    return this.mostFitError;
  }

  override get hasOutline(): boolean {
    this.allHaveOutlines ??= this.parts.every((part) => part.hasOutline);
    return this.allHaveOutlines;
  }

  override get parts(): readonly Region[] {
    this.knownParts ??= this.list.slice(0, this.count);
    return this.knownParts;
  }

  override get partCount(): number {
    return this.count;
  }

  override narrowedTo(cap: Cap): Region | undefined {
    const ids = this.idsNear(cap);
    return ids.length > 1 ? this : ids.length === 1 ? this.list[ids[0]] : undefined;
  }

  override firstPart(point: Vec3): number {
    const id = this.lookup.first(point);
    return id < this.count ? id : -1;
  }

  /** The ascending numbers of the parts that hold the point. */
  allParts(point: Vec3): number[] {
    return this.lookup.candidates(point).filter((id) => id < this.count && this.list[id].holds(point));
  }

  override idsNear(cap: Cap): number[] {
    const ids = this.lookup.within(cap.center, cap.radius);
    return this.count === this.list.length ? ids : ids.filter((id) => id < this.count);
  }

  override partsNear(cap: Cap): readonly Region[] {
    return this.idsNear(cap).map((id) => this.list[id]);
  }

  override searchParts(cap: Cap, reach: number, visit: (part: Region, id: number) => number): void {
    const limitAt = (angle: number): number => (angle < 0 ? -1 : (chordOf(cap.radius + angle) + TOUCHING) ** 2);
    const search = {
      limit: limitAt(reach),
      visit: (id: number): void => {
        if (id < this.count) search.limit = limitAt(visit(this.list[id], id));
      },
    };
    this.lookup.search(cap.center, search);
  }

  override outlineNear(cap: Cap): Outline {
    return new ArcOutline(this.partsNear(cap).flatMap((part) => [...part.outlineNear(cap).arcs()]));
  }

  override edgePoints(): readonly Vec3[] {
    return this.parts.flatMap((part) => part.edgePoints());
  }

  override place(cap: Cap): Placement {
    let result: Placement = OUTSIDE;
    for (const part of this.partsNear(cap)) {
      const placement = part.place(cap);
      if (placement === INSIDE) return INSIDE;
      if (placement !== OUTSIDE) result = placement;
    }
    return result;
  }

  override nearestPoint(point: Vec3, metric: Metric): Vec3 | undefined {
    let best: Vec3 | undefined;
    let least = Infinity;
    this.searchParts(new Cap(point, 0), Math.PI, (part) => {
      const candidate = part.nearestPoint(point, metric);
      const distance = candidate ? metric.distance(point, candidate) : Infinity;
      if (distance < least) [best, least] = [candidate, distance];
      return least / metric.leastStretch;
    });
    return best;
  }

  override offerTo(point: Vec3, nearest: Nearest, id: number): void {
    const search = offers.borrow().start(this.list, this.count, nearest);
    this.lookup.search(point, search);
    offers.giveBack(search.start(NO_PARTS, 0, nearest));
    if (nearest.id >= 0) nearest.id = id;
  }

  protected makeCap(): Cap {
    return Cap.enclosing(this.parts.map((part) => part.cap));
  }

  protected makeOutline(): Outline {
    return new EdgeOutline(joinChains(this.parts.map((part) => part.outline.chains)));
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    return this.parts.flatMap((part) => part.componentPoints);
  }
}

export const unionOf = (regions: readonly Region[]): Region =>
  regions.length === 1 ? regions[0] : new UnionRegion(regions);

/** The union of some of a region's parts. */
export function partsWhere(region: Region, isKept: (part: Region) => boolean): Region {
  return region.parts.every(isKept) ? region : unionOf(region.parts.filter(isKept));
}
