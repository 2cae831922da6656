import { GeodesicMetric } from '../engine/metric/geodesic.js';
import { Planet, SPHERE } from './planet.js';

/** A sphere or an ellipsoid of revolution. Lengths are in units of its mean radius. */
export class PlanetModel extends Planet {
  /** The unit sphere. The functions that speak in metres read it as the mean Earth. */
  static readonly SPHERE: PlanetModel = SPHERE;
  /** The ellipsoid of GPS. */
  static readonly WGS84: PlanetModel = new PlanetModel(6378137, 6356752.314245);
  /** The ellipsoid of the North American Datum of 1927. */
  static readonly CLARKE_1866: PlanetModel = new PlanetModel(6378206.4, 6356583.8);

  /** `a` is the equatorial radius and `b` the polar one: in metres, or in any one unit for the Lucene layer alone. */
  constructor(a: number, b: number) {
    super(a, b, (figure) => new GeodesicMetric(figure));
  }

  /** @internal The unit sphere is made without this class, and is one all the same. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the ordinary test
    return (value === SPHERE && this === PlanetModel) || super[Symbol.hasInstance](value);
  }
}

/** The named planet that has these radii, or else a new one. */
export function planetWithRadii(a: number, b: number): PlanetModel {
  const named = [PlanetModel.SPHERE, PlanetModel.WGS84, PlanetModel.CLARKE_1866];
  return named.find((planet) => planet.a === a && planet.b === b) ?? new PlanetModel(a, b);
}
