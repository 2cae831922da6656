import { rangesHold, SolidRegion } from '../engine/kinds/solid-region.js';
import { checkPlanet } from '../engine/math/ellipsoid.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import type { Ranges } from '../engine/region/extent.js';
import type { Relationship } from '../engine/region/relate.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { readDirection } from '../geom/point-arguments.js';
import { XYZBounds } from '../geom/xyz-bounds.js';
import { checkRange } from '../util/checks.js';
import { describe, INSPECT, InvalidGeoException } from '../util/errors.js';
import type { GeoArea, GeoShape, PlanetObject } from './interfaces.js';
import { makeGeoBBox } from './make-geo-bbox.js';
import { relationshipOf } from './queries.js';
import { CONTENTS, type Contents, type Recordable } from './record/record.js';
import { jsonOf } from './record/to-json.js';
import { REGION } from './region-of.js';
import { inMetres, summary } from './summary.js';

/**
 * The part of the surface inside an upright box. An area, but not a shape.
 *
 * @category Lucene's shapes
 */
export interface XYZSolid extends GeoArea, PlanetObject {
  equals(other: unknown): boolean;
  toString(): string;
}

const query = Vec3.scratch();

/** Every solid: flat, empty, in several pieces or the whole world. */
export class StandardXYZSolid implements XYZSolid {
  readonly [REGION]: SolidRegion;

  constructor(
    readonly planetModel: PlanetModel,
    readonly ranges: Ranges,
  ) {
    checkPlanet(planetModel);
    for (const [axis, name] of ['X', 'Y', 'Z'].entries()) {
      const min = checkRange(ranges[2 * axis], -Infinity, Infinity, `min${name}`, 'a number');
      checkRange(ranges[2 * axis + 1], min, Infinity, `max${name}`, `a number that is at least min${name}, ${min}`);
    }
    this[REGION] = new SolidRegion(planetModel, ranges);
  }

  getPlanetModel(): PlanetModel {
    return this.planetModel;
  }

  /** Tests the coordinates as given, on the surface or not, as an index of rounded points needs. */
  isWithin(x: XYZ | number, y?: number, z?: number): boolean {
    readDirection(query, x, y, z);
    return typeof x === 'number'
      ? rangesHold(this.ranges, x, y as number, z as number)
      : rangesHold(this.ranges, x.x, x.y, x.z);
  }

  getRelationship(shape: GeoShape): Relationship {
    return relationshipOf(this, shape);
  }

  equals(other: unknown): boolean {
    return (
      other instanceof StandardXYZSolid &&
      other.planetModel.equals(this.planetModel) &&
      other.ranges.every((value, i) => value === this.ranges[i])
    );
  }

  /** @internal Hidden from the declarations, so that a subclass may have one of any type. */
  toJSON(): object {
    return jsonOf(this);
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    return { kind: 'solid', numbers: this.ranges };
  }

  /** @internal */
  [INSPECT](): string {
    const limit = (i: number): string => inMetres(this.planetModel, this.ranges[i]);
    const sides = ['x', 'y', 'z'].map((name, axis) => `${name} ${limit(2 * axis)} to ${limit(2 * axis + 1)}`);
    return summary('solid', this.planetModel, sides.join(', '));
  }

  toString(): string {
    return `XYZSolid(${this.planetModel}, ${this.ranges.join(', ')})`;
  }
}

/** The six limits of a solid, in mean radii. */
export type SolidLimits = [minX: number, maxX: number, minY: number, maxY: number, minZ: number, maxZ: number];

/**
 * The part of the surface inside the six limits, or inside the bounds.
 *
 * @category Lucene's shapes
 */
export function makeXYZSolid(planet: PlanetModel, ...limits: SolidLimits | [bounds: XYZBounds]): XYZSolid {
  const ranges = limits[0] instanceof XYZBounds ? limits[0].ranges : (limits as SolidLimits);
  if (!ranges) throw new InvalidGeoException("The bounds are empty. Pass them to a shape's getBounds first.");
  return new StandardXYZSolid(planet, ranges);
}

/**
 * A box from four limits, as `makeGeoBBox` takes them, or a solid from six.
 *
 * @category Lucene's shapes
 */
export function makeGeoArea(
  planet: PlanetModel,
  ...limits: [topLat: number, bottomLat: number, leftLon: number, rightLon: number] | SolidLimits
): GeoArea {
  if (limits.length !== 4 && limits.length !== 6)
    throw new InvalidGeoException(`The limits are ${describe(limits)}. Pass four for a box, or six for a solid.`);
  return limits.length === 4 ? makeGeoBBox(planet, ...limits) : makeXYZSolid(planet, ...limits);
}
