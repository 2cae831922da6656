// A geometry is a byte of order, a uint32 type and a body. ISO adds thousands to the type for Z and M; EWKB sets flags.

export const BIG_ENDIAN = 0;
export const LITTLE_ENDIAN = 1;

/** By their number, less one. A multiple type is three after its members' type. */
export const WKB_TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;

export const HAS_Z = 0x80000000;
export const HAS_M = 0x40000000;
export const HAS_SRID = 0x20000000;

/** The order and the type. */
export const HEADER_BYTES = 5;
export const COUNT_BYTES = 4;
export const NUMBER_BYTES = 8;
