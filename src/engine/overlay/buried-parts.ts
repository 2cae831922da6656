// In a pile of areas, most lie wholly under others. Finding those takes no outline, which may be dear to make.

import type { Vec3 } from '../math/vec3.js';
import { type CubeCell, capOfCell, DEEPEST_CELL, quarterOf } from '../region/cube-cells.js';
import { INSIDE, MIXED, OUTSIDE, type Region } from '../region/region.js';

const SAMPLES = 8;
/** Areas are a pile if a point of a typical one is inside this many. */
const PILE_DEPTH = 4;
/** A cell is split while it meets more outlines than this, and is larger than this share of one of their areas. */
const FEW_OUTLINES = 3;
const FINEST_SHARE = 1 / 32;
const TESTS_FOR_EACH_PART = 1000;

export function isPile(parts: readonly Region[]): boolean {
  if (parts.length <= 2 * SAMPLES) return false;
  let depth = 0;
  for (let k = 0; k < SAMPLES && depth < PILE_DEPTH * SAMPLES; k++) {
    const { center } = parts[Math.floor((k * parts.length) / SAMPLES)].cap;
    depth += depthAt(center, parts);
  }
  return depth >= PILE_DEPTH * SAMPLES;
}

function depthAt(point: Vec3, parts: readonly Region[]): number {
  let depth = 0;
  for (let id = 0; id < parts.length && depth < PILE_DEPTH * SAMPLES; id++) {
    const { center, radius } = parts[id].cap;
    if (point.chordSquaredTo(center) <= radius * radius && parts[id].fills(point)) depth++;
  }
  return depth;
}

/** At least the parts whose outlines reach the boundary of their union. */
export function withoutBuried(parts: readonly Region[]): Region[] {
  const exposed = new Set<Region>();
  let tests = TESTS_FOR_EACH_PART * parts.length;
  const visit = (cell: CubeCell, candidates: readonly Region[]): void => {
    const cap = capOfCell(cell);
    const near: Region[] = [];
    for (const part of candidates) {
      tests--;
      const placement = part.cap.isClearOf(cap) ? OUTSIDE : part.cap.radius < cap.radius ? MIXED : part.place(cap);
      if (placement === INSIDE) return;
      if (placement === MIXED) near.push(part);
    }
    const isDoubtful = (part: Region): boolean => cap.radius > FINEST_SHARE * part.cap.radius && !exposed.has(part);
    if (near.length > FEW_OUTLINES && tests > 0 && cell.depth < DEEPEST_CELL && near.some(isDoubtful)) {
      for (let quarter = 0; quarter < 4; quarter++) visit(quarterOf(cell, quarter), near);
    } else for (const part of near) exposed.add(part);
  };
  const largestFirst = [...parts].sort((a, b) => b.cap.radius - a.cap.radius);
  for (let face = 0; face < 6; face++) visit({ face, depth: 0, i: 0, j: 0 }, largestFirst);
  return parts.filter((part) => exposed.has(part));
}
