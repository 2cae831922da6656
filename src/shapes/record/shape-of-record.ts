import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import type { Chains } from '../../engine/outline/chains.js';
import { GeoPoint } from '../../geom/geo-point.js';
import { directionOf } from '../../geom/point-arguments.js';
import { checkLatitude, checkLongitude, checkRange } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting } from '../../util/limits.js';
import { makeExactGeoCircle, makeGeoCircle } from '../geo-circle.js';
import { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon } from '../geo-composite.js';
import { GeoDegeneratePoint } from '../geo-degenerate-point.js';
import { GeoRectangle } from '../geo-rectangle.js';
import type { GeoAreaShape } from '../interfaces.js';
import { GeoStandardPath } from '../path/geo-standard-path.js';
import { GeoComplexPolygon } from '../polygon/geo-complex-polygon.js';
import { makeXYZSolid, type SolidLimits, StandardXYZSolid, type XYZSolid } from '../xyz-solid.js';
import { ClaimedCleanRegion } from './claimed-clean.js';
import type { ShapeRecord } from './record.js';

type Made = GeoAreaShape | XYZSolid;

const POINT_NUMBERS = 5;
/** A given point lies within the resolution of its vertex. This leaves room for rounding. */
const FARTHEST_GIVEN_POINT = 1e-11;

/**
 * The shape or solid that a record was made from, bit for bit. It keeps the record's chains without a copy, and trusts them:
 * pass those from outside to `checkChains` first. All else is checked here. `known` holds what is made already.
 */
export function shapeOfRecord(record: ShapeRecord, known = new Map<ShapeRecord, Made>(), depth = 1): Made {
  let shape = known.get(record);
  if (!shape) {
    shape = record.members ? compositeOf(record, known, depth) : leafOf(record);
    known.set(record, shape);
  }
  return shape;
}

function compositeOf(record: ShapeRecord, known: Map<ShapeRecord, Made>, depth: number): GeoAreaShape {
  const { kind, planet, members = [] } = record;
  const Composite =
    kind === 'compositePolygon'
      ? GeoCompositePolygon
      : kind === 'compositeArea'
        ? GeoCompositeAreaShape
        : kind === 'compositeMembership'
          ? GeoCompositeMembershipShape
          : refuseDamage(`The kind ${describe(kind)} has members, but is no composite`);
  checkNesting(depth, 'The composite shape');
  numbersOf(record, 0);
  const composite = new Composite(planet);
  for (const member of members) {
    const shape = shapeOfRecord(member, known, depth + 1);
    composite.addShape(
      shape instanceof StandardXYZSolid ? refuseDamage('A member is a solid') : (shape as GeoAreaShape),
    );
  }
  return composite;
}

function leafOf(record: ShapeRecord): Made {
  const { kind, planet, numbers } = record;
  switch (kind) {
    case 'point': {
      const [latitude, longitude] = numbersOf(record, 2);
      return new GeoDegeneratePoint(planet, latitude, longitude);
    }
    case 'circle': {
      const [latitude, longitude, radius, accuracy] = numbersOf(record, 3, 4);
      checkRange(radius, 0, Infinity, 'The radius', 'a number that is not negative');
      return accuracy === undefined
        ? makeGeoCircle(planet, latitude, longitude, radius)
        : makeExactGeoCircle(planet, latitude, longitude, radius, accuracy);
    }
    case 'box': {
      const [top, bottom, left, right] = numbersOf(record, 4);
      if (checkLatitude(top) < checkLatitude(bottom)) refuseDamage(`The top ${top} is below the bottom ${bottom}`);
      return new GeoRectangle(planet, top, bottom, checkLongitude(left), checkLongitude(right));
    }
    case 'solid':
      return makeXYZSolid(planet, ...(numbersOf(record, 6) as SolidLimits));
    case 'polygon':
      return polygonOf(record);
    case 'path':
      return pathOf(record);
    case 'unfinishedPath': {
      if (numbers.length % 2 === 0) refuseDamage(`An unfinished path has ${numbers.length} numbers, which is not odd`);
      const path = new GeoStandardPath(planet, numbers[0]);
      for (let i = 1; i < numbers.length; i += 2) path.addPoint(numbers[i], numbers[i + 1]);
      return path;
    }
    case 'subclass':
      throw new InvalidGeoException(
        'The shape was of a subclass of your own, which is not stored. Store the values that it was made from.',
      );
    default:
      return refuseDamage(`The kind ${describe(kind)} is unknown, or lacks its members`);
  }
}

function polygonOf(record: ShapeRecord): GeoComplexPolygon {
  const rings = record.chains ?? refuseDamage('The polygon has no vertices');
  const [isComplement, isClean, ...rest] = numbersOf(record, 2, 2 + 4 * POINT_NUMBERS);
  const corners = rest.length > 0 ? pointsOf(rest, 0) : undefined;
  const vertices = corners ? Array.from({ length: Math.min(rings.edgeCount, 5) }, (_, i) => i) : [];
  if (corners && (vertices.length > 4 || !corners.every((corner) => vertices.some((i) => isAt(rings, i, corner)))))
    refuseDamage("The corners are not the ring's");
  const Region = flagOf(isClean) ? ClaimedCleanRegion : PolygonRegion;
  return new GeoComplexPolygon(record.planet, new Region(rings, flagOf(isComplement)), corners);
}

function pathOf(record: ShapeRecord): GeoStandardPath {
  const { planet, chains } = record;
  if (chains?.count !== 1) refuseDamage('The path does not have one chain of vertices');
  const isLone = chains.edgeCount === 1 && Vec3.at(chains.coords, 0).equals(Vec3.at(chains.coords, 1));
  const numbers = numbersOf(record, 2, 2 + POINT_NUMBERS * (isLone ? 1 : chains.edgeCount + 1));
  const width = checkRange(numbers[0], 0, Infinity, 'The half-width', 'a number that is not negative');
  const given: GeoPoint[] = [];
  for (const [i, point] of pointsOf(numbers, 2).entries()) {
    if (!isAt(chains, i, point)) refuseDamage(`Point ${i} is not at its vertex`);
    given[chains.sourceOf(i)] = point;
  }
  return GeoStandardPath.along(planet, chains, width, flagOf(numbers[1]) ? planet.metric : ANGULAR, given);
}

function pointsOf(numbers: readonly number[], from: number): GeoPoint[] {
  return Array.from({ length: (numbers.length - from) / POINT_NUMBERS }, (_, point) => {
    const i = from + POINT_NUMBERS * point;
    return new GeoPoint(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3], numbers[i + 4]);
  });
}

const isAt = ({ coords }: Chains, vertex: number, point: GeoPoint): boolean =>
  directionOf(point).angleTo(Vec3.at(coords, vertex)) <= FARTHEST_GIVEN_POINT;

function numbersOf({ kind, numbers }: ShapeRecord, ...counts: number[]): readonly number[] {
  if (counts.includes(numbers.length)) return numbers;
  return refuseDamage(`The ${kind} has ${numbers.length} numbers, not ${counts.join(' or ')}`);
}

const flagOf = (value: number): boolean =>
  value === 1 || (value !== 0 && refuseDamage(`A flag is ${value}, not 0 or 1`));

/** For data that no shape gives. */
export function refuseDamage(fault: string): never {
  throw new InvalidGeoException(`${fault}. The data is damaged or was edited: store the shape again.`);
}
