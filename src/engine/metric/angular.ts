import { Arc } from '../arc/arc.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import { azimuthAt, headingAt } from './azimuth.js';
import type { Metric } from './metric.js';

/** Measures by the angle at the planet's centre, which is the distance on a sphere. */
export const ANGULAR: Metric = {
  leastStretch: 1,
  mostStretch: 1,
  distance: (from, to) => from.angleTo(to),
  foot: (arc, point) => arc.nearestPoint(point),
  searchFrom: (point, tree, search) => void tree.near(Arc.point(point), search),
  toward: (from, to, distance) => from.toward(to, distance),
  advance: (from, heading, length) => from.advanced(heading, length),
  geodesicCurvature: () => 0,
  follow: (chains) => chains,
  groundPoint: (direction) => direction,
  toDirection: (point) => point,
  groundStep: (_, heading) => heading,
  inverse(lat1, lon1, lat2, lon2) {
    const [from, to] = [fromDegrees(lon1, lat1), fromDegrees(lon2, lat2)];
    return {
      length: from.angleTo(to),
      azimuth: azimuthAt(from, from.normalWith(to).cross(from), lon1 * RADIANS_PER_DEGREE),
    };
  },
  direct(lat, lon, azimuth, length) {
    const from = fromDegrees(lon, lat);
    const { latitude, longitude } = from.advanced(headingAt(from, azimuth, lon * RADIANS_PER_DEGREE), length);
    return { lat: latitude / RADIANS_PER_DEGREE, lon: longitude / RADIANS_PER_DEGREE };
  },
};
