// How `console.log` and error messages show a shape: in a line, in degrees and metres.

import { RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { Chains } from '../engine/outline/chains.js';
import { radiusOf, SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';

const MOST_SHOWN = 3;

/** Angles in radians, as a list of degrees to a tenth of a millimetre. */
export const inDegrees = (...angles: number[]): string =>
  `[${angles.map((angle) => +(angle / RADIANS_PER_DEGREE).toFixed(9)).join(', ')}]`;

export const inMetres = (planet: PlanetModel, radii: number): string =>
  `${+(radii * radiusOf(planet)).toPrecision(10)} m`;

/** The first few of `count` vertices as `[lon, lat]`, and their number if there are more. */
export function firstVertices({ coords }: Chains, count: number): string {
  const shown = Array.from({ length: Math.min(count, MOST_SHOWN) }, (_, i) => {
    const { longitude, latitude } = Vec3.at(coords, i);
    return inDegrees(longitude, latitude);
  });
  return shown.join(', ') + (count > MOST_SHOWN ? `, … ${count} vertices` : '');
}

/** The default planet goes without saying. */
export const summary = (name: string, planet: PlanetModel, details: string): string =>
  `${name}(${details})${planet.equals(SPHERE) ? '' : ` on ${planet}`}`;
