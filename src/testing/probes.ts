// Finds points in and round any shape. A probe is drawn apart from the shape, so that each shrinks alone.
import fc, { type Arbitrary } from 'fast-check';
import { GeoPoint } from '../geom/geo-point.js';
import { directionOf } from '../geom/point-arguments.js';
import { OpaqueRegion } from '../geom/region/opaque-region.js';
import type { Membership } from '../geom/sided-plane.js';
import type { Vec3 } from '../geom/vec3.js';
import type { GeoShape, PlanetObject } from '../shapes/interfaces.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { arbHair, arbHeading, arbInteger, arbLeaning, weighted } from './numbers.js';
import { buildPoint } from './recipe.js';
import { latLonOf, Walker } from './site.js';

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
  piece: arbInteger(0, 9999),
  along: weighted([1, fc.constantFrom(0, 0.5, 1)], [2, arbInteger(0, 1000).map((share) => share / 1000)]),
  heading: arbHeading,
  hair: weighted([1, fc.constant(0)], [4, arbHair]),
  stride: arbLeaning([0.5, 0.1, 0.01, 1], 0.001, 2),
});

const step = (from: Vec3, heading: number, angle: number): Vec3 =>
  angle === 0 ? from : Walker.at([from.latitude, from.longitude], heading).go(0, angle).point;

/** The point of the surface along a direction, which prints as code. */
export function pointToward(subject: Subject, direction: Vec3): GeoPoint {
  return buildPoint(subject.getPlanetModel(), [direction.latitude, direction.longitude]);
}

function holds(subject: Subject, { latitude, longitude }: Vec3): boolean {
  const { x, y, z } = new GeoPoint(subject.getPlanetModel(), latitude, longitude);
  return subject.isWithin(x, y, z);
}

/** The radius of a cap round the shape. */
export const radiusOf = (subject: Subject): number => (isShape(subject) ? regionOf(subject).cap.radius : 1);

const SPOKES = 8;

/** Finds where membership changes on a circle round a known edge point, shrinking the circle until it does. */
function feelForEdge(subject: Subject, known: Vec3, { along, heading }: Probe): Vec3 {
  for (let radius = along * Math.min(2 * radiusOf(subject), 3); radius > 1e-11; radius /= 2) {
    const at = (spoke: number): Vec3 => step(known, heading + (2 * Math.PI * spoke) / SPOKES, radius);
    const first = holds(subject, at(0));
    for (let spoke = 1; spoke < SPOKES; spoke++) {
      if (holds(subject, at(spoke)) === first) continue;
      let [inside, outside] = first ? [spoke - 1, spoke] : [spoke, spoke - 1];
      while (Math.abs(inside - outside) * radius > 1e-14) {
        const middle = (inside + outside) / 2;
        if (holds(subject, at(middle))) inside = middle;
        else outside = middle;
      }
      return at(inside);
    }
  }
  return known;
}

/** A point of the outline; any point at all if there is no outline. */
export function onEdge(subject: Subject, probe: Probe): Vec3 {
  const pick = <T>(list: ArrayLike<T>): T | undefined => list[probe.piece % list.length];
  const parts = isShape(subject) ? regionOf(subject).parts : [];
  const part = pick(parts);
  if (part && !(part instanceof OpaqueRegion) && part.outline.count > 0) {
    const { outline } = part;
    // The outline's own list of ids is reordered when it gets its tree.
    const ids = outline.ids.slice(0, outline.count).sort();
    const arc = outline.arc(ids[Math.floor(probe.piece / parts.length) % ids.length]);
    return probe.along % 1 ? arc.pointAtTurn(probe.along * arc.sweep) : probe.along ? arc.end : arc.start;
  }
  const known = pick((subject as Partial<GeoShape>).getEdgePoints?.() ?? []);
  if (known) return feelForEdge(subject, directionOf(known), probe);
  return Walker.at([0, 0], probe.heading).go(0, Math.PI * probe.along).point;
}

/** On the outline, or a hair to either side. */
export function nearEdge(subject: Subject, probe: Probe): GeoPoint {
  return pointToward(subject, step(onEdge(subject, probe), probe.heading, probe.hair));
}

/** Inside or outside, about as far from the outline as the shape is large. */
export function around(subject: Subject, probe: Probe): GeoPoint {
  const angle = probe.stride * (radiusOf(subject) || 1e-6);
  const direction = step(onEdge(subject, probe), probe.heading, angle);
  return buildPoint(subject.getPlanetModel(), latLonOf(direction, angle / 20, 1));
}

/** A point that the shape holds, found by stepping in from its outline; none if the shape is empty. */
export function inside(subject: Subject, probe: Probe): GeoPoint | undefined {
  const edge = onEdge(subject, probe);
  const candidates = function* (): Iterable<Vec3> {
    for (let angle = probe.stride * radiusOf(subject), tries = 0; tries < 8; angle /= 2 ** ++tries) {
      for (const turn of [0, 2, 1, 3]) yield step(edge, probe.heading + (turn * Math.PI) / 2, angle);
    }
    yield edge;
    if (isShape(subject)) yield* regionOf(subject).seeds;
  };
  for (const candidate of candidates()) {
    if (!holds(subject, candidate)) continue;
    const round = buildPoint(subject.getPlanetModel(), latLonOf(candidate, edge.angleTo(candidate) / 20, 1));
    return subject.isWithin(round.x, round.y, round.z) ? round : pointToward(subject, candidate);
  }
  return undefined;
}
