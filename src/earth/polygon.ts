import { toLonLat } from '../geom/degrees.js';
import type { GeoPolygon } from '../shapes/interfaces.js';
import { GeoComplexPolygon } from '../shapes/polygon/geo-complex-polygon.js';
import { PolygonRegion } from '../shapes/polygon/polygon-region.js';
import { findCrossings, type Meeting } from '../shapes/polygon/ring-crossings.js';
import { leftIsComplement, signedArea, smallerSideHolds } from '../shapes/polygon/ring-sides.js';
import { checkArray } from '../util/checks.js';
import { InvalidGeoException } from '../util/errors.js';
import { choiceOf, type EdgeOptions, GEODESIC_TOLERANCE, hasLonLatEdges, toleranceOf } from './edge-options.js';
import { alongGeodesics, readChains } from './edges.js';
import { areaOnMap, type Rectangle, undefinedRectangle } from './map-rings.js';
import { planetOf } from './planet.js';
import type { Position } from './position.js';
import { box } from './simple-shapes.js';

/** How rings are read. */
export interface PolygonOptions extends EdgeOptions {
  /** `'smaller'` by default: a ring encloses its smaller side. `'left'`: the inside is on the left of the largest ring, as in RFC 7946. */
  readonly winding?: 'smaller' | 'left';
  /** Refuse rings that cross, instead of filling them even-odd. */
  readonly strict?: boolean;
}

type Ring = readonly Position[];

/** A ring that encloses less than this has collapsed, and has no winding. */
const LEAST_AREA = 1e-22;
const WINDINGS = ['smaller', 'left'] as const;
const BOOLEANS = [false, true];

/**
 * The polygon on one or more rings, which combine even-odd in any order, and need not be closed.
 * A lon/lat rectangle that is 360° wide, or has an edge between antipodes, is read as a box.
 */
export function polygon(rings: readonly Ring[] | Ring, options?: PolygonOptions): GeoPolygon {
  checkArray(rings, 'The list of rings', 'rings, each an array of positions');
  const [first] = rings;
  const isOneRing = rings.length > 0 && (!Array.isArray(first) || typeof first[0] === 'number');
  return polygonAt('', (isOneRing ? [rings] : rings) as readonly Ring[], options);
}

/** `place` follows the ring's number in error messages, as in " of feature 3". */
export function polygonAt(place: string, rings: readonly Ring[], options: PolygonOptions | undefined): GeoPolygon {
  const planet = planetOf(options);
  const keepsLeft = choiceOf(options?.winding, 'winding', WINDINGS) === 'left';
  const isStrict = choiceOf(options?.strict, 'strict', BOOLEANS);
  const isLonLat = hasLonLatEdges(options);

  // The numbers of the rings that have edges to store: an empty ring has none, nor has one round the whole world.
  const numbers: number[] = [];
  const boxes: (Rectangle | undefined)[] = [];
  let isComplement = false;
  for (let i = 0; i < rings.length; i++) {
    if (!Array.isArray(rings[i])) checkArray(rings[i], `Ring ${i}${place}`, 'positions');
    const rectangle = undefinedRectangle(rings[i]);
    if (rectangle && rings.length === 1 && (!keepsLeft || rectangle.isCounterClockwise || rectangle.isWorld))
      return box(rectangle.limits, options);
    if (rectangle?.isWorld) isComplement = !isComplement;
    else if (rings[i].length > 0) boxes[numbers.push(i) - 1] = rectangle;
  }
  if (numbers.length === 0 && !isComplement)
    throw new InvalidGeoException(`The polygon${place} has no positions. Give it a ring of at least three.`);

  const followsLonLat = isLonLat || boxes.some(Boolean);
  let chains = readChains(
    numbers.length === rings.length ? rings : numbers.map((i) => rings[i]),
    true,
    (ring, vertex) => `vertex ${vertex} of ring ${numbers[ring]}${place}`,
    followsLonLat ? (ring) => (isLonLat || boxes[ring] ? toleranceOf(options, planet) : undefined) : undefined,
  );
  if (planet.geodesics && !isLonLat) chains = alongGeodesics(chains, true, planet.geodesics, GEODESIC_TOLERANCE);

  if (keepsLeft && isLonLat) {
    // On the map, a ring's inside and its winding are never in doubt.
    const areas = numbers.map((i) => areaOnMap(rings[i]));
    const isLargerSide = (area: number, ring: number): boolean =>
      Math.abs(area - signedArea(chains.coordsOf(ring))) > 2 * Math.PI;
    const largest = areas.reduce(
      (best, area) => (Math.abs(area) > Math.abs(best) ? area : best),
      isComplement ? Infinity : 0,
    );
    isComplement = (areas.filter(isLargerSide).length + Number(isComplement) + Number(largest < -LEAST_AREA)) % 2 === 1;
  } else if (keepsLeft) isComplement = leftIsComplement(chains) ?? isComplement;
  else if (followsLonLat) {
    for (const [ring, rectangle] of boxes.entries()) {
      if (rectangle && !smallerSideHolds(chains.coordsOf(ring), rectangle.inside)) isComplement = !isComplement;
    }
  }
  const region = new PolygonRegion(chains, isComplement);
  if (isStrict) {
    for (const crossing of findCrossings(region, 1)) {
      throw new InvalidGeoException(
        `${describeCrossing(region, crossing)} Untangle them, or leave out strict to fill them even-odd.`,
      );
    }
  }
  return new GeoComplexPolygon(planet, region);
}

/** A sentence that says where rings cross. */
export function describeCrossing({ rings }: PolygonRegion, { point, edge, otherEdge }: Meeting): string {
  const placeOf = (vertex: number): string => rings.placeOf(rings.chainOf(vertex), rings.sourceOf(vertex));
  return `The edge from ${placeOf(edge)} crosses the edge from ${placeOf(otherEdge)}, at [${toLonLat(point).join(', ')}].`;
}
