import { FULL_TURN, QUARTER_TURN } from '../math/angles.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { Vec3 } from '../math/vec3.js';
import { Arc } from './arc.js';
import { fitArcs } from './fit.js';

/** The points x with normal · x ≥ offset. */
export interface HalfSpace {
  readonly normal: Vec3;
  readonly offset: number;
}

/** Arcs that stand for a curve, and how far from it they may stray. */
export interface Section {
  readonly arcs: Arc[];
  readonly fitError: number;
}

/** On an ellipsoid the arcs are this near the ellipse, relative to the length that they cover. */
const FIT = 1e-10;

/** Where the boundary of a half-space cuts the planet's surface, inside all the `limits`. */
export function planeSection(planet: Ellipsoid, plane: HalfSpace, limits: readonly HalfSpace[] = []): Section {
  // Squeezed onto the unit sphere, planes stay planes and the cut is a circle.
  const stretch = (v: Vec3): Vec3 => new Vec3(v.x * planet.xyScaling, v.y * planet.xyScaling, v.z * planet.zScaling);
  const scale = stretch(plane.normal).length;
  const cos = plane.offset / scale;
  if (!(Math.abs(cos) <= 1)) return { arcs: [], fitError: 0 };
  const sin = Math.sqrt((1 - cos) * (1 + cos));
  const axis = stretch(plane.normal).unit();
  const u = axis.perpendicular();
  const v = axis.cross(u);
  const curve = (turn: number): Vec3 => stretch(axis.times(cos).plus(u.advanced(v, turn), sin)).unit();

  let spans = [[0, FULL_TURN]];
  for (const limit of limits) {
    const normal = stretch(limit.normal);
    const needed = limit.offset - cos * normal.dot(axis);
    const swing = sin * Math.hypot(normal.dot(u), normal.dot(v));
    if (needed <= -swing) continue;
    if (needed > swing) return { arcs: [], fitError: 0 };
    const middle = Math.atan2(normal.dot(v), normal.dot(u));
    const half = Math.acos(needed / swing);
    spans = spans
      .flatMap(([from, to]) =>
        [middle, middle + FULL_TURN].map((center) => [Math.max(from, center - half), Math.min(to, center + half)]),
      )
      .filter(([from, to]) => from <= to);
  }

  // A plane that nearly grazes the surface turns an error in its offset into a far larger one on the ground.
  const grazing = 1e-15 / Math.max(sin, 1e-8);
  const length = spans.reduce((sum, [from, to]) => sum + (to - from) * sin, 0);
  const isCircle = planet.isSphere() || cos === 0 || Math.abs(axis.z) === 1;
  const tolerance = isCircle ? 0 : Math.max(FIT * length, 1e-13);
  const center = plane.normal.unit();
  const arcs = spans.flatMap(([from, to]) => {
    if (!isCircle) {
      const fitted: Arc[] = [];
      fitArcs(curve, from, to, tolerance, { addArc: (...arc) => fitted.push(Arc.curved(...arc)) });
      return fitted;
    }
    const count = Math.max(1, Math.ceil(to - from));
    const stops = Array.from({ length: count + 1 }, (_, i) => curve(from + ((to - from) * i) / count));
    const radius = cos === 0 ? QUARTER_TURN : center.angleTo(stops[0]);
    return stops.slice(1).flatMap((end, i) => {
      return cos === 0 ? [Arc.between(stops[i], end)] : [new Arc(stops[i], end, center, radius)];
    });
  });
  return { arcs, fitError: arcs.length > 0 ? tolerance + grazing : 0 };
}
