// Overlapping areas have far more crossings than their union has corners. Merged in a balanced tree of neighbours, they
// lose their buried edges early. What is kept is the given arcs, never snapped ones, so no error builds up on the way.

import { ArcFrame } from '../arc/arc-frame.js';
import { Vec3 } from '../math/vec3.js';
import type { Region } from '../region/region.js';
import { UnionRegion } from '../region/union-region.js';
import { Arrangement, BOTH_SIDES } from './arrangement.js';
import { COMPUTED, type EdgeSet, type Interior, snapFor } from './edge-set.js';
import { Nodes } from './nodes.js';
import { edgeSetFor, edgesOf } from './operand.js';

const SMALLEST_GROUP = 4;

/** Adds to `out` the stretches of the parts' outlines that their union does not bury. */
export function addExposedEdges(parts: readonly Region[], role: number, out: EdgeSet): void {
  const own = parts.length <= SMALLEST_GROUP ? parts.map((part) => edgesOf(part, undefined)) : [];
  const edges = edgeSetFor(own);
  for (const { chains, fitError } of own) edges.addChains(chains, role, fitError);
  if (parts.length > SMALLEST_GROUP) for (const half of halvesOf(parts)) addExposedEdges(half, role, edges);
  const arrangement = new Arrangement(new Nodes(edges));
  keepExposed(arrangement, new UnionRegion(parts), role, out);
}

/** Split across the axis along which their middles spread farthest. */
function halvesOf(parts: readonly Region[]): Region[][] {
  const places = (['x', 'y', 'z'] as const).map((axis) => parts.map(({ cap }) => cap.center[axis]));
  const spreads = places.map(
    (along) => along.reduce((a, b) => Math.max(a, b)) - along.reduce((a, b) => Math.min(a, b)),
  );
  const keys = places[spreads.indexOf(Math.max(...spreads))];
  const sorted = [...parts.keys()].sort((a, b) => keys[a] - keys[b]).map((id) => parts[id]);
  return [sorted.slice(0, parts.length >> 1), sorted.slice(parts.length >> 1)];
}

/**
 * Whether a piece that has the inside on both sides may be dropped. No later edge may slip through a gap that it leaves, and no later
 * probe land in a sliver that has lost its edges. So specks stay, as do pieces that run close by others or by the boundary.
 */
const isDeeplyBuried = (arrangement: Arrangement, piece: number, set: Interior): boolean =>
  !arrangement.hasCompany(piece) && !arrangement.isSpeck(piece) && arrangement.labelFromAfar(piece, set) === BOTH_SIDES;

/** Every node of what is kept stays a vertex, since a dropped edge may stick out there by less than the snap. */
function keepExposed(arrangement: Arrangement, set: Interior, role: number, out: EdgeSet): void {
  const labels = arrangement.label(set);
  const { count, edgeOf, from, to, edges } = arrangement;
  const frame = new ArcFrame();
  const [start, end, node] = [Vec3.scratch(), Vec3.scratch(), Vec3.scratch()];
  /** Joins an end to its node if snapping took that far, so that no later edge slips through between them. */
  const bridge = (point: Vec3, nodeId: number, fitError: number): void => {
    const isFar = node.load(edges.coords, nodeId).chordSquaredTo(point) > (snapFor(fitError) / 2) ** 2;
    if (isFar) out.addEdge(point, COMPUTED, node, edges.flags[nodeId] & COMPUTED, 0, role, fitError);
  };
  for (let piece = 0; piece < count; piece++) {
    if (labels[piece] === BOTH_SIDES && isDeeplyBuried(arrangement, piece, set)) continue;
    const edge = edgeOf[piece];
    const [low, high] = [arrangement.startOf(piece), arrangement.endOf(piece)];
    arrangement.frameOf(piece, frame).pointAt(low, start);
    if (high === Infinity) end.copy(frame.end);
    else frame.pointAt(high, end);
    const fitError = arrangement.fitErrorOf(piece);
    const startFlags = low === 0 ? edges.flags[edge] & COMPUTED : COMPUTED;
    const endFlags = high === Infinity ? edges.flags[edge + 1] & COMPUTED : COMPUTED;
    out.addEdge(start, startFlags, end, endFlags, frame.curvature, role, fitError);
    bridge(end, to[piece], fitError);
    bridge(start, from[piece], fitError);
  }
}
