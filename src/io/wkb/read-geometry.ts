import type { Geometry, Position } from 'geojson';
import { InvalidGeoException } from '../../util/errors.js';
import { checkNesting, checkVertexCount } from '../../util/limits.js';
import {
  BIG_ENDIAN,
  COUNT_BYTES,
  HAS_M,
  HAS_SRID,
  HAS_Z,
  HEADER_BYTES,
  LITTLE_ENDIAN,
  NUMBER_BYTES,
  WKB_TYPES,
} from './format.js';
import { checkSrid } from './srid.js';

/** The types from 8 on. */
const OTHER_TYPES = [
  ...['CircularString', 'CompoundCurve', 'CurvePolygon', 'MultiCurve', 'MultiSurface', 'Curve', 'Surface'],
  ...['PolyhedralSurface', 'TIN', 'Triangle'],
];

/** "GP", and the bytes of each kind of envelope. */
const GEOPACKAGE_MAGIC = 0x4750;
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const GEOPACKAGE_EXTENSION = 0x20;

/** Turns WKB into GeoJSON, or refuses it with the offset of the fault. */
export class WkbReader {
  private readonly view: DataView;
  private offset = 0;
  private isLittleEndian = true;
  /** Of each position of the geometry that is being read. */
  private positionBytes = 0;
  /** Whatever is empty counts as one vertex, so that the limit bounds the memory too. */
  private vertices = 0;
  private used = 0;

  /** The GeoJSON is made of the `spare` positions, which are overwritten, and added to as needed. */
  constructor(
    bytes: Uint8Array,
    private readonly spare: Position[] = [],
    private readonly expectedSrid: number = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  read(): Geometry {
    if (this.left >= 2 && this.view.getUint16(0) === GEOPACKAGE_MAGIC) this.skipGeoPackageHeader();
    const geometry = this.geometry(0);
    if (this.left > 0)
      this.refuse(`has ${this.left} more bytes after its geometry`, this.offset, 'Pass one geometry at a time.');
    return geometry;
  }

  private get left(): number {
    return this.view.byteLength - this.offset;
  }

  private skipGeoPackageHeader(): void {
    this.take(4);
    const [version, flags] = [this.view.getUint8(2), this.view.getUint8(3)];
    const envelopeBytes = ENVELOPE_BYTES[(flags >> 1) & 7];
    if (version !== 0 || envelopeBytes === undefined || flags & GEOPACKAGE_EXTENSION) {
      const fault = `has a GeoPackage header of version ${version} with the flags ${flags}`;
      this.refuse(fault, 0, 'Only version 0 with a standard geometry is read: convert it with ST_AsBinary.');
    }
    checkSrid(
      this.view.getInt32(this.take(4), (flags & 1) === LITTLE_ENDIAN),
      this.expectedSrid,
      "The GeoPackage's srs_id",
    );
    this.take(envelopeBytes);
  }

  private geometry(level: number, wanted?: string): Geometry {
    checkNesting(level, 'The GeometryCollection');
    const start = this.offset;
    const type = this.header();
    if (wanted && type !== wanted) this.refuse(`has a ${type} in a Multi${wanted}`, start, 'Use a GeometryCollection.');
    if (type === 'Point') return { type, coordinates: this.point() };
    if (type === 'LineString') return { type, coordinates: this.positions() };
    if (type === 'Polygon') return { type, coordinates: this.list(COUNT_BYTES, 'rings', () => this.positions()) };
    const members = <Item>(member: () => Item): Item[] => this.list(HEADER_BYTES + COUNT_BYTES, 'members', member);
    if (type === 'GeometryCollection') return { type, geometries: members(() => this.geometry(level + 1)) };
    const single = type.slice('Multi'.length);
    const coordinates = members(() => (this.geometry(level, single) as { coordinates: unknown }).coordinates);
    return { type, coordinates } as Geometry;
  }

  private header(): (typeof WKB_TYPES)[number] {
    const start = this.take(HEADER_BYTES);
    const order = this.view.getUint8(start);
    if (order !== BIG_ENDIAN && order !== LITTLE_ENDIAN)
      this.refuse(`has ${order} for a byte order`, start, 'It must be 0 or 1.');
    this.isLittleEndian = order === LITTLE_ENDIAN;
    const word = this.view.getUint32(start + 1, this.isLittleEndian);
    const code = word & ~(HAS_Z | HAS_M | HAS_SRID);
    const [base, thousands] = [code % 1000, Math.floor(code / 1000)];
    const type = WKB_TYPES[base - 1];
    if (!type || thousands > 3) {
      const other = thousands <= 3 && OTHER_TYPES[base - 1 - WKB_TYPES.length];
      if (other)
        this.refuse(
          `has a ${other}`,
          start,
          'Convert it to lines or polygons, with ST_CurveToLine or ST_Dump for example.',
        );
      this.refuse(`has the unknown type ${code}`, start + 1, 'Pass ISO WKB, EWKB or a GeoPackage geometry.');
    }
    const [hasZ, hasM] = [word & HAS_Z || thousands & 1, word & HAS_M || thousands & 2];
    this.positionBytes = NUMBER_BYTES * (2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0));
    if (word & HAS_SRID)
      checkSrid(this.view.getInt32(this.take(4), this.isLittleEndian), this.expectedSrid, 'The SRID');
    return type;
  }

