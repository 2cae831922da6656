import FlatQueue from 'flatqueue';
import { Locator, readQuery } from '../../earth/locator.js';
import { type Position, readDegrees } from '../../earth/position.js';
import { Cap } from '../../engine/math/cap.js';
import { convertDegrees } from '../../engine/math/degrees.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { BOX, boxesMeet, setCapBox } from '../../engine/outline/box-tree.js';
import type { Region } from '../../engine/region/region.js';
import { UnionRegion } from '../../engine/region/union-region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { refuseDamage } from '../../shapes/record/shape-of-record.js';
import { regionOf } from '../../shapes/region-of.js';
import { angleToBox } from '../boxes.js';
import { checkAttached, OpenedBuffer, type OpenOptions } from '../index-buffer.js';
import type { Catalog } from './catalog.js';
import { BOX_BYTES, CAP_BYTES, COUNTS_AT, type Counts, checkPlace, FORMAT, Layout } from './layout.js';
import { ROOT, slotOf } from './packed-tree.js';
import { StoredShapes } from './stored-shapes.js';

/** Grids answer many times faster than the tree, but need every part. They pay after this many positions for each part, */
const POSITIONS_FOR_EACH_PART = 4;
const FEWEST_POSITIONS = 4096;
/** and only if those have been spread widely enough to make this share of the parts. */
const SHARE_MADE = 1 / 16;

// No user code runs while these are in use.
const queryBox = new Float64Array(BOX);
const nodeBox = new Float64Array(BOX);

/** Shapes that are read in place from a buffer. */
export class StoredCatalog implements Catalog {
  readonly size: number;
  readonly partCount: number;
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly layout: Layout;
  private readonly shapes: StoredShapes;
  private positions = 0;
  private union: UnionRegion | undefined = undefined;
  private locator: Locator | undefined = undefined;

  constructor(source: ArrayBufferLike | ArrayBufferView, options: OpenOptions | undefined) {
    const opened = new OpenedBuffer(source, FORMAT, options);
    this.bytes = opened.bytes;
    this.view = opened.view;
    this.layout = new Layout([0, 1, 2, 3, 4].map((i) => this.intAt(COUNTS_AT, i)) as Counts);
    this.size = this.layout.shapeCount;
    this.partCount = this.layout.partCount;
    opened.checkLength(this.layout.byteLength, `its ${this.size} shapes`);
    if (opened.mustVerify) opened.checkChecksum();
    this.shapes = new StoredShapes(this.view, this.layout);
  }

  get planets(): readonly PlanetModel[] {
    checkAttached(this.bytes);
    return this.shapes.planets;
  }

  shape(id: number): GeoShape {
    return this.shapes.shapeOf(this.intAt(this.layout.shapeRecords, id));
  }

  planetOf(id: number): PlanetModel {
    const { planets } = this;
    return planets.length === 1 ? planets[0] : this.shapes.planetOf(this.intAt(this.layout.shapeRecords, id));
  }

  ownerOf(part: number): number {
    return checkPlace(this.intAt(this.layout.owners, part), this.size, 'shape');
  }

  capOf(part: number): Cap {
    const { view } = this;
    const at = this.layout.caps + CAP_BYTES * part;
    checkAttached(this.bytes);
    const center = new Vec3(view.getFloat64(at, true), view.getFloat64(at + 8, true), view.getFloat64(at + 16, true));
    return new Cap(center, view.getFloat64(at + 24, true));
  }

  regionOf(part: number): Region {
    const region = regionOf(this.shapes.shapeOf(this.intAt(this.layout.partRecords, part)));
    return region instanceof UnionRegion ? refuseDamage(`Part ${part} of the index's buffer is a composite`) : region;
  }

  first(position: Position): number {
    checkAttached(this.bytes);
    return this.locator
      ? this.locator.firstAt(readQuery(position))
      : this.firstAt(readDegrees(Vec3.scratch(), position));
  }

  firstAt(lonLat: Vec3): number {
    checkAttached(this.bytes);
    if (this.locator) return this.locator.firstAt(lonLat);
    const point = convertDegrees(lonLat);
    return this.candidates(point).find((part) => this.regionOf(part).holds(point)) ?? -1;
  }

  holding(point: Vec3): number[] {
    checkAttached(this.bytes);
    return this.union?.allParts(point) ?? this.candidates(point).filter((part) => this.regionOf(part).holds(point));
  }

  near(cap: Cap): number[] {
    const parts: number[] = [];
    checkAttached(this.bytes);
    setCapBox(queryBox, 0, cap);
    if (this.partCount > 0) this.gather(ROOT, cap, parts);
    return parts.length > 1 ? parts.sort((a, b) => a - b) : parts;
  }

  search(point: Vec3, firstReach: number, visit: (part: number) => number): void {
    const { layout } = this;
    /** Nodes, and the complements of parts. */
    const queue = new FlatQueue<number>();
    let reach = firstReach;
    const offer = (item: number, angle: number): void => {
      if (angle <= reach) queue.push(item, angle);
    };
    if (this.partCount > 0) offer(ROOT, 0);
    while (queue.length > 0 && (queue.peekValue() as number) <= reach) {
      checkAttached(this.bytes);
      const node = queue.pop() as number;
      if (node < 0) reach = visit(~node);
      else if (node < layout.firstLeaf) {
        for (const child of [2 * node, 2 * node + 1]) offer(child, angleToBox(this.boxOf(child), 0, point));
      } else {
        for (let slot = slotOf(layout.partCount, node), end = slotOf(layout.partCount, node, 1); slot < end; slot++) {
          const part = this.partAt(slot);
          const { center, radius } = this.capOf(part);
          offer(~part, point.angleTo(center) - radius - TOUCHING);
        }
      }
    }
  }

  private candidates(point: Vec3): number[] {
    const { partCount } = this;
    const isDue = ++this.positions > POSITIONS_FOR_EACH_PART * partCount + FEWEST_POSITIONS;
    if (isDue && this.shapes.count >= SHARE_MADE * partCount) {
      this.union = new UnionRegion(Array.from({ length: partCount }, (_, part) => this.regionOf(part)));
      this.locator = new Locator(this.union);
    }
    return this.near(new Cap(point, 0));
  }

  private gather(node: number, cap: Cap, parts: number[]): void {
    const { layout } = this;
    if (!boxesMeet(this.boxOf(node), 0, queryBox, 0)) return;
    if (node < layout.firstLeaf) {
      this.gather(2 * node, cap, parts);
      this.gather(2 * node + 1, cap, parts);
      return;
    }
    for (let slot = slotOf(layout.partCount, node), end = slotOf(layout.partCount, node, 1); slot < end; slot++) {
      const part = this.partAt(slot);
      if (!this.capOf(part).isClearOf(cap)) parts.push(part);
    }
  }

  private boxOf(node: number): Float64Array {
    const at = this.layout.boxes + BOX_BYTES * (node - ROOT);
    for (let i = 0; i < BOX; i++) nodeBox[i] = this.view.getFloat64(at + 8 * i, true);
    return nodeBox;
  }

  private partAt(slot: number): number {
    return checkPlace(this.intAt(this.layout.slots, slot), this.partCount, 'part');
  }

  private intAt(section: number, index: number): number {
    checkAttached(this.bytes);
    return this.view.getUint32(section + 4 * index, true);
  }
}
