// Boxes in 3-D that are turned to fit what they hold. Long thin edges and tight spirals would defeat upright boxes.
// A box is three slabs in a flat array; a slab is a unit axis (x, y, z), the middle along it, and half the thickness.
// The axes point out of the sphere, along the arcs and across them.

import { Cap, WHOLE_SPHERE } from '../math/cap.js';
import type { Ray } from '../math/predicates.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';

const SLAB = 5;
const ALONG = SLAB;
const ACROSS = 2 * SLAB;
export const BOX_LENGTH: number = 3 * SLAB;

/** Arcs as the tree sees them: great-circle edges, each thickened by its bulge. */
export interface ThickEdges {
  /** The ends of arc `id` are the six numbers from `id * stride`. */
  readonly coords: Float64Array;
  readonly stride: number;
  readonly bulges: Float64Array | undefined;
}

const MOST_SAMPLES = 16;

function setAxis(boxes: Float64Array, at: number, axis: Vec3): void {
  boxes[at] = axis.x;
  boxes[at + 1] = axis.y;
  boxes[at + 2] = axis.z;
}

/**
 * Turns the box at `at` to the principal axes of a sample of the arcs `ids[from…to)`.
 * Returns the slab to split them along: across, if they lie side by side rather than end to end.
 */
export function orientBox(
  boxes: Float64Array,
  at: number,
  edges: ThickEdges,
  ids: Uint32Array,
  from: number,
  to: number,
): number {
  const { coords, stride } = edges;
  const step = Math.ceil((to - from) / MOST_SAMPLES);
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = from; k < to; k += step) {
    const i = ids[k] * stride;
    x += coords[i] + coords[i + 3];
    y += coords[i + 1] + coords[i + 4];
    z += coords[i + 2] + coords[i + 5];
  }
  const out = (x * x + y * y + z * z > 1e-20 ? new Vec3(x, y, z) : new Vec3(1, 0, 0)).unit();
  const u = out.perpendicular();
  const v = out.cross(u);

  // Second moments in the tangent plane: of the arcs' middles (m), and of the arcs about their middles (d).
  let [muu, muv, mvv, duu, duv, dvv] = [0, 0, 0, 0, 0, 0];
  for (let k = from; k < to; k += step) {
    const i = ids[k] * stride;
    const au = u.x * coords[i] + u.y * coords[i + 1] + u.z * coords[i + 2];
    const av = v.x * coords[i] + v.y * coords[i + 1] + v.z * coords[i + 2];
    const bu = u.x * coords[i + 3] + u.y * coords[i + 4] + u.z * coords[i + 5];
    const bv = v.x * coords[i + 3] + v.y * coords[i + 4] + v.z * coords[i + 5];
    muu += (au + bu) * (au + bu);
    muv += (au + bu) * (av + bv);
    mvv += (av + bv) * (av + bv);
    duu += (au - bu) * (au - bu);
    duv += (au - bu) * (av - bv);
    dvv += (av - bv) * (av - bv);
  }
  const angle = Math.atan2(2 * (muv + duv), muu + duu - mvv - dvv) / 2;
  const along = u.advanced(v, angle);
  setAxis(boxes, at, out);
  setAxis(boxes, at + ALONG, along);
  setAxis(boxes, at + ACROSS, out.cross(along));
  const cos = along.dot(u);
  const sin = along.dot(v);
  return (muu - duu) * cos * cos + 2 * (muv - duv) * cos * sin + (mvv - dvv) * sin * sin >= 0 ? ALONG : ACROSS;
}

/** Sizes the oriented box at `at` to hold the few arcs `ids[from…to)`. */
export function sizeToArcs(
  boxes: Float64Array,
  at: number,
  edges: ThickEdges,
  ids: Uint32Array,
  from: number,
  to: number,
): void {
  const { coords, stride, bulges } = edges;
  let shortestSum = 4;
  for (let k = from; k < to; k++) {
    const i = ids[k] * stride;
    const sum =
      (coords[i] + coords[i + 3]) ** 2 + (coords[i + 1] + coords[i + 4]) ** 2 + (coords[i + 2] + coords[i + 5]) ** 2;
    if (sum < shortestSum) shortestSum = sum;
  }
  // An edge is its chord pushed out from the centre, by at most this factor.
  const push = 2 / Math.sqrt(shortestSum);
  for (let slab = at; slab < at + BOX_LENGTH; slab += SLAB) {
    const x = boxes[slab];
    const y = boxes[slab + 1];
    const z = boxes[slab + 2];
    let low = 1;
    let high = -1;
    for (let k = from; k < to; k++) {
      const i = ids[k] * stride;
      const start = x * coords[i] + y * coords[i + 1] + z * coords[i + 2];
      const end = x * coords[i + 3] + y * coords[i + 4] + z * coords[i + 5];
      const middle = (start + end) / 2;
      const half = Math.abs(start - end) / 2 + (bulges ? bulges[ids[k]] : 0);
      if (middle - half < low) low = middle - half;
      if (middle + half > high) high = middle + half;
    }
    setSpan(boxes, slab, Math.min(low, (low - ROUNDING) * push), Math.max(high, (high + ROUNDING) * push));
  }
}

