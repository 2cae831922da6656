import { QUARTER_TURN } from '../engine/math/angles.js';
import { RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Ellipsoid } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { ANGULAR } from '../engine/metric/angular.js';
import type { Metric } from '../engine/metric/metric.js';
import { checkFinite, checkRange } from '../util/checks.js';
import { describe, INSPECT, InvalidGeoException } from '../util/errors.js';
import { DocValueEncoder } from './doc-value-encoder.js';
import { GeoPoint, surfacePoint } from './geo-point.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';

const NAMES: Partial<Record<string, string>> = {
  '1 1': 'SPHERE',
  '6378137 6356752.314245': 'WGS84',
  '6378206.4 6356583.8': 'CLARKE_1866',
};

function degreesOf(point: GeoPoint): [lat: number, lon: number] {
  const { latitude, longitude } = directionOf(point);
  // A GeoPoint remembers its meridian, even at a pole.
  const angles = point instanceof GeoPoint ? [point.getLatitude(), point.getLongitude()] : [latitude, longitude];
  return [angles[0] / RADIANS_PER_DEGREE, angles[1] / RADIANS_PER_DEGREE];
}

/**
 * Everything of a `PlanetModel` but its constructor and its named planets. Those bring in the solver of geodesics, which a
 * program that stays on the sphere need not bundle.
 */
export class Planet extends Ellipsoid {
  /** The mean radius in the unit of `xyScaling` and `zScaling`, which is itself. For metres, see `meanRadius`. */
  readonly scale: number = 1;
  readonly inverseScale: number = 1;
  /** (a − b) / a. */
  readonly scaledFlattening: number = (this.xyScaling - this.zScaling) * this.inverseXYScaling;
  /** (a² − b²) / b². */
  readonly squareRatio: number = (this.xyScaling ** 2 - this.zScaling ** 2) / this.zScaling ** 2;

  readonly NORTH_POLE: GeoPoint = new GeoPoint(QUARTER_TURN, 0, 0, 0, this.zScaling);
  readonly SOUTH_POLE: GeoPoint = new GeoPoint(-QUARTER_TURN, 0, 0, 0, -this.zScaling);
  readonly MIN_X_POLE: GeoPoint = new GeoPoint(0, -Math.PI, -this.xyScaling, 0, 0);
  readonly MAX_X_POLE: GeoPoint = new GeoPoint(0, 0, this.xyScaling, 0, 0);
  readonly MIN_Y_POLE: GeoPoint = new GeoPoint(0, -QUARTER_TURN, 0, -this.xyScaling, 0);
  readonly MAX_Y_POLE: GeoPoint = new GeoPoint(0, QUARTER_TURN, 0, this.xyScaling, 0);

  /** The largest coordinate of any point of the surface. */
  readonly MAX_VALUE: number = this.getMaximumMagnitude();
  /** The step of the 32-bit encoding: MAX_VALUE / 2³¹, rounded up to 22 bits so that decoding is exact. */
  readonly DECODE: number = roundUpTo22Bits(this.MAX_VALUE / 2 ** 31);
  readonly MIN_ENCODED_VALUE: number = this.encodeValue(-this.MAX_VALUE);
  readonly MAX_ENCODED_VALUE: number = this.encodeValue(this.MAX_VALUE);

  /** @internal Measures true distances on the surface. */
  readonly metric: Metric;
  /** How far every geodesic stays a shortest path; the limit of an exact circle's radius. */
  readonly minimumPoleDistance: number = this.isSphere()
    ? Math.PI
    : Math.PI * Math.min(this.zScaling, this.xyScaling ** 2 / this.zScaling);

  /** @internal */
  constructor(a: number, b: number, makeGeodesics?: (figure: Ellipsoid) => Metric) {
    super(a, b);
    this.metric = this.isSphere() || !makeGeodesics ? ANGULAR : makeGeodesics(this);
  }

  getMeanRadius(): number {
    return this.meanRadius;
  }

  getMinimumMagnitude(): number {
    return Math.min(this.xyScaling, this.zScaling);
  }

  getMaximumMagnitude(): number {
    return Math.max(this.xyScaling, this.zScaling);
  }

