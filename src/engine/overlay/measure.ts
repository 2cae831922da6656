// Areas, lengths and centres, as integrals along a boundary. Differences are taken first, so tiny shapes keep their digits.
import type { Arc } from '../arc/arc.js';
import { fanTriangle } from '../arc/fan.js';
import { QUARTER_TURN, SPHERE_AREA } from '../math/angles.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Metric } from '../metric/metric.js';
import type { Boundary } from './boundary.js';

/** A planet, as far as measures need it. */
type Figure = Ellipsoid & { readonly metric: Metric };

/** Four-point Gauss–Legendre rule on 0…1, as [place, weight]. */
const GAUSS = [
  [0.06943184420297371, 0.17392742256872692],
  [0.33000947820757187, 0.32607257743127305],
  [0.6699905217924281, 0.32607257743127305],
  [0.9305681557970263, 0.17392742256872692],
];
const WIDEST_STEP = 0.2;

/** Calls `visit` at the points of a quadrature rule, with the unit tangent and the length that each stands for. */
function integrate(arcs: Iterable<Arc>, visit: (point: Vec3, heading: Vec3, length: number) => void): void {
  for (const arc of arcs) {
    const steps = Math.ceil(arc.sweep / WIDEST_STEP);
    for (let step = 0; step < steps; step++) {
      for (const [place, weight] of GAUSS) {
        const point = arc.pointAtTurn(((step + place) * arc.sweep) / steps);
        visit(point, arc.headingAt(point), (weight * arc.length) / steps);
      }
    }
  }
}

/** The signed area between an arc and the great arc that joins its ends: positive if the arc curves left. */
function lensArea({ isGreat, radius, sweep }: Arc): number {
  if (isGreat) return 0;
  const smaller = Math.min(radius, Math.PI - radius);
  const height = 2 * Math.sin(smaller / 2) ** 2;
  const tan = Math.tan(sweep / 2);
  const area = sweep * height - 2 * Math.atan((height * tan) / (1 + tan * tan * Math.cos(smaller)));
  return radius < QUARTER_TURN ? area : -area;
}

const isWithinOf = (ring: readonly Arc[], chord: number): boolean =>
  ring.every(({ start }) => start.chordSquaredTo(ring[0].start) < chord * chord);

/** The area on the left of a ring on the unit sphere, less the whole sphere if that is the larger side. */
function ringArea(ring: readonly Arc[]): number {
  // Triangles from an apex are unsound only for a vertex at its antipode.
  let apex = ring[0].start;
  for (let k = 1; ring.some(({ start }) => start.dot(apex) < 1e-12 - 1); k++) apex = Vec3.fromRadians(Math.sin(k), k);
  const area = ring.reduce((sum, arc) => sum + fanTriangle(apex, arc.start, arc.end) + lensArea(arc), 0);
  return area - SPHERE_AREA * Math.round(area / SPHERE_AREA);
}

/** The area of the planet between the equator and the parallel whose latitude has this sine, for each radian of longitude. */
function zoneArea({ xyScaling: a, zScaling: b }: Figure, sin: number): number {
  const eSquared = 1 - (b * b) / (a * a);
  const e = Math.sqrt(Math.abs(eSquared));
  return (
    ((b * b) / 2) * (sin / (1 - eSquared * sin * sin) + (eSquared > 0 ? Math.atanh(e * sin) : Math.atan(e * sin)) / e)
  );
}

/** In square mean radii. */
export function areaOf({ rings, isWhole }: Boundary, planet: Figure): number {
  const { metric } = planet;
  const density = planet.isSphere() ? 1 : zoneArea(planet, 1);
  let total = 0;
  for (const ring of rings) {
    if (metric === ANGULAR) total += ringArea(ring);
    else if (isWithinOf(ring, 1e-5)) {
      const { start } = ring[0];
      const heading = start.perpendicular();
      const [u, v] = [heading, start.cross(heading)].map((way) => metric.groundStep(start, way));
      total += ringArea(ring) * u.cross(v).length;
    } else {
      // What the ellipsoid adds to a sphere of its own area is smooth everywhere, the poles included.
      total += ringArea(ring) * density;
      integrate(ring, (point, heading, length) => {
        const z = Math.max(1e-7 - 1, Math.min(point.z, 1 - 1e-7));
        total -= ((zoneArea(planet, z) - density * z) / (1 - z * z)) * point.cross(heading).z * length;
      });
    }
  }
  const whole = SPHERE_AREA * density;
  return isWhole ? whole : total - whole * Math.floor(total / whole);
}

/** In mean radii. */
export function lengthOf(arcs: Iterable<Arc>, { metric }: Figure): number {
  let total = 0;
  if (metric === ANGULAR) for (const arc of arcs) total += arc.length;
  else
    integrate(arcs, (point, heading, length) => {
      total += metric.groundStep(point, heading).length * length;
    });
  return total;
}

/** The sum of the directions over the inside of the rings, weighted by area. It points to the centroid. */
export function areaMoment(rings: readonly Arc[][]): Vec3 {
  let moment = new Vec3(0, 0, 0);
  for (const ring of rings) {
    const origin = ring[0].start;
    // By Stokes' theorem, the part along `origin` is the area of the ring's shadow, and the rest follows its depth.
    moment = moment.plus(
      origin,
      ring.reduce((sum, arc) => sum + shadowArea(arc, origin), 0),
    );
    integrate(ring, (point, heading, length) => {
      moment = moment.plus(heading.cross(origin), (point.chordSquaredTo(origin) / 2) * length);
    });
  }
  return moment;
}

/** The signed area, seen from far above `origin`, between `origin` and the arc. */
function shadowArea({ start, end, axis, radius, sweep }: Arc, origin: Vec3): number {
  const segment = Math.sin(radius) ** 2 * (sweep < 1e-3 ? sweep ** 3 / 6 : sweep - Math.sin(sweep));
  return (start.minus(origin).cross(end.minus(start)).dot(origin) + segment * axis.dot(origin)) / 2;
}

/** The sum of the directions along the arcs, weighted by length. */
export function lineMoment(arcs: Iterable<Arc>): Vec3 {
  let moment = new Vec3(0, 0, 0);
  integrate(arcs, (point, _, length) => {
    moment = moment.plus(point, length);
  });
  return moment;
}
