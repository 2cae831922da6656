// Opens the globe along ±180°, so that rings and lines can lie flat.

import type { LonLat } from '../../earth/position.js';
import { Arc, splitArc } from '../../engine/arc/arc.js';
import { contacts } from '../../engine/arc/arc-pair.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import { NORTH, SOUTH, Vec3 } from '../../engine/math/vec3.js';
import { type Chains, chainsOfArcs, joinChains } from '../../engine/outline/chains.js';
import { EdgeOutline } from '../../engine/outline/outline.js';
import { Arrangement, BOTH_SIDES, LEFT, RIGHT } from '../../engine/overlay/arrangement.js';
import type { Boundary } from '../../engine/overlay/boundary.js';
import type { Interior } from '../../engine/overlay/edge-set.js';
import { AREA, LINE } from '../../engine/overlay/edge-set.js';
import { RingLinker } from '../../engine/overlay/link-rings.js';
import { edgeSetFor } from '../../engine/overlay/operand.js';
import { type Drawing, isPole } from './drawing.js';

const ON_EQUATOR = new Vec3(-1, 0, 0);
/** Northward, so that the map's east edge is on its left. */
const ANTIMERIDIAN = [Arc.between(SOUTH, ON_EQUATOR), Arc.between(ON_EQUATOR, NORTH)];

/** Just off it, as two parts of an area may meet along it, and at no round latitude. */
const BESIDE_SEAM = new Vec3(-Math.cos(Math.LN2), TOUCHING, Math.sin(Math.LN2));

const isOnSeam = ({ x, y }: Vec3): boolean => x < 0 && Math.abs(y) <= 2 * MINIMUM_RESOLUTION;

/** A point that shows which side of the antimeridian the arc is on at one end: clear of it, yet not round a pole. */
function pointBeside(arc: Arc, end: Vec3): Vec3 {
  for (let turn = (Math.hypot(end.x, end.y) + MINIMUM_RESOLUTION) / 2; turn < arc.sweep / 2; turn *= 2) {
    const point = arc.pointAtTurn(end === arc.start ? turn : arc.sweep - turn);
    if (Math.abs(point.y) > 2 * MINIMUM_RESOLUTION) return point;
  }
  return arc.midpoint;
}

const edgeNear = ({ y }: Vec3): number => (y < 0 ? -180 : 180);

/** False only if the edges `from…to` keep clear of the antimeridian. */
function isNearSeam({ coords, bulges }: Chains, from: number, to: number): boolean {
  for (let edge = from; edge < to; edge++) {
    const margin = (bulges ? bulges[edge] : 0) + 2 * TOUCHING;
    const i = 3 * edge;
    const isToOneSide =
      coords[i + 1] > margin ? coords[i + 4] > margin : coords[i + 1] < -margin && coords[i + 4] < -margin;
    if (!isToOneSide && (coords[i] <= margin || coords[i + 3] <= margin)) return true;
  }
  return false;
}

/** Draws the boundary of an area, with the inside on the left. Returns each ring's strokes. A ring may touch itself at a corner. */
export function drawRings(drawing: Drawing, boundary: Boundary): number[][] {
  const { rings, set } = boundary;
  const [clear, near]: number[][] = [[], []];
  for (let ring = 0; ring < rings.count; ring++)
    (isNearSeam(rings, rings.starts[ring], rings.starts[ring + 1] - 1) ? near : clear).push(ring);
  const drawn =
    near.length > 0 || set.fills(BESIDE_SEAM)
      ? cutRings(drawing, joinChains(near.map((ring) => rings.only(ring))), PolygonRegion.within(boundary))
      : [];
  for (const ring of clear) drawn.push(drawing.addChain(rings, ring));
  return drawn;
}