  private point(): Position {
    const [position] = this.run(1);
    return position.every(Number.isNaN) ? [] : position;
  }

  private positions(): Position[] {
    return this.run(this.count(this.positionBytes, 'positions'));
  }

  private run(count: number): Position[] {
    this.countVertices(Math.max(count, 1));
    const { view, spare, used, positionBytes, isLittleEndian } = this;
    let at = this.take(count * positionBytes);
    for (let i = used; i < used + count; i++, at += positionBytes) {
      if (i === spare.length) spare.push([Number.NaN, Number.NaN]);
      spare[i][0] = view.getFloat64(at, isLittleEndian);
      spare[i][1] = view.getFloat64(at + NUMBER_BYTES, isLittleEndian);
    }
    this.used += count;
    return spare.slice(used, this.used);
  }

  /** Grows as its items are read, as nested lists could each claim the same bytes. */
  private list<Item>(leastBytes: number, name: string, item: () => Item): Item[] {
    const count = this.count(leastBytes, name);
    checkVertexCount(count);
    if (count === 0) this.countVertices(1);
    const items: Item[] = [];
    while (items.length < count) items.push(item());
    return items;
  }

  /** A count of items that the bytes left could hold. */
  private count(leastBytes: number, name: string): number {
    const start = this.take(COUNT_BYTES);
    const count = this.view.getUint32(start, this.isLittleEndian);
    if (count * leastBytes <= this.left) return count;
    return this.refuse(`claims ${count} ${name}`, start, `Only ${this.left} bytes follow: it is cut short or damaged.`);
  }

  private countVertices(count: number): void {
    this.vertices += count;
    checkVertexCount(this.vertices);
  }

  /** Steps over some bytes, and returns their offset. */
  private take(bytes: number): number {
    if (bytes > this.left) {
      const { byteLength } = this.view;
      this.refuse(byteLength ? 'is cut short' : 'is empty', byteLength, 'Pass the whole of a geometry.');
    }
    this.offset += bytes;
    return this.offset - bytes;
  }

  private refuse(fault: string, offset: number, cure: string): never {
    const hint = this.looksLikeMySql() ? "If it is a raw column of MySQL, leave out the SRID's 4 bytes." : cure;
    throw new InvalidGeoException(`The WKB ${fault} at byte ${offset}. ${hint}`);
  }

  /** Only a guess: a small SRID, then a little-endian geometry. The SRID 0 starts like a big-endian point. */
  private looksLikeMySql(): boolean {
    const { view } = this;
    if (view.byteLength < 9 || view.getUint16(2) !== 0) return false;
    return view.getUint8(4) === LITTLE_ENDIAN && view.getUint32(5, true) - 1 in WKB_TYPES;
  }
}
