import { checkRange } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import type { Vec3 } from './vec3.js';

/** The figure of a planet. Lengths are in units of the mean radius, except `a`, `b` and `meanRadius` themselves. */
export class Ellipsoid {
  /** (2a + b) / 3, in the unit of `a` and `b`. */
  readonly meanRadius: number;
  /** The equatorial radius. */
  readonly xyScaling: number;
  /** The polar radius. */
  readonly zScaling: number;
  readonly inverseXYScaling: number;
  readonly inverseZScaling: number;
  readonly inverseXYScalingSquared: number;
  readonly inverseZScalingSquared: number;

  /** `a` is the equatorial radius and `b` the polar one, in any one unit. */
  constructor(
    readonly a: number,
    readonly b: number,
  ) {
    checkRange(a, 1e-100, 1e100, 'The equatorial radius', 'a positive length');
    checkRange(
      b,
      a / 100,
      a * 100,
      'The polar radius',
      `a length in the unit of the equatorial one, ${a}, and within a factor of 100 of it`,
    );
    this.meanRadius = a === b ? a : (2 * a + b) / 3;
    this.xyScaling = a / this.meanRadius;
    this.zScaling = b / this.meanRadius;
    this.inverseXYScaling = 1 / this.xyScaling;
    this.inverseZScaling = 1 / this.zScaling;
    this.inverseXYScalingSquared = this.inverseXYScaling ** 2;
    this.inverseZScalingSquared = this.inverseZScaling ** 2;
  }

  isSphere(): boolean {
    return this.a === this.b;
  }

  /** @internal The distance from the centre to the surface, along a unit vector with this z. */
  magnitudeAt(z: number): number {
    return (
      1 / Math.sqrt(this.inverseXYScalingSquared + z * z * (this.inverseZScalingSquared - this.inverseXYScalingSquared))
    );
  }

  /** @internal Where the ray along a unit vector meets the surface. */
  surfaceAt(direction: Vec3): Vec3 {
    return direction.times(this.magnitudeAt(direction.z));
  }
}

export function checkPlanet(planet: unknown): void {
  if (!(planet instanceof Ellipsoid)) {
    throw new InvalidGeoException(`The planet is ${describe(planet)}. Pass a PlanetModel, such as PlanetModel.WGS84.`);
  }
}
