// The tightest ranges of latitude and longitude, and of x, y and z, that hold a region.
import { type Arc, splitArc } from '../arc/arc.js';
import { FULL_TURN, QUARTER_TURN } from '../math/angles.js';
import { wrapLongitude } from '../math/degrees.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { NORTH, SOUTH, Vec3 } from '../math/vec3.js';
import type { LatLonExtent, Region } from './region.js';

/** minX, maxX, minY, maxY, minZ, maxZ. */
export type Ranges = readonly [number, number, number, number, number, number];

/** Eastward from the first longitude to the second, which may be past π. */
export type LongitudeSpan = [west: number, east: number];

/** The shortest eastward run that covers all the spans: everything but their widest gap. */
export function coverSpans(spans: readonly LongitudeSpan[]): { west: number; width: number } {
  const sorted = spans
    .map(([west, east]) => [wrapLongitude(west), wrapLongitude(west) + east - west])
    .sort((a, b) => a[0] - b[0]);
  let reached = sorted.reduce((most, [, east]) => Math.max(most, east), -Infinity) - FULL_TURN;
  let best = { west: -Math.PI, width: FULL_TURN };
  let widest = 1e-13;
  for (const [west, east] of sorted) {
    if (west - reached > widest) {
      widest = west - reached;
      best = { west, width: Math.max(0, FULL_TURN - widest) };
    }
    reached = Math.max(reached, east);
  }
  return best;
}

/** The points of the arc, other than its ends, where it runs due north or south; and its middle if it is curved. */
function meridianTurns(arc: Arc): Vec3[] {
  if (arc.isGreat) return [];
  const center = arc.radius < QUARTER_TURN ? arc.axis : arc.axis.times(-1);
  const share = Math.sin(arc.radius) / Math.hypot(center.x, center.y);
  if (!(share < 1)) return [arc.midpoint];
  const touching = [-1, 1].map((side) => {
    const normal = Vec3.fromRadians(0, center.longitude + side * Math.asin(share) + QUARTER_TURN);
    return center.plus(normal, -center.dot(normal)).unit();
  });
  return [arc.midpoint, ...touching];
}

/** Adds the longitudes of an arc that misses both poles. */
function addLongitudes(spans: LongitudeSpan[], arc: Arc): void {
  const eastward = Math.sign(arc.offsetOf(NORTH)) - Math.sign(arc.offsetOf(SOUTH));
  for (const { start, end } of arc.isGreat ? [arc] : splitArc(arc, meridianTurns(arc))) {
    const from = start.longitude;
    let change = wrapLongitude(end.longitude - from);
    // Close by a pole, an arc that goes round it can gain more than half a turn.
    if (change * eastward < -2) change += Math.sign(eastward) * FULL_TURN;
    const span: LongitudeSpan = change < 0 ? [from + change, from] : [from, from + change];
    const last = spans.at(-1);
    if (last && span[0] <= last[1] && span[1] >= last[0]) {
      last[0] = Math.min(last[0], span[0]);
      last[1] = Math.max(last[1], span[1]);
    } else spans.push(span);
  }
}

function* arcsOf(region: Region): Iterable<Arc> {
  for (const part of region.parts) yield* part.outline.arcs();
}

/** Nothing for an empty region. */
export function latLonExtent(region: Region): LatLonExtent | undefined {
  if (region.isEmpty) return undefined;
  const [holdsSouth, holdsNorth] = [region.holds(SOUTH), region.holds(NORTH)];
  let south = holdsSouth ? -QUARTER_TURN : Infinity;
  let north = holdsNorth ? QUARTER_TURN : -Infinity;
  const spans: LongitudeSpan[] = holdsSouth || holdsNorth ? [[-Math.PI, Math.PI]] : [];
  for (const arc of arcsOf(region)) {
    if (!holdsSouth) south = Math.min(south, arc.angleTo(SOUTH) - QUARTER_TURN);
    if (!holdsNorth) north = Math.max(north, QUARTER_TURN - arc.angleTo(NORTH));
    if (!holdsSouth && !holdsNorth) addLongitudes(spans, arc);
  }
  return { south, north, ...coverSpans(spans) };
}

const AXIS_ENDS = [new Vec3(-1, 0, 0), new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 1, 0), SOUTH, NORTH];
/** On an ellipsoid, arcs are cut this short, so that the radius varies little along each. */
const LONGEST_PIECE = 0.05;

/** Tight on a sphere; on the Earth's ellipsoid, loose by under 1% of the region's size. Nothing for an empty region. */
export function xyzExtent(region: Region, planet: Ellipsoid): Ranges | undefined {
  if (region.isEmpty) return undefined;
  // How far the region reaches toward each end of each axis.
  const reach = AXIS_ENDS.map((end) => (region.holds(end) ? planet.magnitudeAt(end.z) : -Infinity));
  for (const arc of arcsOf(region)) {
    const count = planet.isSphere() ? 1 : Math.ceil(arc.length / LONGEST_PIECE);
    const stops = Array.from({ length: count - 1 }, (_, i) => arc.pointAtTurn((arc.sweep * (i + 1)) / count));
    for (const piece of count > 1 ? splitArc(arc, stops) : [arc]) {
      const heights = AXIS_ENDS.map((end) => piece.nearestPoint(end).dot(end));
      const [low, high] = [-heights[4], heights[5]];
      const radii = [low, high, Math.max(low, Math.min(0, high))].map((z) => planet.magnitudeAt(z));
      for (let i = 0; i < 6; i++) {
        reach[i] = Math.max(reach[i], heights[i] * radii[0], heights[i] * radii[1], heights[i] * radii[2]);
      }
    }
  }
  return [-reach[0], reach[1], -reach[2], reach[3], -reach[4], reach[5]];
}
