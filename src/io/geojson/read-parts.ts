// Checks the positions of one part, and makes its shape.

import { corridorAt } from '../../earth/corridor.js';
import { choiceOf, hasLonLatEdges, toleranceOf } from '../../earth/edge-options.js';
import { planetOf, radiusOf } from '../../earth/planet.js';
import { type PolygonOptions, polygonAt } from '../../earth/polygon.js';
import { type LonLat, refusePosition, tryLonLat } from '../../earth/position.js';
import { box, circle, point } from '../../earth/simple-shapes.js';
import { RADIANS_PER_DEGREE } from '../../engine/math/degrees.js';
import { Vec3 } from '../../engine/math/vec3.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { LINE, type Part, type Place, POINT, POLYGON, type Refuse, suffixOf } from './read-structure.js';

/** Web maps that were panned round the world write longitudes past ±360. Beyond this, a number is taken for metres. */
const LAST_LONGITUDE = 720;

/** Refuses bad options, even those that this input has no use for. Returns the planet. */
export function checkReadOptions(options: PolygonOptions | undefined): PlanetModel {
  const planet = planetOf(options);
  choiceOf(options?.winding, 'winding', ['smaller', 'left']);
  choiceOf(options?.strict, 'strict', [false, true]);
  hasLonLatEdges(options);
  toleranceOf(options, planet);
  return planet;
}

/** Whether every position of the part can be read. Refuses the first bad one of each ring. */
export function checkPositions({ depth, coordinates, place, isEnvelope }: Part, refuse: Refuse): boolean {
  const lists = depth === POLYGON ? coordinates : depth === LINE ? [coordinates] : [[coordinates]];
  let isSound = true;
  for (let ring = 0; ring < lists.length; ring++) {
    const list = lists[ring];
    const vertex = Array.isArray(list) ? firstBadVertex(list) : 0;
    if (vertex < 0) continue;
    isSound = false;
    const at = depth === POLYGON ? { ...place, ring } : place;
    if (!Array.isArray(list))
      refuse('structure', `Ring ${ring}${suffixOf(place)} is ${describe(list)}. Write an array of positions.`, at);
    else refuseVertex(list[vertex], depth === POINT ? at : { ...at, vertex }, refuse);
  }
  return isSound && (!isEnvelope || checkCorners(coordinates as LonLat[], place, refuse));
}

function checkCorners(corners: readonly LonLat[], place: Place, refuse: Refuse): boolean {
  if (corners.length === 2 && corners[0][1] >= corners[1][1]) return true;
  const fault = corners.length === 2 ? 'has its north below its south' : 'does not have two corners';
  const cure = 'Write ENVELOPE (west, east, north, south) in WKT, and [[west, north], [east, south]] in JSON.';
  refuse('structure', `The envelope${suffixOf(place)}, ${describe(corners)}, ${fault}. ${cure}`, place);
  return false;
}

function firstBadVertex(list: readonly unknown[]): number {
  for (let i = 0; i < list.length; i++) {
    const position = list[i];
    if (!Array.isArray(position)) return i;
    const lon: unknown = position[0];
    const lat: unknown = position[1];
    if (typeof lon !== 'number' || typeof lat !== 'number' || !(Math.abs(lon) <= LAST_LONGITUDE)) return i;
    // Rounding beyond a pole is forgiven.
    if (!(Math.abs(lat) <= 90 || tryLonLat(Vec3.scratch(), position))) return i;
  }
  return -1;
}

function refuseVertex(position: unknown, place: Place, refuse: Refuse): void {
  const name = `${place.vertex === undefined ? 'The point' : `Vertex ${place.vertex}`}${suffixOf(place)}`;
  const pair: unknown[] = Array.isArray(position) ? [position[0], position[1]] : [position];
  if (pair.length === 2 && pair.every(Number.isFinite)) {
    try {
      refusePosition(position, name);
    } catch (error) {
      refuse('position', (error as Error).message, place);
    }
    return;
  }
  const cause = pair.some((value) => typeof value === 'string')
    ? 'It has strings for numbers. '
    : pair.some(Array.isArray)
      ? 'It is nested too deep. '
      : '';
  refuse(
    'position',
    `${name} is ${describe(position)}. ${cause}Write [lon, lat], as finite numbers in degrees.`,
    place,
  );
}

/** `buffer`. A reader that can meet a buffered area passes it in, so that the others do not bundle it. */
export type Grow = (shape: GeoAreaShape, metres: number) => GeoAreaShape;

/** The shape of a part whose positions were checked. */
export function shapeOf(part: Part, options: PolygonOptions | undefined, grow?: Grow): GeoAreaShape {
  const { depth, coordinates, place, reach } = part;
  const metres = reach ? reach.metres + reach.degrees * RADIANS_PER_DEGREE * radiusOf(planetOf(options)) : 0;
  if (depth === POINT)
    return reach ? circle(coordinates as LonLat, metres, options) : point(coordinates as LonLat, options);
  if (depth === LINE && !part.isEnvelope)
    return corridorAt(`the line${suffixOf(place)}`, coordinates as LonLat[], metres, options);
  const area = part.isEnvelope
    ? envelopeOf(coordinates as LonLat[], options)
    : polygonAt(suffixOf(place), coordinates as LonLat[][], part.keepsLeft ? { ...options, winding: 'left' } : options);
  if (!reach) return area;
  if (grow) return grow(area, metres);
  throw new InvalidGeoException(
    `The area${suffixOf(place)} has a buffer, which GeoJSON has only round points and lines. Read it without, and call buffer().`,
  );
}

const envelopeOf = ([[west, north], [east, south]]: LonLat[], options: PolygonOptions | undefined): GeoAreaShape =>
  box([west, south, east, north], options);
