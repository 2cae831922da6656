import { asPolygon, complementOf, subtractHoles } from '../../engine/kinds/polygon/combine.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { findCrossings } from '../../engine/kinds/polygon/ring-crossings.js';
import { isRealArea, signedArea, smallerSideHolds } from '../../engine/kinds/polygon/ring-sides.js';
import { toLonLat } from '../../engine/math/degrees.js';
import { checkPlanet } from '../../engine/math/ellipsoid.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { type Chains, ringsThrough } from '../../engine/outline/chains.js';
import type { GeoPoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { checkArray, checkRange } from '../../util/checks.js';
import { capitalized, describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting, checkVertexCount } from '../../util/limits.js';
import type { GeoPolygon } from '../interfaces.js';
import { regionOn } from '../queries.js';
import { directionsOf } from '../vertices.js';
import { GeoComplexPolygon } from './geo-complex-polygon.js';

/**
 * A ring and its holes, which may have holes of their own. A plain `{ points, holes }` object will do.
 *
 * @category Lucene's shapes
 */
export class PolygonDescription {
  constructor(
    readonly points: readonly GeoPoint[],
    readonly holes?: readonly PolygonDescription[],
  ) {}
}

/** Which side of a ring is meant. */
type Side = 'left' | 'smaller' | 'larger';

function ringOf(points: readonly GeoPoint[], place: string): Vec3[] {
  const ring = directionsOf(points, place);
  if (ring.length === 0) throw new InvalidGeoException(`${capitalized(place)} has no points. Give it at least three.`);
  return ring;
}

function oneRing(points: readonly GeoPoint[], place: string): Chains {
  return ringsThrough([ringOf(points, place)], (_, vertex) => `point ${vertex} of ${place}`);
}

/** One side of a ring that neither crosses itself nor collapses. */
function simplePolygon(points: readonly GeoPoint[], side: Side, place: string): PolygonRegion {
  const rings = oneRing(points, place);
  const area = signedArea(rings);
  const region = new PolygonRegion(rings, side === 'left' ? area < 0 : side === 'larger');
  const [crossing] = findCrossings(region, 1);
  if (crossing) {
    const [lon, lat] = toLonLat(crossing.point);
    throw new InvalidGeoException(
      `${capitalized(place)} crosses itself at latitude ${lat}°, longitude ${lon}°, between the edges from point ${rings.sourceOf(crossing.edge)} and point ${rings.sourceOf(crossing.otherEdge)}. Untangle it, or use makeLargeGeoPolygon, which fills it even-odd.`,
    );
  }
  if (!isRealArea(rings, area)) {
    throw new InvalidGeoException(
      `${capitalized(place)}, which starts at ${points[0]}, has no area: its ${points.length} points are the same or in line. Pass three that are not, or use makeGeoPath for a line.`,
    );
  }
  return region;
}

/** Enough of a shell's vertices to tell which side of a hole it is on. */
const MOST_WITNESSES = 64;

/** The hole that a polygon stands for, however it is wound: its side away from the shell, or else its smaller side. */
function holeIn(shell: PolygonRegion, polygon: PolygonRegion, place: string): PolygonRegion {
  const { coords } = shell.rings;
  const small = polygon.isComplement ? complementOf(polygon) : polygon;
  const large = polygon.isComplement ? polygon : complementOf(polygon);
  const step = Math.ceil(coords.length / 3 / MOST_WITNESSES);
  let isSmallSide = true;
  for (let i = 0; 3 * i < coords.length; i += step) {
    const vertex = Vec3.at(coords, i);
    if (!small.holds(vertex)) return small;
    isSmallSide &&= large.holds(vertex);
  }
  if (isSmallSide) return small;
  if (large.componentPoints.some((point) => shell.fills(point))) return large;
  throw new InvalidGeoException(`${capitalized(place)} surrounds its shell. Pass the outer ring as the shell.`);
}

function withHoles(
  planet: PlanetModel,
  shell: PolygonRegion,
  holes: readonly GeoPolygon[] | null | undefined,
): GeoPolygon {
  checkPlanet(planet);
  checkArray(holes ?? [], 'The list of holes', 'polygons');
  const cutouts = (holes ?? []).map((hole, i) => {
    const region = regionOn(planet, hole, `Hole ${i}`);
    if (!region.parts.every((part) => part instanceof PolygonRegion)) {
      throw new InvalidGeoException(`Hole ${i} is ${describe(hole)}. Pass a polygon.`);
    }
    return holeIn(shell, asPolygon(region), `hole ${i}`);
  });
  return new GeoComplexPolygon(planet, subtractHoles(shell, cutouts));
}

function holesOf(description: PolygonDescription, place: string, depth: number): readonly PolygonDescription[] {
  checkNesting(depth, 'The polygon description');
  if (typeof description !== 'object' || description === null) {
    throw new InvalidGeoException(`${capitalized(place)} is ${describe(description)}. Pass a PolygonDescription.`);
  }
  checkArray(description.holes ?? [], `The list of holes of ${place}`, 'PolygonDescriptions');
  return description.holes ?? [];
}

function describedPolygon(
  description: PolygonDescription,
  place: string,
  depth: number,
  parent?: PolygonRegion,
): PolygonRegion {
  const holes = holesOf(description, place, depth);
  const ring = simplePolygon(description.points, parent ? 'smaller' : 'left', place);
  const shell = parent ? holeIn(parent, ring, place) : ring;
  return subtractHoles(
    shell,
    holes.map((hole, i) => describedPolygon(hole, `hole ${i} of ${place}`, depth + 1, shell)),
  );
}

/**
 * The polygon on the left of a ring of great-circle edges: counter-clockwise on a map gives the small region, and clockwise
 * all the rest. The ring closes itself. A hole may wind either way. A ring that crosses itself or has no area is refused.
 * `leniency` is accepted for Lucene's sake; no vertex ever needs to be dropped.
 *
 * @category Lucene's shapes
 */
export function makeGeoPolygon(
  planet: PlanetModel,
  points: readonly GeoPoint[],
  holes?: readonly GeoPolygon[] | null,
  leniency?: number,
): GeoPolygon;
export function makeGeoPolygon(planet: PlanetModel, description: PolygonDescription, leniency?: number): GeoPolygon;
export function makeGeoPolygon(
  planet: PlanetModel,
  ring: readonly GeoPoint[] | PolygonDescription,
  third?: readonly GeoPolygon[] | number | null,
  fourth?: number,
): GeoPolygon {
  const isList = Array.isArray(ring);
  checkRange((isList ? fourth : third) ?? 0, 0, Infinity, 'The leniency', 'a number that is not negative');
  if (isList)
    return withHoles(planet, simplePolygon(ring, 'left', 'the ring'), third as readonly GeoPolygon[] | undefined);
  return new GeoComplexPolygon(planet, describedPolygon(ring as PolygonDescription, 'the ring', 1));
}

/**
 * The smaller side of a ring, however it winds, less any holes.
 *
 * @category Lucene's shapes
 */
export function makeGeoConvexPolygon(
  planet: PlanetModel,
  points: readonly GeoPoint[],
  holes?: readonly GeoPolygon[] | null,
): GeoPolygon {
  return withHoles(planet, simplePolygon(points, 'smaller', 'the ring'), holes);
}

/**
 * Everything outside a convex ring, however it winds, less any holes. For a merely non-convex ring, use `makeGeoPolygon`.
 *
 * @category Lucene's shapes
 */
export function makeGeoConcavePolygon(
  planet: PlanetModel,
  points: readonly GeoPoint[],
  holes?: readonly GeoPolygon[] | null,
): GeoPolygon {
  return withHoles(planet, simplePolygon(points, 'larger', 'the ring'), holes);
}

/** Whether the shell's left is its larger side, and the holes lie there. They may touch it. */
function isClockwiseAround(shell: Chains, holes: readonly Chains[]): boolean {
  if (signedArea(shell) >= 0) return false;
  const [small, large] = [false, true].map((isComplement) => new PolygonRegion(shell, isComplement));
  return holes.every(({ coords, edgeCount }) => {
    const vertices = Array.from({ length: edgeCount }, (_, i) => Vec3.at(coords, i));
    return vertices.every((vertex) => large.holds(vertex)) && !vertices.every((vertex) => small.holds(vertex));
  });
}

/**
 * The even-odd fill of all the rings and holes, which may cross, touch and collapse. Only one winding counts, as in Lucene:
 * that of the hole-free ring with the fewest vertices, whose left is inside. If that is a hole, or if no such ring is simple,
 * each ring encloses its smaller side; but a clockwise shell whose holes are all on its left has its inside there.
 *
 * @category Lucene's shapes
 */
export function makeLargeGeoPolygon(planet: PlanetModel, descriptions: readonly PolygonDescription[]): GeoPolygon {
  checkArray(descriptions, 'The list of polygons', 'PolygonDescriptions');
  if (descriptions.length === 0)
    throw new InvalidGeoException('The list of polygons is empty. Pass at least one PolygonDescription.');
  const found: { points: readonly GeoPoint[]; place: string; depth: number; hasHoles: boolean }[] = [];
  let vertices = 0;
  const collect = (description: PolygonDescription, place: string, depth: number): void => {
    const holes = holesOf(description, place, depth);
    vertices += description.points?.length || 1;
    checkVertexCount(vertices);
    found.push({ points: description.points, place, depth, hasHoles: holes.length > 0 });
    for (const [i, hole] of holes.entries()) collect(hole, `hole ${i} of ${place}`, depth + 1);
  };
  for (const [i, description] of descriptions.entries()) collect(description, `polygon ${i}`, 1);
  const rings = ringsThrough(
    found.map(({ points, place }) => ringOf(points, place)),
    (ring, vertex) => `point ${vertex} of ${found[ring].place}`,
  );

  const hasWinding = (ring: number): boolean => {
    const { points, place } = found[ring];
    const alone = oneRing(points, place);
    return isRealArea(alone, signedArea(alone)) && findCrossings(new PolygonRegion(alone, false), 1).length === 0;
  };
  const candidates = [...found.keys()]
    .filter((ring) => !found[ring].hasHoles)
    .sort((a, b) => found[a].points.length - found[b].points.length);
  let consulted = candidates.find((ring) => found[ring].depth > 1 || hasWinding(ring));
  if (consulted !== undefined && found[consulted].depth > 1) {
    let shell = consulted;
    while (found[shell].depth > 1) shell--;
    const holes: Chains[] = [];
    for (let i = shell + 1; found[i]?.depth > 1; i++) if (found[i].depth === 2) holes.push(rings.only(i));
    consulted = isClockwiseAround(rings.only(shell), holes) && hasWinding(shell) ? shell : undefined;
  }
  let isComplement = false;
  if (consulted !== undefined) {
    const ring = rings.only(consulted);
    const onRing = Vec3.at(ring.coords, 0).plus(Vec3.at(ring.coords, 1)).unit();
    const around = [...found.keys()].filter(
      (other) => other !== consulted && smallerSideHolds(rings.only(other), onRing),
    );
    isComplement = signedArea(ring) < 0 !== (around.length % 2 === 1);
  }
  return new GeoComplexPolygon(planet, new PolygonRegion(rings, isComplement));
}

/**
 * The quadrilateral on four corners, such as an S2 cell's. It is not checked, and so is quick to make.
 *
 * @category Lucene's shapes
 */
export function makeGeoS2Shape(
  planet: PlanetModel,
  point1: GeoPoint,
  point2: GeoPoint,
  point3: GeoPoint,
  point4: GeoPoint,
): GeoPolygon {
  const corners = [point1, point2, point3, point4];
  return new GeoComplexPolygon(planet, new PolygonRegion(oneRing(corners, 'the S2 shape'), false), corners);
}
