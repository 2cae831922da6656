// Where a shape is put. Forms are drawn apart from sites, so that each shrinks alone and two shapes can share a site.
import fc, { type Arbitrary } from 'fast-check';
import { QUARTER_TURN } from '../engine/math/angles.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { arbHeading, arbLatLon, arbSize } from './numbers.js';

/** Radians. */
export type LatLon = readonly [lat: number, lon: number];

export interface Site {
  readonly planet: PlanetModel;
  readonly anchor: LatLon;
  readonly heading: number;
  readonly size: number;
  /** Whether the outline passes through the anchor. If not, the anchor is the centre. */
  readonly isOnEdge: boolean;
  /** Coordinates are made round in the unit that has this many to a radian; 0 leaves them as they fall. */
  readonly unit: number;
}

export function arbSite(planet: PlanetModel): Arbitrary<Site> {
  return fc.record({
    planet: fc.constant(planet),
    size: arbSize,
    anchor: arbLatLon(),
    heading: arbHeading,
    isOnEdge: fc.boolean(),
    unit: fc.constantFrom(1, 0),
  });
}

/** A place and a direction of travel, which stay defined at the poles. */
export class Walker {
  constructor(
    readonly point: Vec3,
    private readonly ahead: Vec3,
  ) {}

  static at([lat, lon]: LatLon, heading: number): Walker {
    return new Walker(Vec3.fromRadians(lat, lon), Vec3.fromRadians(lat + QUARTER_TURN, lon)).go(-heading, 0);
  }

  /** Turns left, then walks straight. */
  go(turn: number, angle: number): Walker {
    const way = this.ahead.advanced(this.point.cross(this.ahead), turn).unit();
    return new Walker(this.point.advanced(way, angle).unit(), way.advanced(this.point, -angle));
  }
}

/** The roundest number within `leeway` of an angle, or a quarter turn if one is that near. */
export function rounded(angle: number, leeway: number, unit: number): number {
  const quarter = (Math.round(angle / QUARTER_TURN) * Math.PI) / 2 + 0;
  if (Math.abs(angle - quarter) <= (unit ? leeway : 1e-15)) return quarter;
  const digits = Math.max(0, Math.ceil(-Math.log10(leeway * unit)));
  return digits < 16 && unit ? +(angle * unit).toFixed(digits) / unit + 0 : angle;
}

/** The angles of a direction, each moved by at most `leeway`. */
export function latLonOf({ latitude, longitude }: Vec3, leeway = 0, unit = 0): LatLon {
  return [rounded(latitude, leeway, unit), rounded(longitude, leeway, unit)];
}

/** The site's anchor moved by an angle, to the left of its heading by `turn`. */
export function beside({ anchor, heading, size, unit }: Site, turn: number, angle: number): LatLon {
  return angle === 0 ? anchor : latLonOf(Walker.at(anchor, heading).go(turn, angle).point, size / 100, unit);
}
