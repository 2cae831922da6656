// Finds points in and round any shape. A probe is drawn apart from the shape, so that each shrinks alone.
import fc, { type Arbitrary } from 'fast-check';
import { FULL_TURN } from '../engine/math/angles.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import type { Outline } from '../engine/outline/outline.js';
import { OpaqueRegion } from '../engine/region/opaque-region.js';
import type { Region } from '../engine/region/region.js';
import type { GeoPoint } from '../geom/geo-point.js';
import { directionOf } from '../geom/point-arguments.js';
import type { Membership } from '../geom/sided-plane.js';
import type { GeoShape, PlanetObject } from '../shapes/interfaces.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { arbHair, arbHeading, arbInteger, arbLeaning, weighted } from './numbers.js';
import { buildPoint } from './recipe.js';
import { latLonOf } from './site.js';

/** A shape, a solid, or a wrapper that only has a shape's methods. */
export type Subject = Membership & PlanetObject;

export interface Probe {
  /** Picks a piece of the outline. */
  readonly piece: number;
  /** A share of that piece. */
  readonly along: number;
  readonly heading: number;
  /** A step off the outline that is tiny, in radians. */
  readonly hair: number;
  /** A step off the outline that is not, as a share of the shape's radius. */
  readonly stride: number;
}

export const arbProbe: Arbitrary<Probe> = fc.record({
  piece: arbInteger(0, 2 ** 30),
  along: weighted([1, fc.constantFrom(0, 0.5, 1)], [2, arbInteger(0, 1000).map((share) => share / 1000)]),
  heading: arbHeading,
  hair: weighted([1, fc.constant(0)], [4, arbHair]),
  stride: arbLeaning([0.5, 0.1, 0.01, 1], 0.001, 2),
});

function step(from: Vec3, heading: number, angle: number): Vec3 {
  const east = from.perpendicular();
  return from.advanced(from.cross(east).advanced(east, heading), angle);
}

/** A point of the surface that prints as code, with the roundest angles within `leeway` of a direction's. */
function pointToward(subject: Subject, direction: Vec3, leeway = 0): GeoPoint {
  return buildPoint(subject.getPlanetModel(), latLonOf(direction, leeway, 1));
}

/** Asks with x, y, z, the one form that a subclass has to answer. */
export const holds = (subject: Subject, { x, y, z }: XYZ): boolean => subject.isWithin(x, y, z);

const holdsToward = (subject: Subject, direction: Vec3): boolean =>
  holds(subject, subject.getPlanetModel().surfaceAt(direction));

/** The radius of a cap round the shape. */
export const radiusOf = (subject: Subject): number => (isShape(subject) ? regionOf(subject).cap.radius : 1);

const SPOKES = 8;

/** Finds where membership changes on a circle round a known edge point, shrinking the circle until it does. */
function feelForEdge(subject: Subject, known: Vec3, { along, heading }: Probe): Vec3 {
  for (let radius = along * Math.min(2 * radiusOf(subject), 3); radius > 1e-11; radius /= 2) {
    const at = (spoke: number): Vec3 => step(known, heading + (FULL_TURN * spoke) / SPOKES, radius);
    const first = holdsToward(subject, at(0));
    for (let spoke = 1; spoke < SPOKES; spoke++) {
      if (holdsToward(subject, at(spoke)) === first) continue;
      let [inside, outside] = first ? [spoke - 1, spoke] : [spoke, spoke - 1];
      while (Math.abs(inside - outside) * radius > 1e-14) {
        const middle = (inside + outside) / 2;
        if (holdsToward(subject, at(middle))) inside = middle;
        else outside = middle;
      }
      return at(inside);
    }
  }
  return known;
}

/** An outline reorders its own ids when it gets its tree, which must not change what a seed draws. */
const sortedIds = new WeakMap<Outline, Uint32Array>();

function onOutline(outline: Outline, piece: number, along: number): Vec3 {
  const ids = sortedIds.get(outline) ?? outline.ids.slice(0, outline.count).sort();
  sortedIds.set(outline, ids);
  const arc = outline.arc(ids[piece % ids.length]);
  return along % 1 ? arc.pointAtTurn(along * arc.sweep) : along ? arc.end : arc.start;
}

/** A point of the outline; any point at all if there is no outline. */
function onEdge(subject: Subject, probe: Probe): Vec3 {
  const { piece, along, heading } = probe;
  const parts = isShape(subject) ? regionOf(subject).parts : [];
  const part: Region | undefined = parts[piece % parts.length];
  if (part && !(part instanceof OpaqueRegion) && part.outline.count > 0) {
    return onOutline(part.outline, Math.floor(piece / parts.length), along);
  }
  const known = (subject as Partial<GeoShape>).getEdgePoints?.() ?? [];
  if (known.length > 0) return feelForEdge(subject, directionOf(known[piece % known.length]), probe);
  return step(Vec3.fromRadians(0, 0), heading, Math.PI * along);
}

/** On the outline, or a hair to either side. */
export function nearEdge(subject: Subject, probe: Probe, edge = onEdge(subject, probe)): GeoPoint {
  return pointToward(subject, step(edge, probe.heading, probe.hair));
}

/** Inside or outside, about as far from the outline as the shape is large. */
function around(subject: Subject, probe: Probe, edge: Vec3): GeoPoint {
  const angle = probe.stride * (radiusOf(subject) || 1e-6);
  return pointToward(subject, step(edge, probe.heading + 2, angle), angle / 20);
}

function* stepsFrom(edge: Vec3, subject: Subject, probe: Probe): Iterable<Vec3> {
  for (let angle = probe.stride * radiusOf(subject), tries = 0; tries < 7; angle /= 2 ** ++tries) {
    for (const turn of [0, 2, 1, 3]) yield step(edge, probe.heading + (turn * Math.PI) / 2, angle);
  }
  yield edge;
  if (isShape(subject)) yield* regionOf(subject).componentPoints;
}

/** A point that the shape holds, found by stepping in from its outline; none if the shape is empty. */
export function inside(subject: Subject, probe: Probe, edge = onEdge(subject, probe)): GeoPoint | undefined {
  for (const candidate of stepsFrom(edge, subject, probe)) {
    if (!holdsToward(subject, candidate)) continue;
    for (const leeway of [edge.angleTo(candidate) / 20, 0]) {
      const point = pointToward(subject, candidate, leeway);
      if (holds(subject, point)) return point;
    }
  }
  return undefined;
}

/** For each probe a point in the shape, one round it and one a hair from its edge. */
export function samplePoints(subject: Subject, probes: readonly Probe[]): GeoPoint[] {
  return probes.flatMap((probe) => {
    const edge = onEdge(subject, probe);
    const points = [inside(subject, probe, edge), around(subject, probe, edge), nearEdge(subject, probe, edge)];
    return points.filter((point) => point !== undefined);
  });
}

/** Whether the points at each of these angles from a point are all on its side of the outline. */
export function isSettled(subject: Subject, point: XYZ, angles: readonly number[], spokes = SPOKES): boolean {
  const [center, side] = [directionOf(point), holds(subject, point)];
  return angles.every((angle) =>
    Array.from({ length: spokes }, (_, spoke) => step(center, (FULL_TURN * spoke) / spokes, angle)).every(
      (neighbor) => holdsToward(subject, neighbor) === side,
    ),
  );
}
