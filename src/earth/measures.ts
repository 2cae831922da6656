import { SPHERE_AREA } from '../engine/math/angles.js';
import { toDegrees, toLonLat, wrapLongitude } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { joinChains } from '../engine/outline/chains.js';
import { areaBoundaryOf, boundaryOf } from '../engine/overlay/boundary.js';
import { areaMoment, areaOf, lengthOf, lineMoment } from '../engine/overlay/measure.js';
import { nearestOnBoundary } from '../engine/overlay/nearest-boundary.js';
import { latLonExtent } from '../engine/region/extent.js';
import type { LatLonExtent, Region } from '../engine/region/region.js';
import { partsWhere } from '../engine/region/union-region.js';
import { LatLonBounds } from '../geom/lat-lon-bounds.js';
import { SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { GeoBaseShape } from '../shapes/geo-base-shape.js';
import type { GeoCompositeAreaShape } from '../shapes/geo-composite.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { type PlanetOptions, planetOf, radiusOf } from './planet.js';
import { type LonLat, type Position, readPosition } from './position.js';

/** Anything but options is passed over, such as the index that `map` adds. */
function planetFor(shape: GeoShape, options: PlanetOptions | undefined): PlanetModel {
  return planetOf(typeof options === 'number' ? undefined : options, shape.getPlanetModel());
}

/**
 * In square metres, on the shape's planet unless the options name one. Overlaps count once.
 *
 * @category Measures
 * @example
 * ```js
 * import { area, box, PlanetModel } from 'spatial3d';
 *
 * const degree = box([0, 0, 1, 1]);
 * console.log(Math.round(area(degree) / 1e6)); // → 12364
 * console.log(Math.round(area(degree, { planet: PlanetModel.WGS84 }) / 1e6)); // → 12308
 * ```
 */
export function area(shape: GeoShape, options: PlanetOptions | undefined): number;
export function area(shape: GeoShape): number;
export function area(shape: GeoShape, options?: PlanetOptions): number {
  const region = regionOf(shape);
  const planet = planetFor(shape, options);
  return areaOf(areaBoundaryOf(region), planet) * radiusOf(planet) ** 2;
}

/**
 * In metres: the centre line of a line or a corridor, and the perimeter of anything else, holes included and overlaps and
 * seams left out. For a collection, the centre lines of its paths plus the perimeter of the rest.
 *
 * @category Measures
 * @example
 * ```js
 * import { circle, corridor, length } from 'spatial3d';
 *
 * console.log(Math.round(length(corridor([[0, 0], [1, 0]], 0)))); // → 111195
 * console.log(Math.round(length(circle([0, 0], 1000)))); // → 6283
 * ```
 */
export function length(shape: GeoShape, options: PlanetOptions | undefined): number;
export function length(shape: GeoShape): number;
export function length(shape: GeoShape, options?: PlanetOptions): number {
  const region = regionOf(shape);
  const planet = planetFor(shape, options);
  const { rings, lines } = boundaryOf(partsWhere(region, (part) => !part.centreLine));
  const all = [rings.count > 0 ? rings : lines, ...region.parts.flatMap((part) => part.centreLine ?? [])];
  return all.reduce((sum, chains) => sum + lengthOf(chains, planet.metric), 0) * radiusOf(planet);
}

/** A sum of directions that is this short, for the weight that went into it, points nowhere. */
const BALANCED = 1e-9;

/** The sum of the directions over the highest dimension that the region has, and their total weight. */
function momentOf(region: Region): [moment: Vec3, weight: number] {
  const areas = areaBoundaryOf(region);
  if (areas.rings.count > 0 || areas.isWhole) {
    const covered = areaOf(areas, SPHERE);
    return [areaMoment(areas.rings), Math.min(covered, SPHERE_AREA - covered)];
  }
  const { parts } = region;
  const lines = joinChains([
    areas.lines,
    ...parts.flatMap((part) => (part.dimension === 1 ? part.outline.chains : [])),
  ]);
  const total = lengthOf(lines, ANGULAR);
  if (total > MINIMUM_RESOLUTION) return [lineMoment(lines), total];
  const points = [...areas.points, ...parts.flatMap((part) => (part.dimension < 2 ? part.cap.center : []))];
  return [points.reduce((sum, point) => sum.add(point, 1), new Vec3(0, 0, 0)), points.length];
}

/**
 * The centre of mass of the shape's area; or, if it has none, of its lines; or else of its points. It may lie outside.
 * Areas that overlap count once, but every lap of a line and every repeat of a point counts.
 *
 * @category Measures
 * @example
 * ```js
 * import { box, centroid } from 'spatial3d';
 *
 * console.log(centroid(box([170, 10, -160, 20])).map(Math.round)); // → [ -175, 15 ]
 * ```
 */
export function centroid(shape: GeoShape): LonLat {
  const [moment, weight] = momentOf(regionOf(shape));
  if (moment.length > BALANCED * weight) return toLonLat(moment.unit());
  throw new InvalidGeoException(
    `${describe(shape)} has no centroid: it is empty, or balanced about the planet's centre. Ask about a part of it.`,
  );
}

function extentOf(shape: GeoShape): LatLonExtent | undefined {
  const region = regionOf(shape);
  if (region.hasOutline) return region.givenExtent ?? latLonExtent(region);
  const members = 'leaves' in shape ? (shape as GeoCompositeAreaShape).leaves() : [shape];
  if (members.some((member) => !regionOf(member).hasOutline && member.getBounds === GeoBaseShape.prototype.getBounds)) {
    throw new InvalidGeoException(`${describe(shape)} does not say where it is. Override getBounds, or outlineShapes.`);
  }
  const bounds = new LatLonBounds();
  shape.getBounds(bounds);
  return bounds.extent;
}

/**
 * The tightest `[west, south, east, north]`, in degrees. West above east crosses the antimeridian. A shape that holds a pole
 * spans −180 to 180, but a box gives its own limits.
 *
 * @category Measures
 * @example
 * ```js
 * import { bbox, circle } from 'spatial3d';
 *
 * console.log(bbox(circle([180, 0], 111_195)).map(Math.round)); // → [ 179, -1, -179, 1 ]
 * ```
 */
export function bbox(shape: GeoShape): [west: number, south: number, east: number, north: number] {
  const extent = extentOf(shape);
  if (!extent)
    throw new InvalidGeoException(
      `${describe(shape)} is empty, so it has no bbox. Ask about a shape that holds a point.`,
    );
  const [west, east] = [extent.west, extent.west + extent.width].map((longitude) =>
    toDegrees(wrapLongitude(longitude)),
  );
  const [south, north] = [toDegrees(extent.south), toDegrees(extent.north)];
  // A box that merely ends on the antimeridian is written as not crossing it.
  if (toDegrees(extent.width) === 0) return [west, south, west, north];
  return [west === 180 ? -180 : west, south, east === -180 ? 180 : east, north];
}

/**
 * The point of the shape's outline that is nearest to the position, from inside as from outside.
 *
 * @category Measures
 * @example
 * ```js
 * import { box, nearestPoint } from 'spatial3d';
 *
 * console.log(nearestPoint(box([0, 0, 10, 10]), [4, 12]).map(Math.round)); // → [ 4, 10 ]
 * ```
 */
export function nearestPoint(shape: GeoShape, position: Position): LonLat {
  const region = regionOf(shape);
  const { metric } = shape.getPlanetModel();
  const point = readPosition(Vec3.scratch(), position);
  const nearest = region.holds(point) ? nearestOnBoundary(region, point, metric) : region.nearestPoint(point, metric);
  if (nearest) return toLonLat(nearest);
  throw new InvalidGeoException(
    `${describe(shape)} has no outline, being empty or the whole planet. Ask about a shape that has one.`,
  );
}
