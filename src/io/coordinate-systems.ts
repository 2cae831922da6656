// Which coordinate systems the readers take: longitude and latitude, on WGS 84 or a datum within about 2 m of it, with or
// without heights. Positions are read as they are, with no shift between datums.

import { firstAxisOf } from './epsg-codes.js';

/** How a system that can be read bears on its geometry. */
export interface CoordinateSystem {
  /** In the system's own definition. Only GeoSPARQL follows that: every other format has longitude first. */
  readonly isLatitudeFirst: boolean;
  /** MongoDB's strict winding: the inside is on the left of a ring. */
  readonly keepsLeft: boolean;
}

/** The first part of a compound system, as a URN, a URL, WKT or "horizontal + vertical". The rest is the height. */
const HORIZONTAL_PARTS = [
  /^urn:[\w-]+:def:crs,(?:crs:)?([^,]+),/,
  /\/crs-compound\?1=([^&]+)&/,
  /^(?:comp\w+\s*\[\s*"[^"]*"\s*,\s*)?geog\w+\s*\[\s*"([^"]*)"/,
  /^([^+[]+?) ?\+ ?(?:epsg:+\d+|\d+|[^+=]+ (?:height|depth)[^+=]*)$/,
];

/** A code by itself, or in a name, URN or URL of EPSG's, where a version may come before it. */
const EPSG_CODE =
  /(?:^|^srid ?[=:] ?|epsg(?:\.xml|\.io|\.org\/crs)?(?:[:/][\d.]*(?=[:/]\d{4}))?[ :/#_]+)(\d{4,5})(?:$|\/|\.[a-z])/;
/** WGS 84's codes are known under any authority, as are OGC's names for it and for NAD83. */
const WELL_KNOWN = /(?:^|[:/#])(?:(4326|4979)|crs:?(?:84h?|83))(?:$|\/)|^urn:.*:ogc:[\d.]*:8[34]$/;
const PROJ_STRING = /^(?=.*\+proj=(?:longlat|latlong)\b)(?!.*\+pm=).*\+datum=(?:wgs84|nad83)\b/;
/** The usual names, and Esri's, without spaces and marks. A realisation may follow in brackets. */
const DATUM_NAME =
  /^(?:gcs)?(?:wgs(?:19)?84|nad(?:19)?83|northamerican1983|etrs(?:19)?89|gda(?:19)?94|gda2020|nzgd2000|sirgas2000|jgd20(?:00|11)|cgcs2000|rgf(?:19)?93|sweref99|[ei]trf\d+)(?:\(\w+\))?$/;

/** No name is nearly this long, nor the part of a WKT definition that counts. */
const LONGEST_NAME = 500;

/** The system that a code, name, URN or URL stands for, or undefined if it cannot be read. */
export function systemNamed(name: string | number): CoordinateSystem | undefined {
  const whole = String(name).trim().slice(0, LONGEST_NAME).toLowerCase();
  const text = HORIZONTAL_PARTS.reduce((part, pattern) => pattern.exec(part)?.[1] ?? part, whole);
  const wellKnown = WELL_KNOWN.exec(text);
  const code = EPSG_CODE.exec(text)?.[1] ?? wellKnown?.[1];
  const isRead = code
    ? firstAxisOf(Number(code))
    : wellKnown || PROJ_STRING.test(text) || DATUM_NAME.test(text.replace(/^.*:|[ _-]/g, ''));
  if (!isRead) return undefined;
  return {
    isLatitudeFirst: isRead === 'latitude' && text.includes('epsg'),
    keepsLeft: text.includes(':strictwinding:'),
  };
}

export const REPROJECT =
  'Only longitude and latitude are read, on WGS 84 or a datum within about 2 m of it: convert it to EPSG:4326 first, with ogr2ogr or ST_Transform for example.';
