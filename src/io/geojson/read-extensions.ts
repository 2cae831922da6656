// What other writers add to GeoJSON and the reader must not pass over: the `crs` of 2008, and spatial4j's circles and buffers.

import { describe } from '../../util/errors.js';
import { REPROJECT, systemNamed } from '../coordinate-systems.js';

export type Members = Readonly<Record<string, unknown>>;

/** How far a geometry reaches beyond its coordinates: the sum of a length, and an arc whose length depends on the planet. */
export interface Reach {
  readonly metres: number;
  readonly degrees: number;
}

/** What an object says of the geometries in it. */
export interface Scope {
  /** The inside is on the left of a ring, whatever the option `winding` says. */
  readonly keepsLeft?: boolean;
  /** Absent if it is 0. */
  readonly reach?: Reach;
}

/** The object's scope within the outer one; or, as text, what is wrong with its `crs`. */
export function withCrs(outer: Scope, { crs }: Members): Scope | string {
  if (!crs) return outer;
  // Before RFC 7946 a system was named in several ways. PROJJSON has an `id`.
  const { name, code, urn, href, id } = Object((crs as Members).properties ?? crs) as Members;
  const { authority, code: idCode } = Object(id) as Members;
  const byId = authority === 'EPSG' ? idCode : undefined;
  const named = [crs, byId, name, code, urn, href].find(
    (value) => typeof value === 'string' || typeof value === 'number',
  );
  const system = named === undefined ? undefined : systemNamed(named);
  return system ? { ...outer, keepsLeft: system.keepsLeft } : `is ${describe(named ?? crs)}. ${REPROJECT}`;
}

const UNITS = new Map<unknown, Reach>([
  ['km', { metres: 1000, degrees: 0 }],
  ['m', { metres: 1, degrees: 0 }],
  ['deg', { metres: 0, degrees: 1 }],
]);

/** The object's scope with its `radius` or `buffer` added; or, as text, what is wrong with that. `type` is in lower case. */
export function withReach(outer: Scope, object: Members, type: string): Scope | string {
  const key = type === 'circle' ? 'radius' : 'buffer';
  const amount = object[key];
  if (amount === 0 || (key === 'buffer' && (amount === undefined || amount === null))) return outer;
  const unitName = (Object(object.properties) as Members)[`${key}_units`];
  // With no unit, a `buffer` is spatial4j's only as a number on a line. Elsewhere it is some other writer's member.
  const isOnLine = type.endsWith('linestring') && typeof amount === 'number';
  if (key === 'buffer' && unitName === undefined && !isOnLine) return outer;
  if (typeof amount !== 'number' || !(amount > 0 && amount < Infinity))
    return `has the ${key} ${describe(amount)}. Write a finite number that is not negative.`;
  const unit = UNITS.get(unitName);
  if (!unit) {
    const fault =
      unitName === undefined ? 'with no unit, which may mean degrees or metres' : `in ${describe(unitName)}`;
    return `has the ${key} ${amount}, ${fault}. Give it "properties": { "${key}_units": "km" }, or "m" or "deg".`;
  }
  const { metres = 0, degrees = 0 } = outer.reach ?? {};
  return { ...outer, reach: { metres: metres + amount * unit.metres, degrees: degrees + amount * unit.degrees } };
}
