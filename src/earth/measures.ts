import { BoxRegion } from '../engine/kinds/box-region.js';
import { PathRegion } from '../engine/kinds/path/path-region.js';
import { SPHERE_AREA } from '../engine/math/angles.js';
import { toDegrees, toLonLat, wrapLongitude } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { boundaryOf } from '../engine/overlay/boundary.js';
import { areaMoment, areaOf, lengthOf, lineMoment } from '../engine/overlay/measure.js';
import { type LatLonExtent, latLonExtent } from '../engine/region/extent.js';
import { isOpaque } from '../engine/region/kinds.js';
import { footOn, type Region } from '../engine/region/region.js';
import { UnionRegion } from '../engine/region/union-region.js';
import { LatLonBounds } from '../geom/lat-lon-bounds.js';
import { SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { InvalidGeoException } from '../util/errors.js';
import { type PlanetOptions, planetOf, radiusOf } from './planet.js';
import { type LonLat, type Position, readPosition } from './position.js';

function without(region: Region, isLeftOut: (part: Region) => boolean): Region {
  return region.parts.some(isLeftOut) ? new UnionRegion(region.parts.filter((part) => !isLeftOut(part))) : region;
}

/** Anything but options is passed over, such as the index that `map` adds. */
function planetFor(shape: GeoShape, options: PlanetOptions | undefined): PlanetModel {
  return planetOf(typeof options === 'number' ? undefined : options, shape.getPlanetModel());
}

/** In square metres, on the shape's planet unless the options name one. Overlaps count once. */
export function area(shape: GeoShape, options: PlanetOptions | undefined): number;
export function area(shape: GeoShape): number;
export function area(shape: GeoShape, options?: PlanetOptions): number {
  const region = regionOf(shape);
  const planet = planetFor(shape, options);
  // Lines add no area, and a tangled one would be slow to overlay.
  const solid = without(region, (part) => part instanceof PathRegion && part.offset.width === 0);
  return areaOf(boundaryOf(solid), planet) * radiusOf(planet) ** 2;
}

/**
 * In metres: the centre line of a line or a corridor, and the perimeter of anything else, holes included and overlaps and
 * seams left out. For a collection, the centre lines of its paths plus the perimeter of the rest.
 */
export function length(shape: GeoShape, options: PlanetOptions | undefined): number;
export function length(shape: GeoShape): number;
export function length(shape: GeoShape, options?: PlanetOptions): number {
  const region = regionOf(shape);
  const planet = planetFor(shape, options);
  const paths = region.parts.filter((part) => part instanceof PathRegion);
  const { rings, lines } = boundaryOf(without(region, (part) => part instanceof PathRegion));
  const perimeter = lengthOf(rings.length > 0 ? rings.flat() : lines, planet);
  return paths.reduce((sum, { line }) => sum + lengthOf(line.arcs(), planet), perimeter) * radiusOf(planet);
}

/** A sum of directions that is this short, for the weight that went into it, points nowhere. */
const BALANCED = 1e-9;

/** The centre of mass of the shape's area; or, if it has none, of its lines; or else of its points. It may lie outside. */
export function centroid(shape: GeoShape): LonLat {
  const boundary = boundaryOf(regionOf(shape));
  const { rings, lines, points } = boundary;
  let moment = points.reduce((sum, point) => sum.plus(point), new Vec3(0, 0, 0));
  let weight = points.length;
  if (rings.length > 0) {
    const covered = areaOf(boundary, SPHERE);
    [moment, weight] = [areaMoment(rings), Math.min(covered, SPHERE_AREA - covered)];
  } else if (lines.length > 0) [moment, weight] = [lineMoment(lines), lengthOf(lines, SPHERE)];
  if (moment.length > BALANCED * weight) return toLonLat(moment.unit());
  throw new InvalidGeoException(
    `${shape} has no centroid: it is empty, or balanced about the planet's centre. Ask about a part of it.`,
  );
}

function extentOf(shape: GeoShape): LatLonExtent | undefined {
  const region = regionOf(shape);
  if (region instanceof BoxRegion)
    return { south: region.bottom, north: region.top, west: region.left, width: region.width };
  if (!region.parts.some(isOpaque)) return latLonExtent(region);
  if (region.parts.some((part) => isOpaque(part) && !part.hasBounds)) {
    throw new InvalidGeoException(`${shape} does not say where it is. Override getBounds, or outlineShapes.`);
  }
  const bounds = new LatLonBounds();
  shape.getBounds(bounds);
  return bounds.extent;
}

/**
 * The tightest `[west, south, east, north]`, in degrees. West above east crosses the antimeridian. A shape that holds a pole
 * spans −180 to 180, but a box gives its own limits.
 */
export function bbox(shape: GeoShape): [west: number, south: number, east: number, north: number] {
  const extent = extentOf(shape);
  if (!extent)
    throw new InvalidGeoException(`${shape} is empty, so it has no bbox. Ask about a shape that holds a point.`);
  const [west, east] = [extent.west, extent.west + extent.width].map((longitude) =>
    toDegrees(wrapLongitude(longitude)),
  );
  const [south, north] = [toDegrees(extent.south), toDegrees(extent.north)];
  // A box that merely ends on the antimeridian is written as not crossing it.
  if (toDegrees(extent.width) === 0) return [west, south, west, north];
  return [west === 180 ? -180 : west, south, east === -180 ? 180 : east, north];
}

/** The point of the shape's outline that is nearest to the position, from inside as from outside. */
export function nearestPoint(shape: GeoShape, position: Position): LonLat {
  const region = regionOf(shape);
  const { metric } = shape.getPlanetModel();
  const point = readPosition(Vec3.scratch(), position);
  // From inside, seams and the overlapped outlines of parts must not count.
  const nearest = region.holds(point)
    ? footOn(boundaryOf(region).outline, point, metric)
    : region.nearestPoint(point, metric);
  if (nearest) return toLonLat(nearest);
  throw new InvalidGeoException(
    `${shape} has no outline, being empty or the whole planet. Ask about a shape that has one.`,
  );
}
