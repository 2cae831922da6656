import { geoInterpolate } from 'd3-geo';
import {
  area,
  bbox,
  centroid,
  destination,
  distance,
  type GeoShape,
  isEmpty,
  type LonLat,
  length,
  type PointIndex,
  stretches,
} from 'spatial3d';
import { COARSE } from '../detail.js';
import { EARTH_RADIUS } from '../view.js';
import { drawingOf } from './drawing.js';
import type { Shapes } from './shapes.js';

export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** Where the shapes are. */
export interface Extent {
  readonly center: LonLat;
  /** Metres from the centre that hold them all. */
  readonly reach: number;
  /** A point of their outlines, towards the south-east. */
  readonly rim: LonLat;
}

/** The metres of a path that are over one country. */
export interface Leg {
  readonly name: string;
  readonly metres: number;
}

/** The figures that the page shows about a result. */
export interface Survey {
  /** Ids, largest city first. */
  readonly cities: Uint32Array;
  readonly area: number;
  /** Of a result that has no area; otherwise 0. */
  readonly length: number;
  /** Undefined if the result is empty. */
  readonly bounds: Bounds | undefined;
  /** In the order in which the path enters them. */
  readonly legs: readonly Leg[];
  readonly extent: Extent;
}

export function survey(shapes: Shapes, cities: PointIndex): Survey {
  const { result } = shapes;
  const squareMetres = area(result);
  return {
    cities: cities.within(result).sort(),
    area: squareMetres,
    length: squareMetres === 0 ? length(result) : 0,
    bounds: isEmpty(result) ? undefined : bbox(result),
    legs: legsOf(shapes),
    extent: extentOf(shapes),
  };
}

function legsOf({ operands, countries }: Shapes): Leg[] {
  const path = operands.find(({ figure }) => figure.kind === 'path');
  if (!path) return [];
  return countries
    .map(({ name, shape }) => ({ name, over: stretches(path.plain, shape) }))
    .filter(({ over }) => over.length > 0)
    .sort((a, b) => a.over[0].from - b.over[0].from)
    .map(({ name, over }) => ({ name, metres: over.reduce((sum, { from, to }) => sum + to - from, 0) }));
}

function extentOf({ operands }: Shapes): Extent {
  // The countries are everywhere, and so say nothing of where to look.
  const local = operands.filter(({ figure }) => figure.kind !== 'countries');
  const shapes = local.map(({ shape, plain }) => (isEmpty(shape) ? plain : shape));
  const outline = shapes.flatMap((shape) => {
    const { lines, points } = drawingOf(shape).at(COARSE);
    return [...lines.flat(), ...points];
  });
  const centers = shapes.map((shape) => centerOf(shape) ?? outline[0]).filter(Boolean);
  const [first = [0, 0], second = first] = centers;
  const center = geoInterpolate(first, second)(0.5);
  const reach = Math.max(
    outline.reduce((most, position) => Math.max(most, distance(center, position)), 0),
    ...shapes.map((shape) => Math.sqrt(area(shape) / Math.PI)),
    shapes.length === 0 ? Math.PI * EARTH_RADIUS : 0,
  );
  const southEast = destination(center, reach, 135);
  const nearer = (a: LonLat, b: LonLat): LonLat => (distance(southEast, a) <= distance(southEast, b) ? a : b);
  return { center, reach, rim: outline.reduce(nearer, outline[0] ?? center) };
}

/** A shape that is balanced about the planet's centre has no centroid. */
function centerOf(shape: GeoShape): LonLat | undefined {
  try {
    return centroid(shape);
  } catch {
    return undefined;
  }
}
