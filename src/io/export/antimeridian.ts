// Opens the globe along ±180°, so that rings and lines can lie flat.

import type { LonLat } from '../../earth/position.js';
import { type Arc, splitArc } from '../../engine/arc/arc.js';
import { contacts } from '../../engine/arc/arc-pair.js';
import { bulgeOf } from '../../engine/arc/curvature.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import { NORTH, SOUTH, Vec3 } from '../../engine/math/vec3.js';
import { type Chains, joinChains } from '../../engine/outline/chains.js';
import { EdgeOutline } from '../../engine/outline/outline.js';
import type { Boundary } from '../../engine/overlay/boundary.js';
import { cutRings } from './cut-rings.js';
import type { Drawing } from './drawing.js';
import { ANTIMERIDIAN, edgeNear, pointBeside } from './seam.js';

/** Just off it, as two parts of an area may meet along it, and at no round latitude. */
const BESIDE_SEAM = new Vec3(-Math.cos(Math.LN2), TOUCHING, Math.sin(Math.LN2));

const isOnSeam = ({ x, y }: Vec3): boolean => x < 0 && Math.abs(y) <= 2 * MINIMUM_RESOLUTION;

/** False only if the edges `from…to` keep clear of the antimeridian. */
function isNearSeam(chains: Chains, from: number, to: number): boolean {
  const { coords } = chains;
  for (let edge = from; edge < to; edge++) {
    const i = 3 * edge;
    // An edge lies in the ball that has its chord as a diameter, and that rules out most.
    const chord =
      Math.abs(coords[i + 3] - coords[i]) +
      Math.abs(coords[i + 4] - coords[i + 1]) +
      Math.abs(coords[i + 5] - coords[i + 2]);
    if (Math.max(coords[i], Math.abs(coords[i + 1])) <= chord + 2 * TOUCHING && mayMeetSeam(chains, edge)) return true;
  }
  return false;
}

function mayMeetSeam({ coords, curvatures }: Chains, edge: number): boolean {
  const [start, end] = [Vec3.at(coords, edge), Vec3.at(coords, edge + 1)];
  const margin = bulgeOf(start.chordSquaredTo(end), curvatures ? curvatures[edge] : 0) + 2 * TOUCHING;
  const isToOneSide = start.y > margin ? end.y > margin : start.y < -margin && end.y < -margin;
  return !isToOneSide && Math.min(start.x, end.x) <= margin;
}

/** Draws the boundary of an area, with the inside on the left. Returns each ring's strokes. A ring may touch itself at a corner. */
export function drawRings(drawing: Drawing, boundary: Boundary): number[][] {
  const { rings, set } = boundary;
  const [clear, near]: number[][] = [[], []];
  for (let ring = 0; ring < rings.count; ring++)
    (isNearSeam(rings, rings.starts[ring], rings.starts[ring + 1] - 1) ? near : clear).push(ring);
  const drawn =
    near.length > 0 || set.fills(BESIDE_SEAM)
      ? cutRings(drawing, joinChains(near.map((ring) => rings.only(ring))), boundary)
      : [];
  for (const ring of clear) drawn.push(drawing.addEdges(rings, rings.starts[ring], rings.starts[ring + 1] - 1, []));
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
  if (!isNearSeam(line, 0, line.edgeCount)) return drawing.addEdges(line, 0, line.edgeCount, []);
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
