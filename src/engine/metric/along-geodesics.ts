import { limitCurvature } from '../arc/curvature.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from '../outline/chains.js';
import type { Metric } from './metric.js';

/** Following geodesics adds at most this many vertices. */
const SPARE_VERTICES = 1_000_000;
/** An arc strays from a curve by the cube of its length, times the rate at which the curvature changes, over this. With room to spare. */
const CUBIC_FIT = 60;

function totalChord({ coords, starts, count }: Chains): number {
  const [start, end] = [Vec3.scratch(), Vec3.scratch()];
  let total = 0;
  for (let chain = 0; chain < count; chain++) {
    for (let i = starts[chain] + 1; i < starts[chain + 1]; i++)
      total += start.load(coords, i - 1).angleTo(end.load(coords, i));
  }
  return total;
}

/** The same chains with each edge curved to follow the geodesic between its ends, within the angle `tolerance` if there is room. */
export function alongGeodesics(given: Chains, metric: Metric, tolerance: number): Chains {
  const { coords, starts, count } = given;
  const ratio = metric.mostStretch / metric.leastStretch;
  // A geodesic's curvature is under ratio − 1, so an edge this short may stay a great one.
  const straight = Math.sqrt((8 * tolerance) / (ratio - 1));
  const total = totalChord(given);
  const longest = Math.max(
    Math.cbrt((2 * CUBIC_FIT * tolerance) / (ratio * ratio * (ratio - 1))),
    total / SPARE_VERTICES,
  );
  if (total <= Math.min(straight, longest)) return given;

  const chains = new Chains(starts[count] - count, count, given.placeOf);
  chains.flatTolerance = Math.max(tolerance, ((total / SPARE_VERTICES) ** 2 * (ratio - 1)) / 8);
  const addPiece = (start: Vec3, end: Vec3, source: number): void => {
    const curvature = metric.geodesicCurvature(start, end);
    chains.add(end, source, limitCurvature(start.chordSquaredTo(end), curvature));
  };
  for (let chain = 0; chain < count; chain++) {
    let start = Vec3.at(coords, starts[chain]);
    chains.add(start, given.sourceOf(starts[chain]));
    for (let i = starts[chain] + 1; i < starts[chain + 1]; i++) {
      const end = Vec3.at(coords, i);
      const angle = start.angleTo(end);
      if (angle <= straight || given.curvatures?.[i - 1] || isGeodesicAlready(start, end, angle)) {
        chains.add(end, given.sourceOf(i), given.curvatures?.[i - 1]);
      } else {
        for (const point of angle > longest ? pointsBetween(metric, start, end, Math.ceil(angle / longest)) : []) {
          addPiece(start, point, given.sourceOf(i - 1));
          start = point;
        }
        addPiece(start, end, given.sourceOf(i));
      }
      start = end;
    }
    chains.endLine();
  }
  return chains.finish();
}

/** Meridians are geodesics, as is the equator for all but the longest edges. */
function isGeodesicAlready(start: Vec3, end: Vec3, angle: number): boolean {
  return angle < 3 && (Math.abs(start.normalWith(end).z) * angle < ROUNDING || (start.z === 0 && end.z === 0));
}

function pointsBetween(metric: Metric, start: Vec3, end: Vec3, steps: number): Vec3[] {
  // Always solved from the same end, so that neighbours that share the edge still match.
  if ((start.x - end.x || start.y - end.y || start.z - end.z) > 0)
    return pointsBetween(metric, end, start, steps).reverse();
  const [lat, lon, endLat, endLon] = [start.latitude, start.longitude, end.latitude, end.longitude].map(
    (angle) => angle / RADIANS_PER_DEGREE,
  );
  const { length, azimuth } = metric.inverse(lat, lon, endLat, endLon);
  return Array.from({ length: steps - 1 }, (_, k) => {
    const point = metric.direct(lat, lon, azimuth, (length * (k + 1)) / steps);
    return fromDegrees(point.lon, point.lat);
  });
}
