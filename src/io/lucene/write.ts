import { FULL_TURN } from '../../engine/math/angles.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import type { Chains } from '../../engine/outline/chains.js';
import { flatten } from '../../engine/outline/flatten.js';
import { GeoPoint, surfacePoint } from '../../geom/geo-point.js';
import { PlanetModel } from '../../geom/planet-model.js';
import { GeoStandardCircle } from '../../shapes/geo-circle.js';
import { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon } from '../../shapes/geo-composite.js';
import { GeoDegeneratePoint } from '../../shapes/geo-degenerate-point.js';
import { GeoRectangle } from '../../shapes/geo-rectangle.js';
import type { PlanetObject } from '../../shapes/interfaces.js';
import { makeGeoBBox } from '../../shapes/make-geo-bbox.js';
import { GeoStandardPath } from '../../shapes/path/geo-standard-path.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';
import { isShape, REGION } from '../../shapes/region-of.js';
import { StandardXYZSolid } from '../../shapes/xyz-solid.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting, checkVertexCount } from '../../util/limits.js';
import { ByteWriter } from './byte-writer.js';
import * as classes from './classes.js';
import { writeRings } from './polygons.js';

/** A subclass is not enough: whatever it overrides would be lost. */
const isExactly = <T>(object: unknown, type: abstract new (...args: never[]) => T): object is T =>
  (object as object | null | undefined)?.constructor === type;

/** The members of a composite; nothing for anything else. */
function membersOf(object: unknown): PlanetObject[] | undefined {
  return isExactly(object, GeoCompositePolygon) ||
    isExactly(object, GeoCompositeAreaShape) ||
    isExactly(object, GeoCompositeMembershipShape)
    ? Array.from({ length: object.size() }, (_, i) => object.getShape(i))
    : undefined;
}

/** A member is written out wherever it is used, so a few shared composites can stand for more vertices than a shape may have. */
function countVertices(object: unknown, depth: number, counts: Map<unknown, number>): number {
  if (object instanceof GeoComplexPolygon) return object[REGION].edges.count || 1;
  if (object instanceof GeoStandardPath) return object.centreLine.segmentCount + 1;
  let count = counts.get(object);
  if (count === undefined) {
    const members = membersOf(object);
    if (!members) return 1;
    checkNesting(depth, 'The composite shape');
    count = members.reduce((sum, member) => sum + countVertices(member, depth + 1, counts), 0) || 1;
    checkVertexCount(count);
    counts.set(object, count);
  }
  return count;
}

function writeBox(out: ByteWriter, box: GeoRectangle): void {
  const { top, bottom, left, width } = box[REGION];
  const right = width === 0 ? left : width === FULL_TURN ? Math.PI : box.rightLon;
  const limits = [top, bottom, left, right] as const;
  const simplest = makeGeoBBox(box.planetModel, ...limits);
  if (simplest instanceof GeoDegeneratePoint) {
    out.header(classes.POINT_SHAPE).point(simplest);
    return;
  }

  const values = { top, bottom, latitude: top, left, right, longitude: left };
  const valuesOf = (fields: readonly classes.BoxField[]): number[] => fields.map((field) => values[field]);
  const [[fields, code, wideCode = code]] = classes.BOX_CLASSES.filter(([kept]) =>
    classes.boxLimits(kept, valuesOf(kept)).every((limit, i) => limit === limits[i]),
  );
  out.header(width < Math.PI ? code : wideCode).doubles(...valuesOf(fields));
}

function writeSolid(out: ByteWriter, { ranges }: StandardXYZSolid): void {
  let code = classes.FLAT_SOLID;
  const values = classes.AXIS_BITS.flatMap((bit, axis) => {
    const [min, max] = ranges.slice(2 * axis);
    if (min === max) return [min];
    code += bit;
    return [min, max];
  });
  out.header(code).doubles(...values);
}

/** Lucene holds each composite to its type of member, so one that has others takes the class that allows them. */
function compositeClass(object: unknown): number {
  const members = membersOf(object);
  if (!members) return object instanceof GeoComplexPolygon ? classes.COMPOSITE_POLYGON : classes.COMPOSITE_AREA;
  const needed = members.map(compositeClass);
  if (object instanceof GeoCompositeMembershipShape || needed.includes(classes.COMPOSITE_MEMBERSHIP))
    return classes.COMPOSITE_MEMBERSHIP;
  return object instanceof GeoCompositeAreaShape || needed.includes(classes.COMPOSITE_AREA)
    ? classes.COMPOSITE_AREA
    : classes.COMPOSITE_POLYGON;
}

/** Lucene has only great edges. Curves that were asked for within a tolerance become such edges; exact ones are refused. */
function greatEdgesOf(chains: Chains, name: string): Chains {
  if (!chains.curvatures) return chains;
  if (chains.flatTolerance) return flatten(chains, chains.flatTolerance);
  throw new InvalidGeoException(
    `${name} has curved edges, for which Lucene has no class. Store JSON.stringify(shape), which is exact, or write fromGeoJSON(toGeoJSON(shape, { tolerance })).`,
  );
}

