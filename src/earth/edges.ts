// Turns lists of positions into great-circle edges, adding vertices where the edges are meant to run another way.

import { convertDegrees, fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { Metric } from '../engine/metric/metric.js';
import { Chains, type PlaceNamer } from '../engine/outline/chains.js';
import { capitalized } from '../util/errors.js';
import { type Position, refusePosition, tryLonLat } from './position.js';

const current = Vec3.scratch();

/** Only a guess, by which to make the right amount of room. */
function looksClosed(ring: readonly Position[]): boolean {
  const first = ring[0];
  const last = ring[ring.length - 1];
  return Array.isArray(first) && Array.isArray(last) && first[0] === last[0] && first[1] === last[1];
}

/**
 * Stores lists of at least one position each. `lonLatTolerance` gives, for a list whose edges are straight in longitude and
 * latitude, how far the stored ones may stray from that, as an angle.
 */
export function readChains(
  lists: readonly (readonly Position[])[],
  areRings: boolean,
  placeOf: PlaceNamer,
  lonLatTolerance?: (list: number) => number | undefined,
): Chains {
  let vertices = 0;
  let open = 0;
  for (const list of lists) {
    vertices += list.length;
    if (list.length === 1 || (areRings && !looksClosed(list))) open++;
  }
  const chains = new Chains(vertices, open, placeOf);
  for (let chain = 0; chain < lists.length; chain++) {
    const list = lists[chain];
    const tolerance = lonLatTolerance?.(chain);
    const count = list.length + (areRings && tolerance ? 1 : 0);
    for (let i = 0, lon = 0, lat = 0; i < count; i++) {
      const position = list[i === list.length ? 0 : i];
      if (!tryLonLat(current, position)) refusePosition(position, capitalized(placeOf(chain, i)));
      if (tolerance) {
        if (i > 0) addLonLatEdge(chains, lon, lat, current.x, current.y, tolerance, i - 1);
        [lon, lat] = [current.x, current.y];
      }
      chains.add(convertDegrees(current), i);
    }
    if (areRings) chains.endRing();
    else chains.endLine();
  }
  return chains.finish();
}

/** Adds the vertices between the ends. They are the same whichever way the edge runs, so neighbours still match. */
function addLonLatEdge(
  chains: Chains,
  lon1: number,
  lat1: number,
  lon2: number,
  lat2: number,
  tolerance: number,
  source: number,
): void {
  const [east, north] = [Math.abs(lon2 - lon1) * RADIANS_PER_DEGREE, Math.abs(lat2 - lat1) * RADIANS_PER_DEGREE];
  const highest = Math.max(Math.abs(lat1), Math.abs(lat2)) * RADIANS_PER_DEGREE;
  const lowest = lat1 * lat2 < 0 ? 0 : Math.min(Math.abs(lat1), Math.abs(lat2)) * RADIANS_PER_DEGREE;
  // A curve strays from its chord by at most an eighth of its acceleration.
  const acceleration =
    (east * east * Math.sin(2 * Math.max(lowest, Math.min(Math.PI / 4, highest)))) / 2 +
    2 * east * north * Math.sin(highest);
  const steps = Math.ceil(Math.max(Math.sqrt(acceleration / (7 * tolerance)), east, north));
  chains.reserve(steps);
  for (let k = 1; k < steps; k++) {
    chains.add(fromDegrees((lon1 * (steps - k) + lon2 * k) / steps, (lat1 * (steps - k) + lat2 * k) / steps), source);
  }
}

/** Following geodesics adds at most this many vertices. */
const SPARE_VERTICES = 1_000_000;

/** The same chains with each edge following the ellipsoid's geodesic, to within the angle `tolerance` if there is room. */
export function alongGeodesics(given: Chains, areRings: boolean, metric: Metric, tolerance: number): Chains {
  const { coords, starts, count } = given;
  // A geodesic and a great circle part ways with a curvature that is below this.
  const curvature = metric.mostStretch / metric.leastStretch - 1;
  let total = 0;
  for (let chain = 0; chain < count; chain++) {
    for (let i = starts[chain] + 1; i < starts[chain + 1]; i++)
      total += Vec3.at(coords, i - 1).angleTo(Vec3.at(coords, i));
  }
  const longest = Math.max(Math.sqrt((8 * tolerance) / curvature), total / SPARE_VERTICES);

  const chains = new Chains(starts[count] - count, count, given.placeOf);
  for (let chain = 0; chain < count; chain++) {
    for (let i = starts[chain]; i < starts[chain + 1]; i++) {
      const end = Vec3.at(coords, i);
      const start = i > starts[chain] ? Vec3.at(coords, i - 1) : end;
      for (const point of pointsBetween(metric, start, end, longest)) chains.add(point, given.sourceOf(i - 1));
      chains.add(end, given.sourceOf(i));
    }
    if (areRings) chains.endRing();
    else chains.endLine();
  }
  return chains.finish();
}

function pointsBetween(metric: Metric, start: Vec3, end: Vec3, longest: number): Vec3[] {
  const angle = start.angleTo(end);
  // Meridians are geodesics already, as is the equator for all but the longest edges.
  const northward = Math.abs(start.normalWith(end).z);
  if (angle <= longest || (angle < 3 && (northward < 1e-15 || (start.z === 0 && end.z === 0)))) return [];
  // Always solved from the same end, so that neighbours that share the edge still match.
  if ((start.x - end.x || start.y - end.y || start.z - end.z) > 0)
    return pointsBetween(metric, end, start, longest).reverse();
  const steps = Math.ceil(angle / longest);
  const [[lon1, lat1], [lon2, lat2]] = [start, end].map(({ longitude, latitude }) => [
    longitude / RADIANS_PER_DEGREE,
    latitude / RADIANS_PER_DEGREE,
  ]);
  const { length, azimuth } = metric.inverse(lat1, lon1, lat2, lon2);
  return Array.from({ length: steps - 1 }, (_, k) => metric.travel(start, azimuth, (length * (k + 1)) / steps));
}
