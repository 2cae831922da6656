// Turns lists of positions into arcs. Edges that are straight on a map are exact along parallels and meridians, and divided elsewhere.

import { convertDegrees, fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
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
      if (!tolerance) {
        chains.add(convertDegrees(current), i);
        continue;
      }
      const curvature = i > 0 && current.y === lat ? curvatureOfParallel(lat, current.x - lon) : 0;
      // An area needs no vertices along a parallel. A line keeps them, as they are the points of a Lucene path.
      if (i > 0)
        addLonLatEdge(
          chains,
          lon,
          lat,
          current.x,
          current.y,
          areRings && curvature !== 0 ? Infinity : tolerance,
          i - 1,
          curvature,
        );
      if (curvature !== 0) chains.flatTolerance = tolerance;
      lon = current.x;
      lat = current.y;
      chains.add(convertDegrees(current), i, curvature);
    }
    if (areRings) chains.endRing();
    else chains.endLine();
  }
  return chains.finish();
}

function curvatureOfParallel(lat: number, eastward: number): number {
  return Math.abs(lat) === 90 ? 0 : Math.sign(eastward) * Math.tan(lat * RADIANS_PER_DEGREE) + 0;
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
  curvature: number,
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
    const lat = lat1 === lat2 ? lat1 : (lat1 * (steps - k) + lat2 * k) / steps;
    chains.add(fromDegrees((lon1 * (steps - k) + lon2 * k) / steps, lat), source, curvature);
  }
}
