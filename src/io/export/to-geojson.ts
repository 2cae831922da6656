import type { Geometry } from 'geojson';
import { choiceOf, toleranceOf } from '../../earth/edge-options.js';
import { checkOptions } from '../../earth/planet.js';
import type { LonLat } from '../../earth/position.js';
import { toLonLat } from '../../engine/math/degrees.js';
import { boundaryOf } from '../../engine/overlay/boundary.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { drawRings } from './antimeridian.js';
import { dimensionsOf } from './dimensions.js';
import { divideStrokes } from './divide.js';
import { drawLine } from './draw-line.js';
import { Drawing, isPole, LONGEST_STEP } from './drawing.js';
import { nestRings, ringPositions } from './polygons.js';
import { roundLine, roundPosition, snapRound } from './snap-round.js';
import { drawFaces, roundUncut, uncutPolygon, unwrappedPositions } from './uncut.js';

/**
 * The options of `toGeoJSON` and `toWKT`.
 *
 * @category Reading and writing
 */
export interface ExportOptions {
  /** How far, in metres, a segment that is straight on the map may stray from the true outline. 1 by default. */
  readonly tolerance?: number;
  /** Decimal places of a degree, 12 by default. Polygons stay valid, and what is smaller than the last place may vanish. */
  readonly precision?: number;
  /** False leaves shapes whole at the antimeridian, with longitudes that run on past ±180, and draws no edge over a pole. */
  readonly cut?: boolean;
}

/**
 * The shape as valid RFC 7946 geometry, in degrees, `[lon, lat]`: densified, cut at the antimeridian and closed over a pole,
 * with shells counter-clockwise. Overlapping areas are merged. A mix of areas, lines and points is a GeometryCollection.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { box, toGeoJSON } from 'spatial3d';
 *
 * const pacific = box([170, 0, -170, 10]);
 * console.log(toGeoJSON(pacific).type, toGeoJSON(pacific, { cut: false }).type); // → MultiPolygon Polygon
 * ```
 */
export function toGeoJSON(shape: GeoShape | XYZSolid, options?: ExportOptions): Geometry {
  const region = regionOf(shape);
  checkOptions(options, '{ tolerance: 10 }', ['cut']);
  const tolerance = toleranceOf(options, shape.getPlanetModel());
  const cell = cellSizeOf(options?.precision);
  const isCut = choiceOf(options?.cut, 'cut', [true, false]);
  const { area, lines, points } = dimensionsOf(region, tolerance);
  const boundary = boundaryOf(area);
  const drawing = new Drawing(
    lines.reduce((sum, line) => sum + line.edgeCount + 1, boundary.rings.coords.length / 3),
    tolerance,
  );
  // The whole planet has no ring of its own, and so is always the map's rectangle.
  const faces = isCut || boundary.rings.count === 0 ? undefined : drawFaces(drawing, boundary);
  const drawn = faces?.flat() ?? drawRings(drawing, boundary);
  const paths: number[][] = [];
  for (const line of lines) paths.push(drawLine(drawing, line).strokes);
  const loops = divideStrokes(drawing, drawn, !faces);

  const isBox = region.parts.every((part) => part.givenExtent);
  const geometries: Geometry[] = [];
  addGeometry(
    geometries,
    'Polygon',
    faces ? uncutPolygons(drawing, faces, cell, isBox) : cutPolygons(drawing, loops, cell, isBox),
  );
  if (paths.length > 0) addGeometry(geometries, 'LineString', lineStrings(drawing, paths, isCut, cell, isBox));
  if (points.length > 0)
    addGeometry(
      geometries,
      'Point',
      points.map((point) => roundPosition(toLonLat(point), cell)),
    );
  return geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
}

function cutPolygons(drawing: Drawing, loops: readonly number[][], cell: number, isBox: boolean): LonLat[][][] {
  const rings: LonLat[][] = [];
  for (const loop of loops) {
    const positions = ringPositions(drawing, loop);
    rings.push(isBox || drawing.meetsEquatorOnSeam ? withoutJoints(positions, isBox) : positions);
  }
  return drawing.isDoubtful || cell > 1 ? snapRound(rings, cell) : nestRings(rings);
}

function uncutPolygons(drawing: Drawing, faces: readonly number[][][], cell: number, isBox: boolean): LonLat[][][] {
  const polygons = faces.map((face) => uncutPolygon(drawing, face).map((ring) => withoutJoints(ring, isBox)));
  return drawing.isDoubtful || cell > 1 ? roundUncut(polygons, cell) : polygons;
}

function lineStrings(
  drawing: Drawing,
  paths: readonly number[][],
  isCut: boolean,
  cell: number,
  isBox: boolean,
): LonLat[][] {
  return paths
    .flatMap((path) => (isCut ? linePositions(drawing, path) : [unwrappedPositions(drawing, path)]))
    .map((line) => withoutJoints(line, isBox))
    .map((line) => (cell > 1 ? roundLine(line, cell) : line))
    .filter((line) => line.length > 1);
}

/** Positions have this many decimal places to begin with. */
const FULL_PRECISION = 12;

/** The side of a cell of the grid, in units of the last of those places. */
function cellSizeOf(precision: number = FULL_PRECISION): number {
  if (Number.isInteger(precision) && precision >= 0) return 10 ** Math.max(0, FULL_PRECISION - precision);
  throw new InvalidGeoException(
    `The option precision is ${describe(precision)}. Pass a whole number of decimal places, such as 6.`,
  );
}

/** Adds nothing, a single geometry or a multi-geometry. */
function addGeometry(all: Geometry[], type: 'Polygon' | 'LineString' | 'Point', members: readonly unknown[]): void {
  if (members.length === 1) all.push({ type, coordinates: members[0] } as Geometry);
  else if (members.length > 1) all.push({ type: `Multi${type}`, coordinates: members } as Geometry);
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

/** Drops the vertices that only join two arcs of a straight run: on a box's side, or on the antimeridian at the equator. */
function withoutJoints(positions: LonLat[], isBox: boolean): LonLat[] {
  const kept: LonLat[] = [];
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i];
    const mayGo = i > 0 && i + 1 < positions.length && (isBox || (Math.abs(position[0]) === 180 && position[1] === 0));
    if (!(mayGo && isStraight(kept[kept.length - 1], position, positions[i + 1]))) kept.push(position);
  }
  return kept;
}

function isStraight(last: LonLat, position: LonLat, next: LonLat): boolean {
  return [0, 1].some(
    (along) =>
      last[1 - along] === position[1 - along] &&
      next[1 - along] === position[1 - along] &&
      (position[along] - last[along]) * (next[along] - position[along]) > 0 &&
      Math.abs(next[along] - last[along]) < LONGEST_STEP,
  );
}
