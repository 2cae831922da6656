import type { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { BOX } from '../../engine/outline/box-tree.js';
import { temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { setCapBox } from '../boxes.js';

/** A search that meets a crowd of vertices with one hash gives up after this many. */
const MOST_PROBES = 16;

/** Of the vertex whose x is at `at`. Vertices that are centimetres apart mostly differ. */
function hashAt(coords: Float64Array, at: number): number {
  const blend = ((coords[at] * 0.31 + coords[at + 1] * 0.57 + coords[at + 2] * 0.11) * 2 ** 30) | 0;
  return Math.imul(blend, 0x9e3779b1) >>> 7;
}

/** Open addressing: each entry is 0, or 1 more than the place of a vertex's x. */
function tableOf(coords: Float64Array): Int32Array {
  const table = temporaryInts(1 << (32 - Math.clz32(coords.length >> 1)));
  const mask = table.length - 1;
  for (let at = 0; at < coords.length; at += 3) {
    let entry = hashAt(coords, at);
    for (let probes = 1; probes < MOST_PROBES && table[entry & mask] !== 0; probes++) entry++;
    table[entry & mask] = at + 1;
  }
  return table;
}

/** Of a polygon that is smaller than a hemisphere and has great edges: a box round it. Otherwise one round its cap. */
function boxOf({ cap, rings: { coords, curvatures } }: PolygonRegion): Float64Array {
  const box = temporaryDoubles(BOX);
  if (cap.radius > 1 || curvatures) return setCapBox(box, 0, cap);
  // The surface rises this far at most above the hull of the vertices.
  const margin = cap.radius ** 2 / 2 + 2 * TOUCHING;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < coords.length; at += 3) {
      if (coords[at] < low) low = coords[at];
      if (coords[at] > high) high = coords[at];
    }
    box[axis] = low - margin;
    box[axis + 3] = high + margin;
  }
  return box;
}

/** Settles most pairs of polygons on a map far sooner than their edges would: neighbours nearly always have a vertex in common. */
export class Footprint {
  private readonly coords: Float64Array;
  private readonly box: Float64Array;
  private table: Int32Array | undefined = undefined;

  constructor(polygon: PolygonRegion) {
    this.coords = polygon.rings.coords;
    this.box = boxOf(polygon);
  }

  /** True only if the polygons are more than the angle apart. */
  isBeyond({ box }: Footprint, angle: number): boolean {
    for (let k = 0; k < 3; k++) {
      if (box[k] - this.box[k + 3] > angle || this.box[k] - box[k + 3] > angle) return true;
    }
    return false;
  }

  /** True only if they have a vertex in common. */
  sharesVertex(other: Footprint): boolean {
    const { coords: few } = other;
    const { coords: many } = this;
    if (few.length > many.length) return other.sharesVertex(this);
    this.table ??= tableOf(many);
    const { table } = this;
    const mask = table.length - 1;
    for (let at = 0; at < few.length; at += 3) {
      const first = hashAt(few, at);
      for (let entry = first; entry < first + MOST_PROBES && table[entry & mask] !== 0; entry++) {
        const own = table[entry & mask] - 1;
        if (many[own] === few[at] && many[own + 1] === few[at + 1] && many[own + 2] === few[at + 2]) return true;
      }
    }
    return false;
  }
}