/** Takes at least those rings of the area that meet the antimeridian. */
function cutRings(drawing: Drawing, rings: Chains, area: Interior): number[][] {
  const edges = edgeSetFor([{ chains: rings, ids: undefined, fitError: 0 }]);
  edges.addChains(chainsOfArcs(ANTIMERIDIAN), LINE, 0);
  edges.addChains(rings, AREA, 0);
  const arrangement = new Arrangement(edges);
  const labels = arrangement.label(area, AREA);
  const isSeam = (piece: number): boolean => piece >= 0 && (arrangement.roles[piece] & LINE) !== 0;

  const linker = new RingLinker(arrangement, arrangement.count);
  const seamNodes = new Set<number>();
  for (let piece = 0; piece < labels.length; piece++) {
    const label = labels[piece];
    if (isSeam(piece)) seamNodes.add(arrangement.from[piece]).add(arrangement.to[piece]);
    else if (arrangement.leaders[piece] !== piece || label === BOTH_SIDES) continue;
    // Through the inside, the antimeridian is a slit with an edge on each side.
    if (label & LEFT) linker.add(piece, LEFT);
    if (label & RIGHT) linker.add(piece, RIGHT);
  }

  const drawn: number[][] = [];
  /** The edge of the map that a link runs along, if any. Snapping can leave a speck of one between two nodes of the slit. */
  const seamLongitude = (link: number): number | undefined => {
    if (isSeam(linker.pieces.values[link])) return linker.isForward(link) ? 180 : -180;
    if (!(seamNodes.has(linker.from.values[link]) && seamNodes.has(linker.to.values[link]))) return undefined;
    const { start, end, length } = linker.arcOf(link);
    return length > 4 * TOUCHING ? undefined : end.z > start.z ? 180 : -180;
  };
  /** Writes where a link starts or ends into `point`, and returns that on the map. */
  const placeEnd = (link: number, node: number, point: Vec3): LonLat => {
    const position = toLonLat(point.load(edges.coords, node));
    if (!seamNodes.has(node)) return position;
    const arc = linker.arcOf(link);
    position[0] =
      seamLongitude(link) ?? edgeNear(pointBeside(arc, node === linker.from.values[link] ? arc.start : arc.end));
    point.copy(fromDegrees(...position));
    return position;
  };
  const [start, end] = [Vec3.scratch(), Vec3.scratch()];
  const drawLink = (link: number): number => {
    const from = placeEnd(link, linker.from.values[link], start);
    return drawing.addStroke(start, end, linker.curvatureOf(link), from, placeEnd(link, linker.to.values[link], end));
  };
  linker.forEachRing((links) => {
    // A ring starts at the first vertex that it was given, and not in the middle of the slit.
    const rank = (link: number): number => linker.from.values[link] + (seamLongitude(link) ? edges.size : 0);
    const first = links.reduce((best, link, k) => (rank(link) < rank(links[best]) ? k : best), 0);
    const strokes = Array.from(links, (_, k) => drawLink(links[(first + k) % links.length]));
    // A sliver that collapsed at the slit can leave a ring that jumps across the map.
    drawing.isDoubtful ||= strokes.some((stroke, k) => {
      const [end, start] = [drawing.position(stroke, 1), drawing.position(strokes[(k + 1) % strokes.length], 0)];
      return end[0] !== start[0] && !isPole(start);
    });
    drawn.push(strokes);
  });
  return drawn;
}

const isNear = (a: Vec3, b: Vec3): boolean => a.angleTo(b) <= 2 * MINIMUM_RESOLUTION;
const poleAt = (point: Vec3): Vec3 | undefined => [NORTH, SOUTH].find((pole) => isNear(pole, point));

function splitAtSeam(arc: Arc): Arc[] {
  const stops = [arc.start, arc.end];
  for (const contact of ANTIMERIDIAN.flatMap((half) => contacts(arc, half, MINIMUM_RESOLUTION))) {
    const point = poleAt(contact) ?? contact;
    if (!stops.some((stop) => isNear(stop, point))) stops.push(point);
  }
  return stops.length === 2 ? [arc] : splitArc(arc, stops.slice(2));
}

/** The strokes of a line, in its own order. Where it crosses the antimeridian, one ends and the next starts across the map. */
export function drawLine(drawing: Drawing, line: Chains): number[] {
  if (!isNearSeam(line, 0, line.edgeCount)) return drawing.addChain(line, 0);
  const arcs = [...new EdgeOutline(line).arcs()].flatMap((arc, edge) =>
    isNearSeam(line, edge, edge + 1) ? splitAtSeam(arc) : arc,
  );
  const edgeAt = (arc: Arc, end: Vec3): number | undefined => {
    if (!isOnSeam(end)) return undefined;
    const beside = [pointBeside(arc, end), end === arc.start ? arc.end : arc.start].find((point) => !isOnSeam(point));
    return beside && edgeNear(beside);
  };
  // A stretch along the antimeridian stays on the side that the line comes from, or at first on the side that it goes to.
  const leaving = arcs.find((arc) => edgeAt(arc, arc.start));
  let edge = leaving ? (edgeAt(leaving, leaving.start) as number) : edgeNear(arcs[0].start);
  const positionOf = (arc: Arc, end: Vec3): LonLat => {
    const [lon, lat] = toLonLat(poleAt(end) ?? end);
    if (!isOnSeam(end)) return [lon, lat];
    edge = edgeAt(arc, end) ?? edge;
    return [edge, lat];
  };
  return arcs.map((arc) => {
    const [from, to] = [positionOf(arc, arc.start), positionOf(arc, arc.end)];
    const [start, end] = [
      isOnSeam(arc.start) ? fromDegrees(...from) : arc.start,
      isOnSeam(arc.end) ? fromDegrees(...to) : arc.end,
    ];
    return drawing.addStroke(start, end, arc.curvature, from, to);
  });
}
