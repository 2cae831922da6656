import type { Arc } from '../engine/arc/arc.js';
import { contacts } from '../engine/arc/arc-pair.js';
import { planeSection, type Section } from '../engine/arc/plane-section.js';
import type { Ellipsoid } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import { ArcOutline } from '../engine/outline/outline.js';
import type { Region } from '../engine/region/region.js';
import { Plane } from '../geom/plane.js';
import { directionOf } from '../geom/point-arguments.js';
import type { Membership } from '../geom/sided-plane.js';
import { checkArray } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';

const sectionOf = (planet: Ellipsoid, plane: Plane): Section =>
  planeSection(planet, { normal: Vec3.of(plane), offset: -plane.D });

/** Whether the region's outline meets the plane at a point of the surface that all the bounds hold. */
export function outlineMeetsPlane(
  region: Region,
  planet: Ellipsoid,
  plane: Plane,
  notablePoints: readonly XYZ[],
  bounds: readonly Membership[],
): boolean {
  checkArray(notablePoints, 'The list of notable points', 'points, or an empty one');
  for (const bound of bounds) {
    if (typeof bound?.isWithin !== 'function')
      throw new InvalidGeoException(`A bound is ${describe(bound)}. Pass a SidedPlane, or anything with isWithin.`);
  }
  const section = sectionOf(planet, plane);
  const cut = new ArcOutline(section.arcs);
  const tolerance = MINIMUM_RESOLUTION + section.fitError + region.fitError;
  const isBounded = (point: Vec3): boolean => {
    const { x, y, z } = planet.surfaceAt(point);
    return bounds.every((bound) => bound.isWithin(x, y, z));
  };

  // Where the outline runs along the plane, the bounded stretch may lie between the ends of an arc.
  let limits: Arc[] | undefined;
  const stopsAlong = (arc: Arc): Vec3[] => {
    limits ??= bounds.flatMap((bound) => (bound instanceof Plane ? sectionOf(planet, bound).arcs : []));
    return [
      ...notablePoints.map((point) => directionOf(point)),
      ...limits.flatMap((limit) => contacts(arc, limit, MINIMUM_RESOLUTION)),
    ];
  };

  return region.parts.some(({ outline }) =>
    outline.pairs(cut, {
      reach: tolerance,
      visit(id: number, cutId: number): boolean {
        const [arc, cutArc] = [outline.arc(id), cut.arc(cutId)];
        const points = contacts(arc, cutArc, tolerance);
        if (points.some(isBounded)) return true;
        const isOnBoth = (point: Vec3): boolean => Math.max(arc.angleTo(point), cutArc.angleTo(point)) <= tolerance;
        return points.length > 0 && stopsAlong(arc).filter(isOnBoth).some(isBounded);
      },
    }),
  );
}
