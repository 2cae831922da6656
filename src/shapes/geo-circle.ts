import { CapRegion } from '../engine/kinds/cap-region.js';
import { GeodesicCapRegion } from '../engine/kinds/geodesic-cap-region.js';
import { checkPlanet } from '../engine/math/ellipsoid.js';
import { MINIMUM_ANGULAR_RESOLUTION, MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { DistanceStyle } from '../geom/distance-style.js';
import { GeoPoint } from '../geom/geo-point.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { directionOf } from '../geom/point-arguments.js';
import { checkFinite, checkLatitude, checkLongitude, checkRange } from '../util/checks.js';
import { INSPECT } from '../util/errors.js';
import { GeoBaseDistanceShape } from './geo-base-distance-shape.js';
import { GeoDegeneratePoint } from './geo-degenerate-point.js';
import type { Bounds, GeoCircle } from './interfaces.js';
import { styledDistance } from './queries.js';
import { CONTENTS, type Contents, type Recordable } from './record/record.js';
import { REGION } from './region-of.js';
import { inDegrees, inMetres, summary } from './summary.js';

/** However coarse the accuracy asked for, an outline stays within this share of its radius. */
const COARSEST_FIT = 1e-6;

/** A circle whose radius is an angle at the planet's centre; or, given an `accuracy`, a geodesic distance. */
export class GeoStandardCircle extends GeoBaseDistanceShape implements GeoCircle {
  readonly $region: CapRegion | GeodesicCapRegion;

  constructor(
    planet: PlanetModel,
    readonly latitude: number,
    readonly longitude: number,
    readonly radius: number,
    readonly accuracy?: number,
  ) {
    super(planet);
    const center = Vec3.fromRadians(checkLatitude(latitude), checkLongitude(longitude));
    this.$region =
      accuracy === undefined || planet.isSphere()
        ? new CapRegion(center, radius)
        : new GeodesicCapRegion(
            planet.metric,
            center,
            radius,
            Math.max(1e-13, Math.min(accuracy, COARSEST_FIT * radius)),
          );
  }

  override get [REGION](): CapRegion | GeodesicCapRegion {
    return this.$region;
  }

  getCenter(): GeoPoint {
    return new GeoPoint(this.planetModel, this.latitude, this.longitude);
  }

  /** For a geodesic circle on an ellipsoid, the angle that encloses it. */
  getRadius(): number {
    return this.$region.cap.radius;
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof GeoStandardCircle &&
      other.planetModel.equals(this.planetModel) &&
      (['latitude', 'longitude', 'radius', 'accuracy'] as const).every((field) => other[field] === this[field])
    );
  }

  override toString(): string {
    const [name, accuracy] = this.accuracy === undefined ? ['Standard', ''] : ['Exact', `, accuracy=${this.accuracy}`];
    return `Geo${name}Circle(${this.planetModel}, lat=${this.latitude}, lon=${this.longitude}, radius=${this.radius}${accuracy})`;
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    const numbers = [this.latitude, this.longitude, this.radius];
    return { kind: 'circle', numbers: this.accuracy === undefined ? numbers : [...numbers, this.accuracy] };
  }

  /** @internal */
  override [INSPECT](): string {
    const { planetModel, longitude, latitude, radius } = this;
    return summary('circle', planetModel, `${inDegrees(longitude, latitude)}, ${inMetres(planetModel, radius)}`);
  }

  protected distance(style: DistanceStyle, x: number, y: number, z: number): number {
    return styledDistance(style, this.planetModel, this.$region.center, directionOf(x, y, z));
  }

  protected override distanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void {
    const { center, radius } = this.$region.cap;
    const reach = style.widestAngle(this.planetModel, style.toAggregationForm(distance), radius);
    bounds.addRegion(reach < radius ? new CapRegion(center, reach) : this.$region, this.planetModel);
  }
}

/**
 * All points within the angle `radius` of a centre, in radians. A radius of 0 gives a point, and π the world.
 *
 * @category Lucene's shapes
 */
export function makeGeoCircle(planet: PlanetModel, latitude: number, longitude: number, radius: number): GeoCircle {
  checkRange(radius, -Number.MAX_VALUE, Math.PI, 'The radius', 'radians from 0 to π');
  if (radius < MINIMUM_ANGULAR_RESOLUTION) return new GeoDegeneratePoint(planet, latitude, longitude);
  return new GeoStandardCircle(planet, latitude, longitude, radius);
}

/**
 * All points whose `surfaceDistance` from a centre is at most `radius`, in mean radii. Membership is exact; `accuracy`
 * is how far the outline that relationships and outside distances use may stray from the true one.
 *
 * @category Lucene's shapes
 */
export function makeExactGeoCircle(
  planet: PlanetModel,
  latitude: number,
  longitude: number,
  radius: number,
  accuracy: number = MINIMUM_RESOLUTION,
): GeoCircle {
  checkPlanet(planet);
  const limit = planet.minimumPoleDistance;
  checkRange(radius, -Number.MAX_VALUE, limit, 'The radius', `mean radii from 0 to ${limit}`);
  checkFinite(accuracy, 'The accuracy');
  if (radius < MINIMUM_ANGULAR_RESOLUTION) return new GeoDegeneratePoint(planet, latitude, longitude);
  return new GeoStandardCircle(planet, latitude, longitude, radius, Math.max(accuracy, MINIMUM_RESOLUTION));
}
