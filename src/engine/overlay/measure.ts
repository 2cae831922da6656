// Areas, lengths and centres, as integrals along a boundary. Differences are taken first, so tiny shapes keep their digits.

import { ArcFrame } from '../arc/arc-frame.js';
import { SPHERE_AREA } from '../math/angles.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { Vec3 } from '../math/vec3.js';
import { arcLength, integrateArc } from '../metric/arc-length.js';
import type { Metric } from '../metric/metric.js';
import type { Chains } from '../outline/chains.js';
import { fanArea } from '../outline/ring-area.js';
import { type Boundary, SMALL_AREA } from './boundary.js';
import { GroundArea } from './ground-area.js';

/** A planet, as far as measures need it. */
type Figure = Ellipsoid & { readonly metric: Metric };

function forEachEdge({ coords, curvatures, starts, count }: Chains, visit: (frame: ArcFrame) => void): void {
  const frame = new ArcFrame();
  for (let chain = 0; chain < count; chain++) {
    for (let edge = starts[chain]; edge + 1 < starts[chain + 1]; edge++) visit(frame.load(coords, curvatures, edge));
  }
}

/** The greatest squared chord from the point to a vertex. */
function farthestFrom({ coords }: Chains, point: Vec3): number {
  const vertex = Vec3.scratch();
  let most = 0;
  for (let i = 0; 3 * i < coords.length; i++) most = Math.max(most, vertex.load(coords, i).chordSquaredTo(point));
  return most;
}

/** The area on the left of a ring on the unit sphere, less the whole sphere if that is the larger side. */
export function ringArea(ring: Chains): number {
  // Triangles from an apex lose digits for a vertex near its antipode. Each try asks for less room, as vertices may be everywhere.
  let apex = Vec3.at(ring.coords, 0);
  for (let k = 1; farthestFrom(ring, apex) > 4 - Math.max(1e-3 / 4 ** k, 2e-12); k++)
    apex = Vec3.fromRadians(Math.sin(k), k);
  const area = fanArea(ring, apex);
  return area - SPHERE_AREA * Math.round(area / SPHERE_AREA);
}

/** `ringArea` on an ellipsoid. */
function groundArea(ring: Chains, planet: Figure, ground: GroundArea): number {
  const start = Vec3.at(ring.coords, 0);
  if (farthestFrom(ring, start) < 1e-10) {
    const heading = start.perpendicular();
    const [u, v] = [heading, start.cross(heading)].map((way) => planet.metric.groundStep(start, way));
    return ringArea(ring) * u.cross(v).length;
  }
  return ringArea(ring) * ground.density + ground.addedTo(ring);
}

/** In square mean radii. */
export function areaOf(boundary: Boundary, planet: Figure): number {
  const { rings } = boundary;
  const ground = planet.isSphere() ? undefined : new GroundArea(planet);
  let total = 0;
  for (let ring = 0; ring < rings.count; ring++) {
    total += ground ? groundArea(rings.only(ring), planet, ground) : ringArea(rings.only(ring));
  }
  const whole = SPHERE_AREA * (ground?.density ?? 1);
  if (Math.abs(total) < SMALL_AREA) return boundary.fillsFarOff ? whole - Math.abs(total) : Math.abs(total);
  return total - whole * Math.floor(total / whole);
}

/** In mean radii. */
export function lengthOf(chains: Chains, metric: Metric): number {
  let total = 0;
  forEachEdge(chains, (frame) => {
    total += arcLength(metric, frame, frame.last);
  });
  return total;
}

/** The sum of the directions over the inside of the rings, weighted by area. It points to the centroid. */
export function areaMoment(rings: Chains): Vec3 {
  const moment = new Vec3(0, 0, 0);
  for (let i = 0; i < rings.count; i++) {
    const origin = Vec3.at(rings.coords, rings.starts[i]);
    // By Stokes' theorem, the part along `origin` is the area of the ring's shadow, and the rest follows its depth.
    let shadow = 0;
    const deep = new Vec3(0, 0, 0);
    forEachEdge(rings.only(i), (frame) => {
      shadow += shadowArea(frame, origin);
      integrateArc(frame, frame.last, (point, heading, length) =>
        deep.add(heading, (point.chordSquaredTo(origin) / 2) * length),
      );
    });
    moment.add(origin, shadow).add(deep.cross(origin), 1);
  }
  return moment;
}

/** The signed area, seen from far above `origin`, between `origin` and the arc. */
function shadowArea(frame: ArcFrame, origin: Vec3): number {
  const { start, end, normal, curvature, tightness } = frame;
  const sweep = frame.lengthTo(frame.last) * tightness;
  const segment = (sweep < 1e-3 ? sweep ** 3 / 6 : sweep - Math.sin(sweep)) / tightness ** 2;
  const tilt = (normal.dot(origin) + curvature * start.dot(origin)) / tightness;
  return (start.minus(origin).cross(end.minus(start)).dot(origin) + segment * tilt) / 2;
}

/** The sum of the directions along the chains, weighted by length. */
export function lineMoment(chains: Chains): Vec3 {
  const moment = new Vec3(0, 0, 0);
  forEachEdge(chains, (frame) => {
    const { start, end, normal, curvature, tightness } = frame;
    const length = frame.lengthTo(frame.last);
    // An arc's mean lies on the way from its circle's centre to the middle of its chord, and a little beyond.
    const beyond = 2 * frame.last - length;
    moment.add(start, frame.last).add(end, frame.last);
    if (curvature !== 0) moment.add(normal.plus(start, curvature), (-beyond * curvature) / tightness ** 2);
  });
  return moment;
}
