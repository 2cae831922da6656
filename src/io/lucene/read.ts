// All the bytes are checked before any geometry is built, so that damage anywhere is refused at once.
import { checkPlanet } from '../../engine/math/ellipsoid.js';
import type { GeoPoint } from '../../geom/geo-point.js';
import { PlanetModel, planetWithRadii } from '../../geom/planet-model.js';
import { makeExactGeoCircle, makeGeoCircle } from '../../shapes/geo-circle.js';
import { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon } from '../../shapes/geo-composite.js';
import { makeGeoPointShape } from '../../shapes/geo-degenerate-point.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { makeGeoBBox } from '../../shapes/make-geo-bbox.js';
import { makeGeoPath } from '../../shapes/path/geo-standard-path.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';
import { makeGeoS2Shape } from '../../shapes/polygon/make-geo-polygon.js';
import { regionOf } from '../../shapes/region-of.js';
import { makeXYZSolid, type SolidLimits, type XYZSolid } from '../../shapes/xyz-solid.js';
import { checkLatitude, checkLongitude } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting } from '../../util/limits.js';
import { ByteReader, refuseBytes } from './byte-reader.js';
import * as classes from './classes.js';
import { polygonOfRings, polygonOfTiles, type Tile } from './polygons.js';

type Bytes = ArrayBufferView | ArrayBufferLike;
type Build<T> = (planet: PlanetModel) => T;

/** A shape whose bytes are checked. */
interface Parsed {
  readonly start: number;
  readonly build: Build<GeoAreaShape>;
  /** Set for a polygon of tiles. Its neighbours in a composite may join them. */
  readonly tiling?: { readonly tiles: Tile[]; readonly holeBytes: Uint8Array; readonly hasSeams: boolean };
}

const HEADER_BYTES = 2;

/** Older versions of Lucene stored WGS84 in units of a rounded mean radius. */
const OLD_WGS84 = { a: 6378137 / 6371008.7714, b: 6356752.314245 / 6371008.7714 };

/** Runs `read`, and names the byte in whatever it refuses. */
function reading<T>(bytes: Bytes, read: (input: ByteReader) => T): T {
  const input = new ByteReader(bytes);
  try {
    return read(input);
  } catch (error) {
    throw error instanceof InvalidGeoException
      ? new InvalidGeoException(`At byte ${input.place}: ${error.message}`)
      : error;
  }
}

function readPlanet(input: ByteReader): PlanetModel {
  const start = input.offset;
  const [a, b] = [input.double(), input.double()];
  input.place = start;
  if (Math.hypot(a - OLD_WGS84.a, b - OLD_WGS84.b) < 1e-14) return PlanetModel.WGS84;
  return planetWithRadii(a, b);
}

/** The class of the next object. `wanted` says what `fits` lets through. */
function readClass(input: ByteReader, wanted: string, fits: (code: number) => boolean): number {
  if (!input.boolean()) {
    const start = input.place;
    const name = String.fromCharCode(...input.byteList().subarray(0, 200));
    input.place = start;
    throw new InvalidGeoException(
      `The Java class ${describe(name)} is not one of Lucene's own. Write the shape as one that is, such as a polygon.`,
    );
  }
  const code = input.byte();
  if (code > classes.S2_SHAPE) refuseBytes(`Class ${code} is unknown`);
  if (!fits(code)) refuseBytes(`Expected ${wanted}, but found class ${code}`);
  return code;
}

function buildParsed(input: ByteReader, { start, build }: Parsed, planet: PlanetModel): GeoAreaShape {
  input.place = start;
  const shape = build(planet);
  input.place = start;
  return shape;
}

/** The members of a composite, or the holes of a tile. */
function parseList(input: ByteReader, depth: number, arePolygons: boolean): Parsed[] {
  return input.list(HEADER_BYTES, () => {
    checkNesting(depth, 'The shape');
    const code = arePolygons
      ? readClass(input, 'a polygon', classes.isPolygon)
      : readClass(input, 'a shape', classes.isShape);
    return parseShape(input, code, depth + 1);
  });
}

function parseShape(input: ByteReader, code: number, depth: number): Parsed {
  const start = input.offset - HEADER_BYTES;
  if (code !== classes.CONVEX_POLYGON && code !== classes.CONCAVE_POLYGON) {
    return { start, build: parsePayload(input, code, depth) };
  }
  const tiles = [{ points: input.points(), isComplement: code === classes.CONCAVE_POLYGON }];
  const holesStart = input.offset;
  const holes = parseList(input, depth, true);
  return {
    start,
    tiling: { tiles, holeBytes: input.since(holesStart), hasSeams: input.byteList().some(Boolean) },
    build: (planet) => {
      const regions = holes.map((hole) => regionOf(buildParsed(input, hole, planet)));
      input.place = start;
      return new GeoComplexPolygon(planet, polygonOfTiles(tiles, regions));
    },
  };
}

/** Gives each run of tiles that carry the same holes to the first of them. */
function joinTiles(members: readonly Parsed[]): Parsed[] {
  const joined: Parsed[] = [];
  for (const member of members) {
    const [run, next] = [joined.at(-1)?.tiling, member.tiling];
    const continues =
      run &&
      run.holeBytes.length === next?.holeBytes.length &&
      run.holeBytes.every((byte, i) => byte === next.holeBytes[i]);
    if (continues) run.tiles.push(...next.tiles);
    else joined.push(member);
  }
  return joined;
}