  getMinimumXValue(): number {
    return -this.xyScaling;
  }

  getMaximumXValue(): number {
    return this.xyScaling;
  }

  getMinimumYValue(): number {
    return -this.xyScaling;
  }

  getMaximumYValue(): number {
    return this.xyScaling;
  }

  getMinimumZValue(): number {
    return -this.zScaling;
  }

  getMaximumZValue(): number {
    return this.zScaling;
  }

  pointOnSurface(...point: PointArguments): boolean {
    return Math.abs(this.excess(point)) < MINIMUM_RESOLUTION;
  }

  pointOutside(...point: PointArguments): boolean {
    return this.excess(point) > MINIMUM_RESOLUTION;
  }

  /** Where the ray from the centre through the point meets the surface. */
  createSurfacePoint(...point: PointArguments): GeoPoint {
    return surfacePoint(this, directionOf(point[0], point[1], point[2]));
  }

  /** The point of the surface above the middle of the chord, or null for antipodes. */
  bisection(from: GeoPoint, to: GeoPoint): GeoPoint | null {
    const sum = coordinatesOf(from).plus(coordinatesOf(to));
    return sum.length < MINIMUM_RESOLUTION ? null : surfacePoint(this, sum.unit());
  }

  /** The length of the geodesic, in mean radii. Latitudes are read as geodetic, so the figure matches GPS. */
  surfaceDistance(from: GeoPoint, to: GeoPoint): number {
    return this.metric.inverse(...degreesOf(from), ...degreesOf(to)).length;
  }

  /** The end of the geodesic that runs `distance` mean radii on `bearing`, in radians clockwise from north. */
  surfacePointOnBearing(from: GeoPoint, distance: number, bearing: number): GeoPoint {
    checkFinite(distance, 'The distance');
    const { lat, lon } = this.metric.direct(...degreesOf(from), checkFinite(bearing, 'The bearing'), distance);
    return new GeoPoint(this, lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE);
  }

  /** A coordinate as a signed 32-bit integer, rounded down. */
  encodeValue(value: number): number {
    const most = this.MAX_VALUE;
    checkRange(value, -most, most, 'The coordinate', `a value within the planet, ±${most}`);
    return Math.floor((value === most ? most * (1 - Number.EPSILON / 2) : value) / this.DECODE) + 0;
  }

  /** The middle of the values that share a code; the two extreme codes give ±MAX_VALUE. */
  decodeValue(code: number): number {
    if (typeof code !== 'number' || (code | 0) !== code)
      throw new InvalidGeoException(`The encoded value is ${describe(code)}. Pass a 32-bit integer.`);
    if (code === this.MIN_ENCODED_VALUE) return -this.MAX_VALUE;
    return code === this.MAX_ENCODED_VALUE ? this.MAX_VALUE : (code + 0.5) * this.DECODE;
  }

  getDocValueEncoder(): DocValueEncoder {
    return new DocValueEncoder(this);
  }

  equals(other: unknown): boolean {
    return other instanceof Planet && other.a === this.a && other.b === this.b;
  }

  override toString(): string {
    const name = NAMES[`${this.a} ${this.b}`];
    return name ? `PlanetModel.${name}` : `new PlanetModel(${this.a}, ${this.b})`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  private excess(point: PointArguments): number {
    const { x, y, z } = coordinatesOf(point[0], point[1], point[2]);
    return (x * x + y * y) * this.inverseXYScalingSquared + z * z * this.inverseZScalingSquared - 1;
  }
}

function roundUpTo22Bits(value: number): number {
  const unit = 2 ** (Math.floor(Math.log2(value)) - 21);
  return Math.ceil(value / unit) * unit;
}

export const SPHERE: Planet = new Planet(1, 1);

/** The mean radius of the Earth, in metres. */
const EARTH_RADIUS = 6371008.8;

/** The metres in one mean radius. A planet whose mean radius is 1 is the Earth; any other's radii are taken to be in metres. */
export function radiusOf(planet: Planet): number {
  return Math.abs(planet.meanRadius - 1) < 1e-6 ? EARTH_RADIUS : planet.meanRadius;
}
