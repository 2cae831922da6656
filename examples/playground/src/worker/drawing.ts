// toGeoJSON writes for a flat map: counter-clockwise shells, edges straight in longitude and latitude, and cuts along the
// antimeridian. d3-geo draws on the sphere: clockwise shells, great-circle edges, and no cuts to be seen.
import { type GeoPermissibleObjects, geoArea } from 'd3-geo';
import type { Geometry, Position } from 'geojson';
import { area, contains, type GeoShape, type LonLat, toGeoJSON } from 'spatial3d';
import { COARSE, toleranceAt } from '../detail.js';
import { DEGREES_PER_RADIAN, EARTH_RADIUS } from '../view.js';

export interface Parts {
  readonly areas: GeoPermissibleObjects[];
  readonly lines: LonLat[][];
  readonly points: LonLat[];
}

/** A shape as d3-geo wants it, in as much detail as the zoom needs. */
export class Drawing {
  private readonly byTolerance = new Map<number, Parts>();

  constructor(private readonly shape: GeoShape) {}

  /** The whole planet has none. */
  get hasOutline(): boolean {
    const { lines, points } = this.at(COARSE);
    return lines.length + points.length > 0;
  }

  /** True to half a pixel. */
  at(metresPerPixel: number): Parts {
    const tolerance = toleranceAt(metresPerPixel);
    const parts = this.byTolerance.get(tolerance) ?? partsOf(this.shape, tolerance);
    this.byTolerance.set(tolerance, parts);
    return parts;
  }
}

const drawings = new WeakMap<GeoShape, Drawing>();

export function drawingOf(shape: GeoShape): Drawing {
  const drawing = drawings.get(shape) ?? new Drawing(shape);
  drawings.set(shape, drawing);
  return drawing;
}

function partsOf(shape: GeoShape, tolerance: number): Parts {
  const parts: Parts = { areas: [], lines: [], points: [] };
  // A step of so many degrees bends less than the tolerance.
  const step = Math.sqrt((8 * tolerance) / EARTH_RADIUS) * DEGREES_PER_RADIAN;

  const addPolygon = (flatRings: Position[][]): void => {
    const rings = flatRings.map((ring) => subdivide(ring, step).reverse());
    const outlines = rings.map((ring) => withoutCuts(ring, shape));
    // A ring that is all cuts is the frame of the flat map, which the sphere does without.
    const coordinates = rings.filter((_, i) => outlines[i].length > 0);
    const face: GeoPermissibleObjects = coordinates.length > 0 ? { type: 'Polygon', coordinates } : { type: 'Sphere' };
    // A sliver that is thinner than the tolerance can turn inside out on the sphere, and would paint the whole globe.
    const steradians = geoArea(face);
    if (steradians < 4 * Math.PI - 1 || area(shape) / EARTH_RADIUS ** 2 > steradians - 1) parts.areas.push(face);
    for (const line of outlines.flat()) parts.lines.push(line);
  };
  const addLine = (line: Position[]): void => void parts.lines.push(subdivide(line, step));
  const addPoint = ([lon, lat]: Position): void => void parts.points.push([lon, lat]);

  const add = (geometry: Geometry): void => {
    if (geometry.type === 'Polygon') addPolygon(geometry.coordinates);
    else if (geometry.type === 'MultiPolygon') geometry.coordinates.forEach(addPolygon);
    else if (geometry.type === 'LineString') addLine(geometry.coordinates);
    else if (geometry.type === 'MultiLineString') geometry.coordinates.forEach(addLine);
    else if (geometry.type === 'Point') addPoint(geometry.coordinates);
    else if (geometry.type === 'MultiPoint') geometry.coordinates.forEach(addPoint);
    else geometry.geometries.forEach(add);
  };
  add(toGeoJSON(shape, { tolerance }));
  return parts;
}

/** Splits each edge into steps short enough to be taken for great circles. */
function subdivide(line: Position[], step: number): LonLat[] {
  return line.flatMap(([lon, lat], i): LonLat[] => {
    if (i === line.length - 1) return [[lon, lat]];
    const [across, up] = [line[i + 1][0] - lon, line[i + 1][1] - lat];
    const length = Math.ceil(Math.hypot(across, up) / step);
    return Array.from({ length }, (_, k) => [lon + (across * k) / length, lat + (up * k) / length]);
  });
}

/** The runs of a ring that are true outline: not along a pole, nor along the antimeridian with the shape on both sides. */
function withoutCuts(ring: LonLat[], shape: GeoShape): LonLat[][] {
  const isCut = (a: LonLat, b: LonLat): boolean =>
    (Math.abs(a[1]) === 90 && a[1] === b[1]) ||
    (Math.abs(a[0]) === 180 && a[0] === b[0] && contains(shape, [a[0] * (1 + 1e-8), (a[1] + b[1]) / 2]));
  const runs: LonLat[][] = [];
  for (const [i, position] of ring.entries()) {
    if (i === 0 || isCut(ring[i - 1], position)) runs.push([]);
    runs[runs.length - 1].push(position);
  }
  return runs.filter((run) => run.length > 1);
}
