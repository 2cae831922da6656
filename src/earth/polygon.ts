import { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { findCrossings, type Meeting } from '../engine/kinds/polygon/ring-crossings.js';
import { smallerSideHolds } from '../engine/kinds/polygon/ring-sides.js';
import { toLonLat } from '../engine/math/degrees.js';
import { GEODESIC_TOLERANCE } from '../engine/metric/metric.js';
import { GeoRectangle } from '../shapes/geo-rectangle.js';
import type { GeoPolygon } from '../shapes/interfaces.js';
import { GeoComplexPolygon } from '../shapes/polygon/geo-complex-polygon.js';
import { checkArray } from '../util/checks.js';
import { InvalidGeoException } from '../util/errors.js';
import { checkVertexCount } from '../util/limits.js';
import { choiceOf, type EdgeOptions, hasLonLatEdges, toleranceOf } from './edge-options.js';
import { readChains } from './edges.js';
import { differsFromMap, leftIsComplement, leftOnMapIsComplement, seamIsOnLargerSide } from './inside.js';
import { type Ring, undefinedRectangle } from './map-rings.js';
import { plainPlanetOf, plainPolygon } from './plain-polygon.js';
import { planetOf } from './planet.js';

/**
 * How rings are read.
 *
 * @category Shapes
 */
export interface PolygonOptions extends EdgeOptions {
  /**
   * `'smaller'` by default: a ring encloses its smaller side, or the side with its seam to a pole. `'left'`: the inside is on
   * the left of the largest ring, as in RFC 7946. Under `edges: 'map'` neither counts.
   */
  readonly winding?: 'smaller' | 'left';
  /** Refuse rings that cross, instead of filling them even-odd. */
  readonly strict?: boolean;
}

const WINDINGS = ['smaller', 'left'] as const;
const BOOLEANS = [false, true];

/**
 * The polygon on one or more rings, which combine even-odd in any order, and need not be closed.
 * A lon/lat rectangle that is 360° wide, or has an edge between antipodes, is read as a box.
 *
 * @category Shapes
 * @example
 * ```js
 * import { contains, polygon } from 'spatial3d';
 *
 * const ring = [[-10, 40], [10, 40], [10, 50], [-10, 50]];
 * // A great circle bows towards the pole, and a line on a map does not.
 * console.log(contains(polygon(ring), [0, 50.2])); // → true
 * console.log(contains(polygon(ring, { edges: 'map' }), [0, 50.2])); // → false
 * ```
 */
export function polygon(rings: readonly Ring[] | Ring, options?: PolygonOptions): GeoPolygon {
  checkArray(rings, 'The list of rings', 'rings, each an array of positions');
  const first = rings[0];
  const isOneRing = rings.length > 0 && (!Array.isArray(first) || typeof first[0] === 'number');
  const all = (isOneRing ? [rings] : rings) as readonly Ring[];
  const planet = plainPlanetOf(options);
  return (planet && plainPolygon(all, planet)) || polygonAt('', all, options);
}

/** `place` follows the ring's number in error messages, as in " of feature 3". */
export function polygonAt(place: string, rings: readonly Ring[], options: PolygonOptions | undefined): GeoPolygon {
  const planet = planetOf(options);
  const isMap = options?.edges === 'map';
  const keepsLeft = choiceOf(options?.winding, 'winding', WINDINGS) === 'left' && !isMap;
  const isStrict = choiceOf(options?.strict, 'strict', BOOLEANS);
  const isLonLat = hasLonLatEdges(options);

  for (let i = 0, vertices = 0; i < rings.length; i++) {
    if (!Array.isArray(rings[i])) checkArray(rings[i], `Ring ${i}${place}`, 'positions');
    vertices += rings[i].length;
    checkVertexCount(vertices);
  }
  const rectangles = rings.map(undefinedRectangle);
  const [only] = rectangles;
  if (only && rings.length === 1 && (!keepsLeft || only.isCounterClockwise || only.isWorld))
    return new GeoRectangle(planet, ...only.limits);

  const hasEdges = (ring: Ring, i: number): boolean => ring.length > 0 && !rectangles[i]?.isWorld;
  const numbers = rings.every(hasEdges) ? undefined : storedRingNumbers(rings);
  const stored = numbers?.map((i) => rings[i]) ?? rings;
  const numberOf = (ring: number): number => numbers?.[ring] ?? ring;
  const boxes = numbers?.map((i) => rectangles[i]) ?? rectangles;
  let isComplement = numbers !== undefined && rectangles.filter((rectangle) => rectangle?.isWorld).length % 2 === 1;
  if (stored.length === 0 && !isComplement) {
    throw new InvalidGeoException(`The polygon${place} has no positions. Give it a ring of at least three.`);
  }

  const followsLonLat = isLonLat || boxes.some((rectangle) => rectangle !== undefined);
  let chains = readChains(
    stored,
    true,
    (ring, vertex) => `vertex ${vertex} of ring ${numberOf(ring)}${place}`,
    followsLonLat ? (ring) => (isLonLat || boxes[ring] ? toleranceOf(options, planet) : undefined) : undefined,
  );
  if (!isLonLat) chains = planet.metric.follow(chains, GEODESIC_TOLERANCE);

  if (keepsLeft)
    isComplement = isLonLat
      ? leftOnMapIsComplement(stored, chains, isComplement)
      : (leftIsComplement(stored, chains) ?? isComplement);
  else if (followsLonLat && !isMap) {
    for (const [ring, rectangle] of boxes.entries()) {
      if (rectangle && !smallerSideHolds(chains.only(ring), rectangle.inside)) isComplement = !isComplement;
    }
  }
  let region = new PolygonRegion(chains, isComplement);
  // Rings within one hemisphere have any seam on their smaller side.
  const isInverted = isMap
    ? differsFromMap(stored, region, toleranceOf(options, planet))
    : !keepsLeft &&
      region.cap.isWhole &&
      stored.filter((ring, i) => !boxes[i] && seamIsOnLargerSide(ring, chains.only(i), isLonLat)).length % 2 === 1;
  if (isInverted) region = new PolygonRegion(chains, !isComplement);
  if (isStrict) {
    for (const crossing of findCrossings(region, 1)) {
      throw new InvalidGeoException(
        `${describeCrossing(region, crossing)} Untangle them, or leave out strict to fill them even-odd.`,
      );
    }
  }
  return new GeoComplexPolygon(planet, region);
}

/** The number in the input of each ring that is stored. An empty ring has no edges, and nor has one round the whole world. */
export const storedRingNumbers = (rings: readonly Ring[]): number[] =>
  [...rings.keys()].filter((i) => rings[i].length > 0 && !undefinedRectangle(rings[i])?.isWorld);

/** A sentence that says where rings cross. */
export function describeCrossing({ rings }: PolygonRegion, { point, edge, otherEdge }: Meeting): string {
  const placeOf = (vertex: number): string => rings.placeOf(rings.chainOf(vertex), rings.sourceOf(vertex));
  return `The edge from ${placeOf(edge)} crosses the edge from ${placeOf(otherEdge)}, at [${toLonLat(point).join(', ')}].`;
}