function parseComposite(input: ByteReader, code: number, depth: number): Build<GeoAreaShape> {
  checkNesting(depth, 'The shape');
  const isPolygon = code === classes.COMPOSITE_POLYGON;
  const stored = parseList(input, depth, isPolygon);
  const isTiled = isPolygon && stored.some(({ tiling }) => tiling?.hasSeams);
  const members = isTiled ? joinTiles(stored) : stored;
  const Composite = [GeoCompositePolygon, GeoCompositeMembershipShape, GeoCompositeAreaShape][
    code - classes.COMPOSITE_POLYGON
  ];
  return (planet) => {
    const shapes = members.map((member) => buildParsed(input, member, planet));
    if (isTiled && shapes.length === 1) return shapes[0];
    const composite = new Composite(planet);
    for (const shape of shapes) composite.addShape(shape);
    return composite;
  };
}

function parseBox(input: ByteReader, code: number): Build<GeoAreaShape> {
  const [[fields]] = classes.BOX_CLASSES.filter((boxClass) => boxClass.includes(code));
  // The factory would clamp a damaged limit, rather than refuse it.
  const values = fields.map((field) =>
    (['top', 'bottom', 'latitude'].includes(field) ? checkLatitude : checkLongitude)(input.double()),
  );
  return (planet) => makeGeoBBox(planet, ...classes.boxLimits(fields, values));
}

function parsePayload(input: ByteReader, code: number, depth: number): Build<GeoAreaShape> {
  switch (code) {
    case classes.POINT_SHAPE: {
      const point = input.point();
      return (planet) => makeGeoPointShape(planet, point.getLatitude(), point.getLongitude());
    }
    case classes.CIRCLE:
    case classes.EXACT_CIRCLE: {
      const circle = [input.double(), input.double(), input.double()] as const;
      if (code === classes.CIRCLE) return (planet) => makeGeoCircle(planet, ...circle);
      const accuracy = input.double();
      return (planet) => makeExactGeoCircle(planet, ...circle, accuracy);
    }
    case classes.PATH:
    case classes.LINE: {
      const cutoff = code === classes.PATH ? input.double() : 0;
      const points = input.points();
      return (planet) => makeGeoPath(planet, cutoff, points);
    }
    case classes.LARGE_POLYGON: {
      const polygon = [input.list(4, () => input.points()), input.point(), input.boolean()] as const;
      return (planet) => new GeoComplexPolygon(planet, polygonOfRings(...polygon));
    }
    case classes.S2_SHAPE: {
      const corner = (): GeoPoint => {
        readClass(input, 'a GeoPoint', (found) => found === classes.GEO_POINT);
        return input.point();
      };
      const corners = [corner(), corner(), corner(), corner()] as const;
      return (planet) => makeGeoS2Shape(planet, ...corners);
    }
    case classes.COMPOSITE_POLYGON:
    case classes.COMPOSITE_MEMBERSHIP:
    case classes.COMPOSITE_AREA:
      return parseComposite(input, code, depth);
    default:
      return parseBox(input, code);
  }
}

/** The rest of the bytes, after the class of a shape or a solid. */
function readArea(input: ByteReader, code: number, planet: PlanetModel): GeoAreaShape | XYZSolid {
  if (classes.isSolid(code)) {
    const start = input.offset - HEADER_BYTES;
    const limits = classes.AXIS_BITS.flatMap((bit) => {
      const min = input.double();
      return [min, (code - classes.FLAT_SOLID) & bit ? input.double() : min];
    });
    input.checkEnd();
    input.place = start;
    return makeXYZSolid(planet, ...(limits as SolidLimits));
  }
  const parsed = parseShape(input, code, 1);
  input.checkEnd();
  return buildParsed(input, parsed, planet);
}

const needsPlanet = (code: number): boolean => code !== classes.GEO_POINT && code !== classes.PLANET;

/**
 * The shape or solid that `writePlanetObject` wrote, here or in Lucene. A polygon that Lucene cut into tiles comes back
 * whole. The bytes must hold one object and no more, and are not kept.
 *
 * @category Lucene's binary format
 * @example
 * ```js
 * import { circle, readPlanetObject, writePlanetObject } from 'spatial3d';
 *
 * const zone = circle([2.35, 48.86], 5000);
 * console.log(readPlanetObject(writePlanetObject(zone)).equals(zone)); // → true
 * ```
 */
export function readPlanetObject(bytes: Bytes): GeoAreaShape | XYZSolid {
  return reading(bytes, (input) => {
    const planet = readPlanet(input);
    return readArea(input, readClass(input, 'a shape or a solid', needsPlanet), planet);
  });
}

/**
 * The point or planet that `writeObject` wrote, here or in Lucene.
 *
 * @category Lucene's binary format
 * @example
 * ```js
 * import { PlanetModel, readObject, writeObject } from 'spatial3d';
 *
 * console.log(readObject(writeObject(PlanetModel.WGS84)).equals(PlanetModel.WGS84)); // → true
 * ```
 */
export function readObject(bytes: Bytes): GeoPoint | PlanetModel;
/** Whatever `writeObject` wrote, here or in Lucene. A shape or a solid is put on the given planet. */
export function readObject(planet: PlanetModel, bytes: Bytes): GeoAreaShape | XYZSolid | GeoPoint | PlanetModel;
export function readObject(...args: [Bytes] | [PlanetModel, Bytes]): GeoAreaShape | XYZSolid | GeoPoint | PlanetModel {
  const [planet, bytes] = args.length === 2 ? args : [undefined, args[0]];
  if (args.length === 2) checkPlanet(args[0]);
  return reading(bytes, (input) => {
    const code = readClass(input, 'an object', () => true);
    if (needsPlanet(code)) {
      if (planet) return readArea(input, code, planet);
      throw new InvalidGeoException(`Class ${code} is stored without its planet. Pass the planet before the bytes.`);
    }
    const object = code === classes.PLANET ? readPlanet(input) : input.point();
    input.checkEnd();
    return object;
  });
}
