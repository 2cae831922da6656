import type { Geometry } from 'geojson';
import { toleranceOf } from '../../earth/edge-options.js';
import { checkOptions } from '../../earth/planet.js';
import type { LonLat } from '../../earth/position.js';
import { toLonLat } from '../../engine/math/degrees.js';
import { boundaryOf } from '../../engine/overlay/boundary.js';
import { unionOf } from '../../engine/region/union-region.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { drawLine, drawRings } from './antimeridian.js';
import { densify, keepApart } from './densify.js';
import { dimensionsOf } from './dimensions.js';
import { Drawing, isPole } from './drawing.js';
import { nestRings, ringPositions, simpleLoops } from './polygons.js';

/** The options of `toGeoJSON` and `toWKT`. */
export interface ExportOptions {
  /** How far, in metres, a segment that is straight on the map may stray from the true outline. 1 by default. */
  readonly tolerance?: number;
}

/**
 * The shape as valid RFC 7946 geometry, in degrees, `[lon, lat]`: densified, cut at the antimeridian and closed over a pole,
 * with shells counter-clockwise. Overlapping areas are merged. A mix of areas, lines and points is a GeometryCollection.
 */
export function toGeoJSON(shape: GeoShape | XYZSolid, options?: ExportOptions): Geometry {
  const region = regionOf(shape);
  checkOptions(options, '{ tolerance: 10 }');
  const tolerance = toleranceOf(options, shape.getPlanetModel());
  const { areas, lines, points } = dimensionsOf(region, tolerance);
  const area =
    areas.length === region.parts.length && areas.every((part, i) => part === region.parts[i])
      ? region
      : unionOf(areas);
  const { rings } = boundaryOf(area);
  const drawing = new Drawing(
    lines.reduce((sum, line) => sum + line.edgeCount, rings.edgeCount),
    tolerance,
  );
  const loops = drawRings(drawing, rings, area).flatMap((ring) => simpleLoops(drawing, ring));
  const paths = lines.map((line) => drawLine(drawing, line));
  densify(drawing, tolerance);
  keepApart(drawing, loops.length === 1 ? loops[0] : loops.flat());

  const isBox = region.parts.every((part) => part.givenExtent);
  const trim = (positions: LonLat[]): LonLat[] => withoutJoints(positions, isBox);
  const geometries = [
    ...geometryOf('Polygon', nestRings(loops.map((loop) => trim(ringPositions(drawing, loop))))),
    ...geometryOf('LineString', paths.flatMap((path) => linePositions(drawing, path)).map(trim)),
    ...geometryOf('Point', points.map(toLonLat)),
  ];
  return geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
}

/** Nothing, a single geometry or a multi-geometry. */
function geometryOf(type: 'Polygon' | 'LineString' | 'Point', members: readonly unknown[]): Geometry[] {
  if (members.length === 0) return [];
  return [
    members.length === 1 ? { type, coordinates: members[0] } : { type: `Multi${type}`, coordinates: members },
  ] as Geometry[];
}

/** A new line starts wherever the strokes jump across the map. */
function linePositions(drawing: Drawing, strokes: readonly number[]): LonLat[][] {
  const lines: LonLat[][] = [];
  for (const stroke of strokes) {
    const [last, start] = [lines.at(-1)?.at(-1), drawing.position(stroke, 0)];
    if (!last || (last[0] !== start[0] && !isPole(start))) lines.push([]);
    drawing.appendStroke(lines[lines.length - 1], stroke);
  }
  return lines.filter((line) => line.length > 1);
}

/** Degrees. Any longer, and a great circle through the ends is ill defined. */
const LONGEST_RUN = 179;

/** Drops the vertices that only join two arcs of a straight run: on a box's side, or on the antimeridian at the equator. */
function withoutJoints(positions: readonly LonLat[], isBox: boolean): LonLat[] {
  let last = positions[0];
  return positions.filter((position, i) => {
    const next = positions[i + 1];
    const isStraight = (along: number): boolean =>
      last[1 - along] === position[1 - along] &&
      next[1 - along] === position[1 - along] &&
      (position[along] - last[along]) * (next[along] - position[along]) > 0 &&
      Math.abs(next[along] - last[along]) < LONGEST_RUN;
    const mayGo = next && (isBox || (Math.abs(position[0]) === 180 && position[1] === 0));
    if (mayGo && (isStraight(0) || isStraight(1))) return false;
    last = position;
    return true;
  });
}
