// These settle most pairs of polygons on a map far sooner than their edges would.

import type { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { TOUCHING } from '../engine/math/resolution.js';
import type { Vec3 } from '../engine/math/vec3.js';
import { setCapBox } from '../engine/outline/box-tree.js';
import { temporaryInts } from '../util/arrays.js';

/** Polygons with more coordinates than this between them are left to their trees. */
const MOST_SCANNED = 3000;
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

/** Whether it lies in the hull of its vertices, and is small enough for a flat map to show it well. */
const isSmallAndStraight = ({ cap, rings }: PolygonRegion): boolean => cap.radius < 0.2 && !rings.curvatures;

/** A box round all that can touch the polygon. For a small one with great edges, it is tighter than that of its cap. */
export function setPolygonBox(boxes: Float64Array, at: number, polygon: PolygonRegion): void {
  const { cap, rings } = polygon;
  if (!isSmallAndStraight(polygon)) setCapBox(boxes, at, cap);
  // The surface rises this far at most above the hull of the vertices.
  else setVerticesBox(boxes, at, rings.coords, cap.radius ** 2 / 2 + 2 * TOUCHING);
}

function setVerticesBox(boxes: Float64Array, at: number, coords: Float64Array, margin: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < coords.length; i += 3) {
      if (coords[i] < low) low = coords[i];
      if (coords[i] > high) high = coords[i];
    }
    boxes[at + axis] = low - margin;
    boxes[at + axis + 3] = high + margin;
  }
}

/** True only if two lists of vertices have one in common, as neighbours nearly always do. `tables` is kept between calls. */
export function shareVertex(tables: Map<Float64Array, Int32Array>, a: Float64Array, b: Float64Array): boolean {
  const few = a.length < b.length ? a : b;
  const many = a.length < b.length ? b : a;
  let table = tables.get(many);
  if (!table) {
    table = tableOf(many);
    tables.set(many, table);
  }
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

/** True only if the polygons are more than the angle apart: a gap shows across the line of their centres, on a gnomonic map. */
export function areApart(a: PolygonRegion, b: PolygonRegion, angle: number): boolean {
  const isShort = a.rings.coords.length + b.rings.coords.length <= MOST_SCANNED;
  if (!(isShort && isSmallAndStraight(a) && isSmallAndStraight(b))) return false;
  const way = b.cap.center.minus(a.cap.center);
  if (way.length < 1e-9 || way.length > 0.5) return false;
  const middle = a.cap.center.plus(b.cap.center).normalize();
  const heading = way.normalize();
  const gap = -farthest(a.rings.coords, middle, heading) - farthest(b.rings.coords, middle, heading.times(-1));
  // So near its middle, the map stretches nothing to twice its length.
  return gap > 2 * (angle + TOUCHING);
}

function farthest(coords: Float64Array, middle: Vec3, heading: Vec3): number {
  let most = -Infinity;
  for (let at = 0; at < coords.length; at += 3) {
    const along = coords[at] * heading.x + coords[at + 1] * heading.y + coords[at + 2] * heading.z;
    const up = coords[at] * middle.x + coords[at + 1] * middle.y + coords[at + 2] * middle.z;
    most = Math.max(most, along / up);
  }
  return most;
}
