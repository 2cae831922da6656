import type { LonLat } from '../../earth/position.js';
import { type Arc, splitArc } from '../../engine/arc/arc.js';
import { contacts } from '../../engine/arc/arc-pair.js';
import { bulgeOf } from '../../engine/arc/curvature.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import { chordSquaredAt, NORTH, SOUTH, type Vec3 } from '../../engine/math/vec3.js';
import type { Chains } from '../../engine/outline/chains.js';
import type { Drawing } from './drawing.js';
import { ANTIMERIDIAN, edgeNear, pointBeside } from './seam.js';

/** The strokes of a line, in its own order. Where it crosses the antimeridian, one ends and the next starts across the map. */
export interface DrawnLine {
  readonly strokes: number[];
  /** How many strokes come before each place where one ends on the antimeridian or at a pole, or has spanned half the map. */
  readonly stops: number[];
}

const isOnSeam = ({ x, y }: Vec3): boolean => x < 0 && Math.abs(y) <= 2 * MINIMUM_RESOLUTION;

/** The first of the edges `from…to` that may meet the antimeridian, or else `to`. */
export function nextNearSeam(chains: Chains, from: number, to: number): number {
  let edge = nextAbreast(chains.coords, from, to);
  while (edge < to && !mayMeetSeam(chains, edge)) edge = nextAbreast(chains.coords, edge + 1, to);
  return edge;
}

/** No point of an edge is farther from its start than its end is, and that rules out most. */
function nextAbreast(coords: Float64Array, from: number, to: number): number {
  let edge = from;
  for (; edge < to; edge++) {
    const gap = Math.max(coords[3 * edge], Math.abs(coords[3 * edge + 1])) - 2 * TOUCHING;
    if (gap <= 0 || gap * gap <= chordSquaredAt(coords, edge, edge + 1)) break;
  }
  return edge;
}

function mayMeetSeam({ coords, curvatures }: Chains, edge: number): boolean {
  const margin = bulgeOf(chordSquaredAt(coords, edge, edge + 1), curvatures ? curvatures[edge] : 0) + 2 * TOUCHING;
  const i = 3 * edge;
  const isToOneSide =
    Math.min(coords[i + 1], coords[i + 4]) > margin || Math.max(coords[i + 1], coords[i + 4]) < -margin;
  return !isToOneSide && Math.min(coords[i], coords[i + 3]) <= margin;
}

const isNear = (a: Vec3, b: Vec3): boolean => a.angleTo(b) <= 2 * MINIMUM_RESOLUTION;
const poleAt = (point: Vec3): Vec3 | undefined => [NORTH, SOUTH].find((pole) => isNear(pole, point));

function splitAtSeam(arc: Arc): Arc[] {
  const stops = [arc.start, arc.end];
  for (const contact of ANTIMERIDIAN.flatMap((half) => contacts(arc, half, MINIMUM_RESOLUTION))) {
    const point = poleAt(contact) ?? contact;
    // An end stands for the contact only if it will be drawn there too.
    if (!stops.some((stop) => isNear(stop, point) && (isOnSeam(stop) || poleAt(stop)))) stops.push(point);
  }
  return stops.length === 2 ? [arc] : splitArc(arc, stops.slice(2));
}

/** The edge of the map that an arc is drawn at where it is on the antimeridian. Nothing elsewhere, or if it runs along that. */
function edgeAt(arc: Arc, end: Vec3): number | undefined {
  if (!isOnSeam(end)) return undefined;
  const beside = [pointBeside(arc, end), end === arc.start ? arc.end : arc.start].find((point) => !isOnSeam(point));
  return beside && edgeNear(beside);
}

/** Draws one chain. */
export function drawLine(drawing: Drawing, line: Chains): DrawnLine {
  const { edgeCount } = line;
  const near = new Map<number, Arc[]>();
  for (let id = nextNearSeam(line, 0, edgeCount); id < edgeCount; id = nextNearSeam(line, id + 1, edgeCount))
    near.set(id, splitAtSeam(line.arc(id)));
  // A stretch along the antimeridian stays on the side that the line comes from, or at first on the side that it goes to.
  const leaving = [...near.values()].flat().find((arc) => edgeAt(arc, arc.start));
  let edge = leaving ? (edgeAt(leaving, leaving.start) as number) : edgeNear(line.arc(0).start);
  const positionOf = (arc: Arc, end: Vec3): LonLat => {
    const [lon, lat] = toLonLat(poleAt(end) ?? end);
    if (!isOnSeam(end)) return [lon, lat];
    edge = edgeAt(arc, end) ?? edge;
    return [edge, lat];
  };
  const drawn: DrawnLine = { strokes: [], stops: [] };
  let next = 0;
  for (const [id, arcs] of near) {
    if (id > next) drawing.addEdges(line, next, id, drawn.strokes);
    for (const arc of arcs) {
      const [from, to] = [positionOf(arc, arc.start), positionOf(arc, arc.end)];
      const start = isOnSeam(arc.start) ? fromDegrees(...from) : arc.start;
      const end = isOnSeam(arc.end) ? fromDegrees(...to) : arc.end;
      drawn.strokes.push(drawing.addStroke(start, end, arc.curvature, from, to));
      if (isOnSeam(arc.end) || poleAt(arc.end) || Math.abs(from[0] - to[0]) > 180)
        drawn.stops.push(drawn.strokes.length);
    }
    next = id + 1;
  }
  if (next < edgeCount) drawing.addEdges(line, next, edgeCount, drawn.strokes);
  return drawn;
}
