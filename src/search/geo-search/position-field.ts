import { radiusOf } from '../../earth/planet.js';
import { box, circle } from '../../earth/simple-shapes.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import { PlanetModel } from '../../geom/planet-model.js';
import { describe } from '../../util/errors.js';
import { microDegreesToDegrees, microDegreesToMeters } from '../../util/micro-degrees.js';
import { formatPosition, type ParsedBBox } from '../../util/position-text/index.js';
import { PointIndex } from '../point-index/point-index.js';
import {
  directionAt,
  FAR,
  type MicroPosition,
  RADIANS_PER_MICRO_DEGREE,
  readMicroPosition,
  toMicroDegrees,
} from './micro-position.js';
import type { FeatureSettings, GeoCondition } from './query.js';
import { offPath, type PathFeatures } from './search-path.js';

/** The rank features of one position field. With several positions or centres, the nearest counts. */
export interface GeoFeatures {
  /** From the centre, in µ°. 6400000000 with no centre or no position. */
  distance: number;
  /** The same distance in kilometres, converted as radius text is. */
  km: number;
  /** Which of the field's positions is nearest, from 0. −1 with no centre or no position. */
  index: number;
  /** Of that position, in degrees. NaN if there is none. */
  latitude: number;
  longitude: number;
  /** Falls evenly from 1 at the centre to 0 at `maxDistance`. */
  closeness: number;
  /** Closeness that falls fastest near the centre. */
  logscale: number;
  distanceToPath: PathFeatures;
}

type OneOrMore<T> = T | T[];

/** Vespa's summary entries for each position field. */
export type GeoSummary<Field extends string> = { [Name in Field]?: OneOrMore<MicroPosition> } & {
  [Name in Field as `${Name}.position`]?: OneOrMore<MicroPosition & { latlong: string }>;
} & { [Name in Field as `${Name}.distance`]?: number };

const degreesAt = ({ x, y }: MicroPosition): number[] => [microDegreesToDegrees(x), microDegreesToDegrees(y)];

function isInBox(position: MicroPosition, { north, south, east, west }: ParsedBBox): boolean {
  const [lon, lat] = degreesAt(position);
  return lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}

/** On the sphere of the index, not on the polar one that radius text is converted through. */
const metresPerMicroDegree = (): number => radiusOf(PlanetModel.SPHERE) * RADIANS_PER_MICRO_DEGREE;

/** One named field of all the documents. Positions are numbered in the order of their documents. */
export class PositionField {
  /** The number of documents that have a position. */
  readonly populated: number = 0;
  private readonly mostPositions: number = 0;
  /** Each document's first position, and then the number of positions. */
  private readonly starts: Uint32Array;
  private readonly isList: Uint8Array;
  private readonly owners: Uint32Array;
  /** Interleaved x, y in µ°. */
  private readonly coordinates: Int32Array;
  private readonly index: PointIndex;

  /** `values` has the field's value for each document. */
  constructor(
    readonly name: string,
    values: readonly unknown[],
  ) {
    const coordinates: number[] = [];
    const quoted = describe(name);
    this.starts = new Uint32Array(values.length + 1);
    this.isList = new Uint8Array(values.length);
    for (const [id, value] of values.entries()) {
      const isList = Array.isArray(value) && typeof value[0] !== 'number';
      const positions = isList ? value : value === undefined || value === null ? [] : [value];
      for (const [i, position] of positions.entries()) {
        const place = `${isList ? `Position ${i} in field` : 'Field'} ${quoted} of document ${id}`;
        const { x, y } = readMicroPosition(position, place);
        coordinates.push(x, y);
      }
      this.starts[id + 1] = coordinates.length / 2;
      this.isList[id] = +isList;
      this.populated += Math.sign(positions.length);
      this.mostPositions = Math.max(this.mostPositions, positions.length);
    }
    this.coordinates = new Int32Array(coordinates);
    this.owners = new Uint32Array(coordinates.length / 2);
    for (const id of values.keys()) this.owners.fill(id, this.starts[id], this.starts[id + 1]);
    this.index = PointIndex.from(new Float64Array(this.coordinates).map(microDegreesToDegrees));
  }

  /** The documents with a position that meets the whole condition, which has a centre or a box. */
  match({ center, radius, box: limits }: GeoCondition): number[] {
    const from = center && directionAt(center);
    const shapes = [];
    if (center) shapes.push(circle(degreesAt(center), (radius + 1) * metresPerMicroDegree()));
    if (limits) shapes.push(box([limits.west, limits.south, limits.east, limits.north]));
    // The index finds a few too many; the tests in µ° decide.
    const found = shapes.map((shape) => this.index.within(shape)).sort((a, b) => a.length - b.length)[0];
    const ids = new Set<number>();
    for (const number of found) {
      const position = this.positionAt(number);
      if (limits && !isInBox(position, limits)) continue;
      if (!from || toMicroDegrees(from.angleTo(directionAt(position))) <= radius) ids.add(this.owners[number]);
    }
    return [...ids];
  }

  /** A radius, in µ°, that takes in the `count` nearest documents. */
  radiusHolding(center: MicroPosition, count: number): number {
    const farthest = this.index.nearest(degreesAt(center), { k: count * this.mostPositions }).at(-1);
    return (farthest?.distance ?? 0) / metresPerMicroDegree() + 1;
  }

  featuresOf(id: number, centers: readonly Vec3[], { maxDistance, scale, path }: FeatureSettings): GeoFeatures {
    const points = centers.length > 0 || path ? this.positionsOf(id).map(directionAt) : [];
    let [distance, index] = [FAR, -1];
    for (const [i, point] of points.entries()) {
      for (const center of centers) {
        const apart = toMicroDegrees(center.angleTo(point));
        if (apart < distance) [distance, index] = [apart, i];
      }
    }
    const [longitude, latitude] =
      index < 0 ? [Number.NaN, Number.NaN] : degreesAt(this.positionAt(this.starts[id] + index));
    const capped = distance === FAR ? maxDistance : Math.min(distance, maxDistance);
    return {
      distance,
      km: microDegreesToMeters(distance) / 1000,
      index,
      latitude,
      longitude,
      closeness: 1 - capped / maxDistance,
      logscale: 1 - Math.log1p(capped / scale) / Math.log1p(maxDistance / scale),
      distanceToPath: path ? path.measure(points) : offPath(),
    };
  }

  /** The field's entries in a hit's summary. */
  summarize(id: number, distance: number, isDeclared: boolean): [string, unknown][] {
    const { name } = this;
    const positions = this.positionsOf(id);
    const shaped = <T>(items: T[]): OneOrMore<T> => (this.isList[id] ? items : items[0]);
    const entries: [string, unknown][] = [];
    if (isDeclared && shaped(positions)) entries.push([name, shaped(positions)]);
    if (positions.length > 0) {
      const labelled = positions.map(({ x, y }) => ({ x, y, latlong: formatPosition(degreesAt({ x, y })) }));
      entries.push([`${name}.position`, shaped(labelled)]);
    }
    if (distance < FAR) entries.push([`${name}.distance`, Math.floor(distance)]);
    return entries;
  }

  private positionsOf(id: number): MicroPosition[] {
    const positions = [];
    for (let number = this.starts[id]; number < this.starts[id + 1]; number++) positions.push(this.positionAt(number));
    return positions;
  }

  private positionAt(number: number): MicroPosition {
    return { x: this.coordinates[2 * number], y: this.coordinates[2 * number + 1] };
  }
}
