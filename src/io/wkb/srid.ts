import { checkOptions } from '../../earth/planet.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { REPROJECT, systemNamed } from '../coordinate-systems.js';

/** WGS 84, without and with heights. */
const ALWAYS_READ = [4326, 4979];

function checkIsLonLat(srid: number, name: string): void {
  if (!systemNamed(String(srid))) throw new InvalidGeoException(`${name} is ${srid}. ${REPROJECT}`);
}

/** The option `srid`, or 0 for none. */
export function sridOf(options: { readonly srid?: number } | undefined): number {
  checkOptions(options, '{ srid: 4326 }', ['srid']);
  const srid = options?.srid ?? 0;
  if (!(Number.isInteger(srid) && srid >= 0))
    throw new InvalidGeoException(`The option srid is ${describe(srid)}. Pass a whole number, such as 4326.`);
  if (srid > 0) checkIsLonLat(srid, 'The option srid');
  return srid;
}

/** Refuses an SRID that is neither WGS 84's nor the `expected` one. 0 and −1 mean none. `name` starts the message. */
export function checkSrid(srid: number, expected: number, name: string): void {
  if (srid <= 0 || srid === expected || ALWAYS_READ.includes(srid)) return;
  checkIsLonLat(srid, name);
  throw new InvalidGeoException(
    `${name} is ${srid}, whose datum is within about 2 m of WGS 84. Pass { srid: ${srid} } to read its degrees as they are.`,
  );
}
