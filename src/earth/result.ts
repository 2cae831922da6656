// What the functions that make shapes share: checking their operands, and turning a boundary into an ordinary shape.

import { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { QUARTER_TURN } from '../engine/math/angles.js';
import type { Vec3 } from '../engine/math/vec3.js';
import { type Chains, eachChain } from '../engine/outline/chains.js';
import type { Boundary } from '../engine/overlay/boundary.js';
import type { Region } from '../engine/region/region.js';
import { unionOf } from '../engine/region/union-region.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { GeoCompositeAreaShape } from '../shapes/geo-composite.js';
import { GeoDegeneratePoint } from '../shapes/geo-degenerate-point.js';
import { GeoRectangle } from '../shapes/geo-rectangle.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import { GeoComplexPolygon } from '../shapes/polygon/geo-complex-polygon.js';
import { regionOn } from '../shapes/queries.js';
import { regionOf } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** The region of an operand, which must be on the planet and have an outline. `name` starts the error message. */
export function operandOn(planet: PlanetModel, shape: GeoShape, name: string): Region {
  const region = regionOn(planet, shape, name);
  if (region.hasOutline) return region;
  throw new InvalidGeoException(
    `${name} is ${describe(shape)}, which does not give its outline. Override outlineShapes() in your subclass.`,
  );
}

/** The region of the first or only operand, and its planet. */
export function readOperand(shape: GeoShape, name = 'The shape'): [region: Region, planet: PlanetModel] {
  regionOf(shape, name);
  const planet = shape.getPlanetModel();
  return [operandOn(planet, shape, name), planet];
}

/** One shape as it is; any other number as a composite. */
export function collectionOf(planet: PlanetModel, shapes: readonly GeoAreaShape[]): GeoAreaShape {
  if (shapes.length === 1) return shapes[0];
  const all = new GeoCompositeAreaShape(planet);
  for (const shape of shapes) all.addShape(shape);
  return all;
}

export function shapeOfArea(planet: PlanetModel, polygon: PolygonRegion): GeoAreaShape {
  return polygon.rings.count > 0
    ? new GeoComplexPolygon(planet, polygon)
    : new GeoRectangle(planet, QUARTER_TURN, -QUARTER_TURN, -Math.PI, Math.PI);
}

/** A path for each line, and then a shape for each point that is on none of them and not in the `area`. */
export function linesAndPoints(
  planet: PlanetModel,
  lines: Chains,
  points: readonly Vec3[],
  area?: Region,
): GeoAreaShape[] {
  const paths = eachChain(lines).map((line) => GeoStandardPath.along(planet, line, 0));
  if (points.length === 0) return paths;
  const taken = unionOf([...(area ? [area] : []), ...paths.map((path) => regionOf(path))]);
  return [
    ...paths,
    ...points
      .filter((point) => !taken.holds(point))
      .map(({ latitude, longitude }) => new GeoDegeneratePoint(planet, latitude, longitude)),
  ];
}

/** All the areas as one polygon, then the lines, then the points. */
export function shapeOfBoundary(planet: PlanetModel, boundary: Boundary): GeoAreaShape {
  const area = boundary.rings.count > 0 || boundary.isWhole ? PolygonRegion.within(boundary) : undefined;
  if (area && boundary.lines.count + boundary.points.length === 0) return shapeOfArea(planet, area);
  const others = linesAndPoints(planet, boundary.lines, boundary.points, area);
  return collectionOf(planet, area ? [shapeOfArea(planet, area), ...others] : others);
}