/** Sizes the oriented box at `at` to hold the boxes at the offsets `inner`. */
export function sizeToBoxes(boxes: Float64Array, at: number, inner: readonly number[]): void {
  for (let slab = at; slab < at + BOX_LENGTH; slab += SLAB) {
    let low = 1;
    let high = -1;
    for (const box of inner) {
      castShadow(boxes, slab, boxes, box);
      if (shadow[0] - shadow[1] < low) low = shadow[0] - shadow[1];
      if (shadow[0] + shadow[1] > high) high = shadow[0] + shadow[1];
    }
    setSpan(boxes, slab, low, high);
  }
}

function setSpan(boxes: Float64Array, slab: number, low: number, high: number): void {
  boxes[slab + 3] = (Math.min(high, 1) + Math.max(low, -1)) / 2;
  boxes[slab + 4] = (Math.min(high, 1) - Math.max(low, -1)) / 2 + ROUNDING;
}

/** The middle and half the length of a box's shadow on an axis. */
const shadow = new Float64Array(2);

function castShadow(axes: Float64Array, slab: number, boxes: Float64Array, box: number): void {
  let middle = 0;
  let half = 0;
  for (let i = box; i < box + BOX_LENGTH; i += SLAB) {
    const cos = axes[slab] * boxes[i] + axes[slab + 1] * boxes[i + 1] + axes[slab + 2] * boxes[i + 2];
    middle += cos * boxes[i + 3];
    half += Math.abs(cos) * boxes[i + 4];
  }
  shadow[0] = middle;
  shadow[1] = half;
}

/** Writes each arc's place along the slab's axis into `keys`. */
export function rankAlong(
  boxes: Float64Array,
  slab: number,
  edges: ThickEdges,
  ids: Uint32Array,
  from: number,
  to: number,
  keys: Float64Array,
): void {
  const { coords, stride } = edges;
  const x = boxes[slab];
  const y = boxes[slab + 1];
  const z = boxes[slab + 2];
  for (let k = from; k < to; k++) {
    const i = ids[k] * stride;
    keys[k] =
      x * (coords[i] + coords[i + 3]) + y * (coords[i + 1] + coords[i + 4]) + z * (coords[i + 2] + coords[i + 5]);
  }
}

/**
 * Writes the squared distances from the point to two boxes into `out`. The slab that points out of the sphere adds next to
 * nothing for a point nearby, so it is counted only if the point may be `far`.
 */
export function measureToBoxes(
  boxes: Float64Array,
  first: number,
  second: number,
  { x, y, z }: Vec3,
  far: boolean,
  out: Float64Array,
): void {
  for (let slot = 0; slot < 2; slot++) {
    const at = slot === 0 ? first : second;
    let sum = 0;
    for (let slab = far ? at : at + ALONG; slab <= at + ACROSS; slab += SLAB) {
      const gap =
        Math.abs(boxes[slab] * x + boxes[slab + 1] * y + boxes[slab + 2] * z - boxes[slab + 3]) - boxes[slab + 4];
      sum += gap * (gap + Math.abs(gap));
    }
    out[slot] = sum / 2;
  }
}

/** Whether the ray surely stays clear of the box. */
export function rayMissesBox(boxes: Float64Array, at: number, { from, to, normal }: Ray): boolean {
  const push = 2 / Math.sqrt(4 - from.chordSquaredTo(to));
  let height = 0;
  let spread = 0;
  for (let slab = at; slab < at + BOX_LENGTH; slab += SLAB) {
    const start = boxes[slab] * from.x + boxes[slab + 1] * from.y + boxes[slab + 2] * from.z;
    const end = boxes[slab] * to.x + boxes[slab + 1] * to.y + boxes[slab + 2] * to.z;
    const low = start < end ? start : end;
    const high = start < end ? end : start;
    if ((low < 0 ? low * push : low) > boxes[slab + 3] + boxes[slab + 4] + ROUNDING) return true;
    if ((high > 0 ? high * push : high) < boxes[slab + 3] - boxes[slab + 4] - ROUNDING) return true;
    const cos = boxes[slab] * normal.x + boxes[slab + 1] * normal.y + boxes[slab + 2] * normal.z;
    height += cos * boxes[slab + 3];
    spread += Math.abs(cos) * (boxes[slab + 4] + 2 * ROUNDING);
  }
  return Math.abs(height) > spread + 1e-30;
}

/** Writes a lower bound on the squared distance between two boxes into `out[slot]`. */
export function measureBetweenBoxes(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  out: Float64Array,
  slot: number,
): void {
  // From the longer box to the shadow of the other on its axes.
  if (a[i + ALONG + 4] < b[j + ALONG + 4]) {
    measureBetweenBoxes(b, j, a, i, out, slot);
    return;
  }
  let sum = 0;
  for (let slab = i; slab < i + BOX_LENGTH; slab += SLAB) {
    castShadow(a, slab, b, j);
    const gap = Math.abs(shadow[0] - a[slab + 3]) - shadow[1] - a[slab + 4];
    if (gap > 0) sum += gap * gap;
  }
  out[slot] = sum;
}

/** A cap round the directions in the box. */
export function capOfBox(boxes: Float64Array, at: number): Cap {
  const middle = new Vec3(0, 0, 0);
  let reachSquared = 0;
  for (let slab = at; slab < at + BOX_LENGTH; slab += SLAB) {
    middle.add(new Vec3(boxes[slab], boxes[slab + 1], boxes[slab + 2]), boxes[slab + 3]);
    reachSquared += boxes[slab + 4] ** 2;
  }
  const sin = Math.sqrt(reachSquared) / middle.length;
  return sin < 1 ? new Cap(middle.normalize(), Math.asin(sin) + ROUNDING) : WHOLE_SPHERE;
}
