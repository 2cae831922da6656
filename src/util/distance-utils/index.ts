import {
  DEGREES_TO_RADIANS,
  degrees2Dist,
  dist2Degrees,
  dist2Radians,
  normLat,
  normLatDEG,
  normLng,
  normLonDEG,
  RADIANS_TO_DEGREES,
  radians2Dist,
  toDegrees,
  toRadians,
} from './angles.js';
import { latLonCorner, latLonCornerDegs, pointOnBearing, pointOnBearingRAD } from './bearings.js';
import {
  calcBoxByDistFromPt_deltaLonDEG,
  calcBoxByDistFromPt_latHorizAxisDEG,
  calcBoxByDistFromPtDEG,
  calcLonDegreesAtLat,
  getBoundary,
} from './boxes.js';
import { distHaversineRAD, distLawOfCosinesRAD, distVincentyRAD, getDistanceMi, haversine } from './distances.js';
import { parseLatitudeLongitude, parsePoint, parsePointDouble } from './parsers.js';
import { distSquaredCartesian, SIN_45_AS_RADS, vectorBoxCorner, vectorDistance } from './vectors.js';

export type { Point } from './bearings.js';
export type { Rectangle } from './boxes.js';

const KM_TO_MILES: number = 0.621371192;
const EARTH_MEAN_RADIUS_KM: number = 6371.0087714;
const EARTH_EQUATORIAL_RADIUS_KM: number = 6378.137;
const DEG_TO_KM: number = DEGREES_TO_RADIANS * EARTH_MEAN_RADIUS_KM;

/**
 * The `DistanceUtils` classes of Lucene 3 and spatial4j in one, on a sphere. Latitude comes first, in arguments and in
 * arrays. Where the two disagree, spatial4j's answer stands.
 *
 * @category DistanceUtils
 */
export const DistanceUtils = {
  /** π / 180. */
  DEGREES_TO_RADIANS,
  /** 180 / π. */
  RADIANS_TO_DEGREES,
  /** π / 4. */
  DEG_45_AS_RADS: Math.PI / 4,
  /** sin(π / 4), one ulp below `Math.SQRT1_2`. */
  SIN_45_AS_RADS,
  /** π / 2. */
  DEG_90_AS_RADS: Math.PI / 2,
  /** π. */
  DEG_180_AS_RADS: Math.PI,
  /** 5π / 4. */
  DEG_225_AS_RADS: (5 * Math.PI) / 4,
  /** 3π / 2. */
  DEG_270_AS_RADS: (3 * Math.PI) / 2,
  /** Miles in a kilometre, to nine digits. */
  KM_TO_MILES,
  /** 1 / `KM_TO_MILES`: 4 parts in 10¹⁰ above the exact 1.609344. */
  MILES_TO_KM: 1 / KM_TO_MILES,
  /** The IUGG mean radius, in kilometres. */
  EARTH_MEAN_RADIUS_KM,
  /** The IUGG mean radius, in miles. */
  EARTH_MEAN_RADIUS_MI: EARTH_MEAN_RADIUS_KM * KM_TO_MILES,
  /** The WGS84 semi-major axis, in kilometres. */
  EARTH_EQUATORIAL_RADIUS_KM,
  /** The WGS84 semi-major axis, in miles. */
  EARTH_EQUATORIAL_RADIUS_MI: EARTH_EQUATORIAL_RADIUS_KM * KM_TO_MILES,
  /** Kilometres in a degree of arc on the mean Earth. */
  DEG_TO_KM,
  /** Degrees of arc in a kilometre on the mean Earth. */
  KM_TO_DEG: 1 / DEG_TO_KM,

  // Editors show these summaries in completion lists, and each function's own comment at a call.
  /** Degrees as radians. */
  toRadians,
  /** Radians as degrees. */
  toDegrees,
  /** A distance along a sphere as an angle in radians. */
  dist2Radians,
  /** Lucene's name for `dist2Radians`: the angle, in radians, of a distance along a sphere. */
  angularDistance: dist2Radians,
  /** An angle in radians as a distance along a sphere. */
  radians2Dist,
  /** A distance along a sphere as an angle in degrees. */
  dist2Degrees,
  /** An angle in degrees as a distance along a sphere. */
  degrees2Dist,

  /** Wraps a longitude into [−180, 180]. */
  normLonDEG,
  /** Folds a latitude into [−90, 90]. */
  normLatDEG,
  /** Wraps the longitude of `[lat, lon]`, in radians, in place. */
  normLng,
  /** Folds the latitude of `[lat, lon]`, in radians, in place. */
  normLat,

  /** The angle between two points, in radians, by Vincenty's spherical formula. */
  distVincentyRAD,
  /** The angle between two points, in radians, by the haversine formula. */
  distHaversineRAD,
  /** The angle between two points, in radians, by the law of cosines. */
  distLawOfCosinesRAD,
  /** The distance between two points in radians, in the unit of the radius. */
  haversine,
  /** Miles between two points in degrees. */
  getDistanceMi,
  /** Another name for `getDistanceMi`: miles between two points in degrees, latitude first. */
  getLLMDistance: getDistanceMi,

  /** The destination along a bearing, as a `Point` in radians. */
  pointOnBearingRAD,
  /** The destination along a bearing, as `[lat, lon]` in radians. */
  pointOnBearing,
  /** The destination to the north-east or south-west, in radians. */
  latLonCorner,
  /** The destination to the north-east or south-west, in degrees. */
  latLonCornerDegs,

  /** The tightest box around a circle, in degrees. */
  calcBoxByDistFromPtDEG,
  /** Half the width of the box around a circle, in degrees. */
  calcBoxByDistFromPt_deltaLonDEG,
  /** The latitude at which a circle is widest, in degrees. */
  calcBoxByDistFromPt_latHorizAxisDEG,
  /** The longitude gained along a great circle that sets off due east, in degrees. */
  calcLonDegreesAtLat,
  /** The box, in degrees, whose corners lie a number of miles from a centre. */
  getBoundary,

  /** The p-norm distance between two flat vectors. */
  vectorDistance,
  /** The squared Euclidean distance between two flat vectors. */
  distSquaredCartesian,
  /** Lucene's name for `distSquaredCartesian`: the square of the Euclidean distance between two flat vectors. */
  squaredEuclideanDistance: distSquaredCartesian,
  /** The upper right or lower left corner of a flat box. */
  vectorBoxCorner,

  /** Splits comma-separated text into trimmed pieces. */
  parsePoint,
  /** Reads comma-separated decimal numbers. */
  parsePointDouble,
  /** Reads `"lat,lon"` as `[lat, lon]` in degrees. */
  parseLatitudeLongitude,
} as const;
