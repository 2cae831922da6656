// A shape as plain data, which every stored form is made from. `shapeOfRecord` is the exact inverse.

import type { XYZ } from '../../engine/math/vec3.js';
import type { Chains } from '../../engine/outline/chains.js';
import { GeoPoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { checkNesting } from '../../util/limits.js';

/** These names are stored, so they never change. docs/stored-formats.md lists the numbers of each. */
export type RecordKind =
  | 'point'
  | 'circle'
  | 'box'
  | 'solid'
  | 'polygon'
  | 'path'
  | 'unfinishedPath'
  | 'compositePolygon'
  | 'compositeArea'
  | 'compositeMembership'
  /** A user's subclass. It holds nothing, and cannot be made again. */
  | 'subclass';

/** What a shape says of itself. */
export interface Contents<Member> {
  readonly kind: RecordKind;
  /** Radians and mean radii. A flag is 0 or 1. Any may be −0, and a solid's may be infinite. */
  readonly numbers: readonly number[];
  /** Of a polygon or a path, with their `flatTolerance` and `renumbering`. They are shared, not copied. */
  readonly chains?: Chains;
  /** Of a composite. */
  readonly members?: readonly Member[];
}

/** A member that is used several times has one record, so walk records with a Map. */
export interface ShapeRecord extends Contents<ShapeRecord> {
  readonly planet: PlanetModel;
}

/** The key of the method that gives a shape's contents, or nothing for a subclass. Each class has its own, so bundlers can drop it. */
export const CONTENTS: unique symbol = Symbol('contents');

/** A shape or a solid. */
export interface Recordable {
  getPlanetModel(): PlanetModel;
  /** @internal */
  [CONTENTS]?(): Contents<Recordable> | undefined;
}

/** `known` gathers the record of each shape that is met, members before their composites. */
export function recordOf(shape: Recordable, known = new Map<Recordable, ShapeRecord>(), depth = 1): ShapeRecord {
  let record = known.get(shape);
  if (!record) {
    const contents = shape[CONTENTS]?.() ?? { kind: 'subclass', numbers: [] };
    if (contents.members) checkNesting(depth, 'The composite shape');
    const members = contents.members?.map((member) => recordOf(member, known, depth + 1));
    record = { ...contents, planet: shape.getPlanetModel(), members };
    known.set(shape, record);
  }
  return record;
}

/** Five numbers for each point, as it remembers its angles apart from its coordinates. */
export const numbersOfPoints = (points: readonly XYZ[]): number[] =>
  points.flatMap((given) => {
    const point = given instanceof GeoPoint ? given : new GeoPoint(given.x, given.y, given.z);
    return [point.getLatitude(), point.getLongitude(), point.x, point.y, point.z];
  });
