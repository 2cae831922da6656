// The four set operations, for any mix of areas, lines and points. Each result is the closure of the set that its name says.

import { temporaryInts } from '../../util/arrays.js';
import type { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import type { Region } from '../region/region.js';
import { UnionRegion } from '../region/union-region.js';
import { nodesOf } from './arrange.js';
import { Arrangement } from './arrangement.js';
import { Boundary, boundaryOf, NO_CHAINS } from './boundary.js';
import { AREA, EdgeSet, LINE, OTHER_AREA, OTHER_LINE, ROLES } from './edge-set.js';
import { Nodes } from './nodes.js';
import { Operand } from './operand.js';
import { plainOverlay } from './plain.js';
import { arrangeSpans } from './spans.js';
import { traceLines, traceRings } from './trace.js';

/** Which of the points in the first operand, the second, or both are in the result. It works on whole labels, bit by bit. */
export type Rule = (first: number, second: number) => number;

export const UNION: Rule = (first, second) => first | second;
export const INTERSECTION: Rule = (first, second) => first & second;
export const DIFFERENCE: Rule = (first, second) => first & ~second;
export const SYMMETRIC_DIFFERENCE: Rule = (first, second) => first ^ second;

const NOTHING = new UnionRegion([]);

/** The region with overlaps merged, crossings resolved and spikes dropped. */
export function dissolve(region: Region): Boundary {
  const { parts } = region;
  const plain = parts.length === 2 ? plainOverlay(parts[0], parts[1], 'union') : undefined;
  if (plain) return new Boundary(plain, region);
  return parts.every(({ dimension }) => dimension === 2)
    ? new Boundary(boundaryOf(region).rings, region)
    : arrangedOverlay(region, NOTHING, UNION, false);
}

/**
 * Points of the result may still lie on its lines or in its area. With `touching`, an intersection keeps the borders and
 * points at which areas only touch.
 */
export function overlay(a: Region, b: Region, rule: Rule, touching = false): Boundary {
  const kind = rule === INTERSECTION ? 'intersection' : rule === DIFFERENCE ? 'difference' : undefined;
  const rings = kind && plainOverlay(a, b, kind);
  if (!rings) return arrangedOverlay(a, b, rule, touching);
  return new Boundary(rings, { fills: (point) => rule(+a.fills(point), +b.fills(point)) !== 0 });
}

/** The way that suits all operands. */
export function arrangedOverlay(a: Region, b: Region, rule: Rule, touching: boolean): Boundary {
  // An operand matters only where the other is, unless the rule keeps what it has alone.
  const windowOn = (other: Region): Cap => other.cap.grown(10 * (TOUCHING + other.fitError));
  const first = new Operand(a, rule(1, 0) ? undefined : windowOn(b));
  const second = new Operand(b, rule(0, 1) ? undefined : windowOn(a));
  const set = { fills: (point: Vec3): boolean => rule(+first.fills(point), +second.fills(point)) !== 0 };
  const points = [
    ...first.points.filter((point) => rule(1, +b.holds(point))),
    ...second.points.filter((point) => rule(+a.holds(point), 1)),
  ];

  const arrangement = arrangeSpans(nodesOf([first, second]));
  const [inFirst, inSecond] = [arrangement.label(first, AREA), arrangement.label(second, OTHER_AREA)];
  const labels = temporaryInts(arrangement.count);
  for (let piece = 0; piece < labels.length; piece++) labels[piece] = rule(inFirst[piece], inSecond[piece]);
  const rings = traceRings(arrangement, labels, set);
  if (!touching && first.lines.length + second.lines.length === 0)
    return new Boundary(rings, set, NO_CHAINS, distinctPoints(points));

  // What each piece and node belongs to, as roles: an AREA bit here stands for any point of that operand.
  const { from, to, leaders, roles } = arrangement;
  const nodes = temporaryInts(arrangement.edges.size);
  const lines: number[] = [];
  for (let piece = 0; piece < labels.length; piece++) {
    if (leaders[piece] !== piece) continue;
    const counted = roles[piece] & (touching ? ROLES : LINE | OTHER_LINE);
    const inA = +(inFirst[piece] !== 0 || (counted & (AREA | LINE)) !== 0);
    const inB = +(inSecond[piece] !== 0 || (counted & (OTHER_AREA | OTHER_LINE)) !== 0);
    const isLine = labels[piece] === 0 && rule(inA, inB) !== 0 && counted !== 0;
    if (isLine) lines.push(piece);
    const belongs = counted | (inA * AREA) | (inB * OTHER_AREA) | (isLine || labels[piece] !== 0 ? KEPT : 0);
    nodes[from[piece]] |= belongs;
    nodes[to[piece]] |= belongs;
  }
  const meeting = touching ? AREA | OTHER_AREA : LINE | OTHER_LINE;
  for (let node = 0; rule === INTERSECTION && node < nodes.length; node++) {
    if ((nodes[node] & (meeting | KEPT)) === meeting) points.push(Vec3.at(arrangement.edges.coords, node));
  }
  return new Boundary(rings, set, traceLines(arrangement, joinBorders(arrangement, lines)), distinctPoints(points));
}

/** Marks a node that is on a line or an area of the result. */
const KEPT = ROLES + 1;

/** A shared border is cut in two where a ring starts in it. This puts its later half before the earlier, so that they follow on. */
function joinBorders({ from, to, roles }: Arrangement, pieces: readonly number[]): number[] {
  const runs: number[][] = [];
  for (const [k, piece] of pieces.entries()) {
    if (k === 0 || from[piece] !== to[pieces[k - 1]]) runs.push([]);
    runs[runs.length - 1].push(piece);
  }
  const startingAt = new Map<number, number>();
  for (const [i, run] of runs.entries()) {
    if (roles[run[0]] & (LINE | OTHER_LINE)) continue;
    const next = startingAt.get(to[run[run.length - 1]]);
    startingAt.delete(to[run[run.length - 1]]);
    startingAt.set(from[run[0]], next ?? i);
    if (next !== undefined) [runs[next], runs[i]] = [run.concat(runs[next]), []];
  }
  return runs.flat();
}

/** One of each cluster of points that are within the resolution of each other. */
function distinctPoints(points: Vec3[]): Vec3[] {
  if (points.length < 2) return points;
  const edges = new EdgeSet(2 * points.length);
  for (const point of points) edges.addEdge(point, 0, point, 0, 0, LINE, 0);
  return new Arrangement(new Nodes(edges)).loneNodes().map((node) => Vec3.at(edges.coords, node));
}