/** `name` starts the message that refuses it. */
function writeShape(out: ByteWriter, shape: unknown, name: string): void {
  const members = membersOf(shape);
  if (members) {
    out.header(compositeClass(shape)).count(members.length);
    for (const [i, member] of members.entries()) writeShape(out, member, `Member ${i} of the composite`);
  } else if (isExactly(shape, GeoDegeneratePoint)) {
    out.header(classes.POINT_SHAPE).point(shape);
  } else if (isExactly(shape, GeoRectangle)) {
    writeBox(out, shape);
  } else if (isExactly(shape, GeoStandardCircle)) {
    const { latitude, longitude, radius, accuracy } = shape;
    if (accuracy === undefined) out.header(classes.CIRCLE).doubles(latitude, longitude, radius);
    else out.header(classes.EXACT_CIRCLE).doubles(latitude, longitude, radius, accuracy);
  } else if (isExactly(shape, GeoStandardPath)) {
    if (shape.cutoffAngle === 0) out.header(classes.LINE);
    else if (shape[REGION].metric === ANGULAR) out.header(classes.PATH).doubles(shape.cutoffAngle);
    else {
      throw new InvalidGeoException(
        `${name} is a corridor of geodesic width, for which Lucene has no class. Store JSON.stringify(shape), or its line and half-width, or use makeGeoPath, whose width is an angle.`,
      );
    }
    const { chains } = shape.centreLine.edges;
    const { coords } = greatEdgesOf(chains, name);
    const pointAt = (_: unknown, i: number): GeoPoint => surfacePoint(shape.planetModel, Vec3.at(coords, i));
    out.points(chains.curvatures ? Array.from({ length: coords.length / 3 }, pointAt) : shape.points);
  } else if (isExactly(shape, GeoComplexPolygon)) {
    if (!shape.s2Corners)
      writeRings(
        out.header(classes.LARGE_POLYGON),
        shape.planetModel,
        shape[REGION],
        greatEdgesOf(shape[REGION].rings, name),
      );
    else out.header(classes.S2_SHAPE);
    for (const corner of shape.s2Corners ?? []) out.header(classes.GEO_POINT).point(corner);
  } else {
    throw new InvalidGeoException(
      isShape(shape)
        ? `${name} is of your own class ${(shape as object).constructor.name}, which Lucene does not know. Store the values that it was made from, or its GeoJSON.`
        : `${name} is ${describe(shape)}. Pass a shape or a solid made by this library.`,
    );
  }
}

function writeArea(out: ByteWriter, object: PlanetObject): Uint8Array {
  countVertices(object, 1, new Map());
  if (object instanceof StandardXYZSolid) writeSolid(out, object);
  else writeShape(out, object, 'The object');
  return out.finish();
}

const hasNoPlanet = (object: unknown): object is GeoPoint | PlanetModel =>
  object instanceof PlanetModel || (object instanceof GeoPoint && !(object instanceof GeoDegeneratePoint));

/**
 * A shape or a solid and its planet, as the bytes that Lucene's `SerializableObject.readPlanetObject` reads.
 * Your own shapes, and corridors of geodesic width, have no class in Lucene and are refused.
 *
 * @category Lucene's binary format
 * @example
 * ```js
 * import { circle, PlanetModel, readPlanetObject, writePlanetObject } from 'spatial3d';
 *
 * const bytes = writePlanetObject(circle([2.35, 48.86], 5000));
 * console.log(readPlanetObject(bytes).getPlanetModel().equals(PlanetModel.SPHERE)); // → true
 * ```
 */
export function writePlanetObject(object: PlanetObject): Uint8Array {
  if (hasNoPlanet(object)) {
    throw new InvalidGeoException(`The object is ${describe(object)}, which is not a shape. Pass it to writeObject.`);
  }
  const out = new ByteWriter();
  const planet = object?.getPlanetModel?.();
  return writeArea(planet ? out.doubles(planet.a, planet.b) : out, object);
}

/**
 * A point, a planet, or a shape or solid without its planet, as Lucene's `SerializableObject.writeObject` writes it.
 *
 * @category Lucene's binary format
 * @example
 * ```js
 * import { circle, readObject, writeObject } from 'spatial3d';
 *
 * const zone = circle([2.35, 48.86], 5000);
 * const bytes = writeObject(zone);
 * console.log(readObject(zone.getPlanetModel(), bytes).equals(zone)); // → true
 * ```
 */
export function writeObject(object: PlanetObject | GeoPoint | PlanetModel): Uint8Array {
  const out = new ByteWriter();
  if (!hasNoPlanet(object)) return writeArea(out, object);
  if (object instanceof PlanetModel) out.header(classes.PLANET).doubles(object.a, object.b);
  else out.header(classes.GEO_POINT).point(object);
  return out.finish();
}
