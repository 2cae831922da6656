import { fromDegrees, toLonLat } from '../geom/degrees.js';
import { MINIMUM_RESOLUTION } from '../geom/resolution.js';
import { Vec3 } from '../geom/vec3.js';
import type { GeoPolygon } from '../shapes/interfaces.js';
import { GeoComplexPolygon } from '../shapes/polygon/geo-complex-polygon.js';
import { PolygonRegion } from '../shapes/polygon/polygon-region.js';
import { findCrossings, type Meeting } from '../shapes/polygon/ring-crossings.js';
import { leftIsComplement, smallerSideHolds } from '../shapes/polygon/ring-sides.js';
import { checkArray } from '../util/checks.js';
import { InvalidGeoException } from '../util/errors.js';
import { choiceOf, type EdgeOptions, GEODESIC_TOLERANCE, hasLonLatEdges, toleranceOf } from './edge-options.js';
import { alongGeodesics, readChains } from './edges.js';
import { planetOf } from './planet.js';
import { type Position, tryLonLat } from './position.js';
import { box } from './simple-shapes.js';

/** How rings are read. */
export interface PolygonOptions extends EdgeOptions {
  /** `'smaller'` by default: a ring encloses its smaller side. `'left'`: the inside is on the left of the largest ring, as in RFC 7946. */
  readonly winding?: 'smaller' | 'left';
  /** Refuse rings that cross, instead of filling them even-odd. */
  readonly strict?: boolean;
}

type Ring = readonly Position[];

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
  if (!planet.isSphere() && !isLonLat) chains = alongGeodesics(chains, true, planet.geodesics, GEODESIC_TOLERANCE);

  if (keepsLeft) isComplement ||= leftIsComplement(chains);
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

interface Rectangle {
  readonly limits: readonly number[];
  readonly isWorld: boolean;
  readonly isCounterClockwise: boolean;
  readonly inside: Vec3;
}

const [before, after] = [Vec3.scratch(), Vec3.scratch()];
/** Degrees. */
const ROUNDING = 1e-9;

/** The box that a ring is, if it is a lon/lat rectangle to which great circles give no meaning. */
function undefinedRectangle(ring: Ring): Rectangle | undefined {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  let area = 0;
  let hasAntipodes = false;
  for (let i = 0; i < ring.length; i++) {
    if (!tryLonLat(before, ring[i]) || !tryLonLat(after, ring[(i + 1) % ring.length])) return undefined;
    const across = Math.abs(after.x - before.x);
    const up = Math.abs(after.y - before.y);
    if (across > ROUNDING && up > ROUNDING) return undefined;
    hasAntipodes ||=
      up > 180 - ROUNDING || (Math.abs(across - 180) < ROUNDING && Math.abs(before.y) < MINIMUM_RESOLUTION);
    area += (before.x - after.x) * before.y;
    west = Math.min(west, before.x);
    south = Math.min(south, before.y);
    east = Math.max(east, before.x);
    north = Math.max(north, before.y);
  }
  const isAllRound = east - west > 360 - ROUNDING;
  const full = (east - west) * (north - south);
  // Only a rectangle fills its bounds.
  if (!(isAllRound || hasAntipodes) || !(full > 0) || Math.abs(Math.abs(area) - full) > 1e-9 * full) return undefined;
  return {
    limits: [west, south, isAllRound ? west + 361 : east, north],
    isWorld: isAllRound && north - south > 180 - ROUNDING,
    isCounterClockwise: area > 0,
    inside: fromDegrees((west + east) / 2, (south + north) / 2),
  };
}
