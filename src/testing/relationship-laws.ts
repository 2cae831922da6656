import { ROUNDING } from '../engine/math/resolution.js';
import { CONTAINS, DISJOINT, isPoint, OVERLAPS, type Relationship, WITHIN } from '../engine/region/relate.js';
import type { GeoPoint } from '../geom/geo-point.js';
import { directionOf } from '../geom/point-arguments.js';
import type { GeoArea, GeoShape } from '../shapes/interfaces.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { demand, isWellOutside } from './evidence.js';
import { holds, type Subject } from './probes.js';

export const RELATIONSHIP_NAMES: readonly string[] = ['CONTAINS', 'WITHIN', 'OVERLAPS', 'DISJOINT'];
const CONVERSES: readonly Relationship[] = [WITHIN, CONTAINS, OVERLAPS, DISJOINT];

/** Nothing if the first is no area, or if the second is a solid or a mere wrapper, which no area takes. */
function relationshipOf(area: Subject, shape: Subject): Relationship | undefined {
  if (!('getRelationship' in area && 'getEdgePoints' in shape && isShape(shape))) return undefined;
  return (area as Subject & GeoArea).getRelationship(shape as GeoShape);
}

/** A point shape relates as its very point does. What it holds besides, by the tolerance, says nothing of that. */
function isBesidePoint(subject: Subject, point: GeoPoint): boolean {
  const direction = directionOf(point);
  const holders = isShape(subject) ? regionOf(subject).parts.filter((part) => part.holds(direction)) : [];
  return holders.length > 0 && holders.every((part) => isPoint(part) && part.cap.center.angleTo(direction) > ROUNDING);
}

/** What the point shows to be wrong with the answer, if anything. */
function refutation(answer: Relationship, area: Subject, shape: Subject, point: GeoPoint): string | false {
  if (answer === DISJOINT) {
    return (
      [area, shape].every((subject) => holds(subject, point) && !isBesidePoint(subject, point)) && 'both hold the point'
    );
  }
  const [inner, outer] = answer === CONTAINS ? [area, shape] : [shape, area];
  return holds(inner, point) && isWellOutside(outer, point) && 'only the inner one holds the point';
}

/** Asks each about the other. Both answers must agree with the points, and with each other. */
export function relationshipsAgree(shape: GeoShape, other: Subject, points: () => readonly GeoPoint[]): void {
  const [forth, back] = [relationshipOf(shape, other), relationshipOf(other, shape)];
  const [saidForth, saidBack] = [
    `shape.getRelationship(other) is ${RELATIONSHIP_NAMES[forth ?? OVERLAPS] ?? forth}`,
    `other.getRelationship(shape) is ${RELATIONSHIP_NAMES[back ?? OVERLAPS] ?? back}`,
  ];
  const areConverse = forth !== undefined && CONVERSES[forth] === back;
  const refute = (answer: Relationship | undefined, said: string, first: Subject, second: Subject): void => {
    if (answer === undefined || answer === OVERLAPS) return;
    demand(answer in CONVERSES, () => `A relationship is none of the four: ${said}.`, { shape, other });
    for (const point of points()) {
      const fault = refutation(answer, first, second, point);
      demand(!fault, () => `A relationship and membership disagree: ${said}, but ${fault}.`, { shape, other, point });
    }
  };
  refute(forth, saidForth, shape, other);
  if (areConverse) return;
  refute(back, saidBack, other, shape);
  if (forth === undefined || back === undefined) return;
  // Equal sets cover each other, and OVERLAPS may stand in for any answer where outlines touch.
  const isExcused =
    (forth === back && forth !== OVERLAPS) ||
    ((forth === OVERLAPS || back === OVERLAPS) && shape.intersects(other as GeoShape));
  demand(isExcused, () => `A relationship and its converse disagree: ${saidForth}, but ${saidBack}.`, { shape, other });
}
