// Opens the globe along ±180°, so that rings and lines can lie flat.
import type { LonLat } from '../../earth/position.js';
import { Arc } from '../../engine/arc/arc.js';
import { contacts } from '../../engine/arc/arc-pair.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import { NORTH, SOUTH, Vec3 } from '../../engine/math/vec3.js';
import { Arrangement, type Edge, gatherArcs, reverseEdge } from '../../engine/overlay/arrangement.js';
import { linkRings } from '../../engine/overlay/link-rings.js';
import type { Region } from '../../engine/region/region.js';
import { isPole, Stroke } from './stroke.js';

const ON_EQUATOR = new Vec3(-1, 0, 0);
/** Northward, so that the map's east edge is on its left. */
const ANTIMERIDIAN = [Arc.between(SOUTH, ON_EQUATOR), Arc.between(ON_EQUATOR, NORTH)];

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

/** A stroke of a ring. Its `corner` is the same number for any other that starts at the same place on the map. */
export interface RingStroke {
  readonly stroke: Stroke;
  readonly corner: number | undefined;
}

/** The boundary of the region's area on the map, with the inside on the left. A ring may touch itself at a corner. */
export function cutRings(region: Region): RingStroke[][] {
  const kept: Edge[] = [];
  const seamLongitudes = new Map<Edge, number>();
  const seamNodes = new Set<number>();
  const arrangement = new Arrangement(...gatherArcs(region.parts, ANTIMERIDIAN));
  for (const { arc, from, to, pieces, left, right } of arrangement.edges()) {
    const isSeam = pieces[0].source < ANTIMERIDIAN.length;
    const [fillsLeft, fillsRight] = [region.fills(left), region.fills(right)];
    if (isSeam) seamNodes.add(from).add(to);
    else if (fillsLeft === fillsRight) continue;
    const keep = (edge: Edge, longitude: number): void => {
      kept.push(edge);
      if (isSeam) seamLongitudes.set(edge, longitude);
    };
    // Through the inside, the antimeridian is a slit with an edge on each side.
    if (fillsLeft) keep({ arc, from, to }, 180);
    if (fillsRight) keep(reverseEdge({ arc, from, to }), -180);
  }

  // A ring starts at the first vertex that it was given, and not in the middle of the slit.
  kept.sort((a, b) => Number(seamLongitudes.has(a)) - Number(seamLongitudes.has(b)) || a.from - b.from);
  return linkRings(kept).map((ring) => {
    const starts = ring.map((edge, i): LonLat => {
      const { start } = edge.arc;
      const [lon, lat] = toLonLat(start);
      if (!seamNodes.has(edge.from)) return [lon, lat];
      const known = seamLongitudes.get(edge) ?? seamLongitudes.get(ring.at(i - 1) as Edge);
      return [known ?? edgeNear(pointBeside(edge.arc, start)), lat];
    });
    return ring.map((edge, i) => {
      const [start, end] = [starts[i], starts[(i + 1) % ring.length]];
      const arc = seamLongitudes.has(edge) ? Arc.between(fromDegrees(...start), fromDegrees(...end)) : edge.arc;
      const corner = isPole(start) ? undefined : start[0] === -180 ? ~edge.from : edge.from;
      return { stroke: new Stroke(arc, start, end), corner };
    });
  });
}

const isNear = (a: Vec3, b: Vec3): boolean => a.angleTo(b) <= 2 * MINIMUM_RESOLUTION;
const poleAt = (point: Vec3): Vec3 | undefined => [NORTH, SOUTH].find((pole) => isNear(pole, point));

function splitAtSeam(arc: Arc): Arc[] {
  const stops = [arc.start, arc.end];
  for (const contact of ANTIMERIDIAN.flatMap((half) => contacts(arc, half, MINIMUM_RESOLUTION))) {
    const point = poleAt(contact) ?? contact;
    if (!stops.some((stop) => isNear(stop, point))) stops.push(point);
  }
  return stops.length === 2 ? [arc] : arc.splitAt(stops.slice(2));
}

/** The strokes of a line, in its own order. Where it crosses the antimeridian, one ends and the next starts across the map. */
export function cutLine(line: readonly Arc[]): Stroke[] {
  const arcs = line.flatMap(splitAtSeam);
  const edgeAt = (arc: Arc, end: Vec3): number | undefined => {
    const beside = isOnSeam(end) && pointBeside(arc, end);
    return beside && !isOnSeam(beside) ? edgeNear(beside) : undefined;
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
  return arcs.map((arc) => new Stroke(arc, positionOf(arc, arc.start), positionOf(arc, arc.end)));
}
