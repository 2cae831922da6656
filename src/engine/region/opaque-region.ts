import { InvalidGeoException } from '../../util/errors.js';
import { Arc, splitArc } from '../arc/arc.js';
import { Cap } from '../math/cap.js';
import type { Nearest } from '../math/nearest.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../math/resolution.js';
import { chordOf, Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { type Gap, shortened } from '../metric/link.js';
import type { Metric } from '../metric/metric.js';
import type { Outline } from '../outline/outline.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region } from './region.js';

type Triangle = readonly [Vec3, Vec3, Vec3];

/** After this many questions about two outlines that run close together, they are taken to meet. */
const PATIENCE = 20_000;

/** A region whose outline cannot be listed, only asked about. Where the answers leave doubt, outlines are said to meet. */
export abstract class OpaqueRegion extends Region {
  /** Whether the outline may meet the great arc between two points, which are neither equal nor antipodal. */
  protected abstract meetsEdge(start: Vec3, end: Vec3): boolean;

  /** The angle to the region from a point outside it. */
  abstract angleTo(point: Vec3): number;

  override get hasOutline(): boolean {
    return false;
  }

  override outlineMeets(other: Region): boolean {
    if (other instanceof OpaqueRegion) return this.meetsOpaque(other);
    const outline = other.outlineNear(this.cap);
    return outline.idsNear(this.cap).some((id) => this.meetsArc(outline.arc(id)));
  }

  override distanceFrom(metric: Metric, point: Vec3): number {
    return metric === ANGULAR ? this.angleTo(point) : super.distanceFrom(metric, point);
  }

  override linkTo(metric: Metric, other: Region): Gap | undefined {
    const { outline, reach } = other.skeleton(metric);
    const to = this.nearestOn(outline);
    return (
      to && shortened(metric, { distance: this.distanceFrom(metric, to), from: this.nearestPoint(to), to }, 0, reach)
    );
  }

  override offerTo(point: Vec3, nearest: Nearest, id: number): void {
    const angle = this.angleTo(point);
    nearest.offered = chordOf(angle) ** 2;
    nearest.offer(id);
  }

  /** Straight down the slope of `angleTo`. */
  override nearestPoint(point: Vec3): Vec3 {
    const angle = this.angleTo(point);
    const u = point.perpendicular();
    const v = point.cross(u);
    const [alongU, alongV] = [u, v].map((way) => angle - this.angleTo(point.advanced(way, angle * 1e-5 + TOUCHING)));
    return point.advanced(u.advanced(v, Math.atan2(alongV, alongU)), angle);
  }

  /** The point of an outline, which lies outside the region, that is nearest to it. Found by halving arcs. */
  private nearestOn(outline: Outline): Vec3 | undefined {
    let best: Vec3 | undefined;
    let least = Infinity;
    for (let arcs = [...outline.arcs()]; arcs.length > 0; ) {
      const measured = arcs.map((arc) => ({ arc, angle: this.angleTo(arc.midpoint) }));
      for (const { arc, angle } of measured) if (angle < least) [best, least] = [arc.midpoint, angle];
      const hopeful = measured.filter(({ arc, angle }) => arc.length > TOUCHING && angle - arc.length / 2 < least);
      // Once arcs are short beside the distance, only the best few can still gain much.
      const kept = hopeful.sort((a, b) => a.angle - b.angle).filter(({ arc }, i) => i < 8 || arc.length > least / 100);
      arcs = kept.slice(0, PATIENCE).flatMap(({ arc }) => splitArc(arc, [arc.midpoint]));
    }
    return best;
  }

  fills(point: Vec3): boolean {
    return this.holds(point);
  }

  private meetsArc(arc: Arc): boolean {
    let patience = PATIENCE;
    const meets = (piece: Arc): boolean => {
      const { start, end, bulge, sweep } = piece;
      if (bulge < MINIMUM_RESOLUTION) return this.meetsStraight(start, end);
      // A curved arc lies in the triangle of its chord and its two tangents.
      const apex = start.plus(piece.headingAt(start), Math.sin(piece.radius) * Math.tan(sweep / 2)).unit();
      if (!this.meetsTriangle([start, apex, end])) return false;
      return --patience < 0 || splitArc(piece, [piece.midpoint]).some(meets);
    };
    return meets(arc);
  }

  /** Narrows down, by quartering triangles, on a place that both outlines pass through. */
  private meetsOpaque(other: OpaqueRegion): boolean {
    let patience = PATIENCE;
    const meets = (triangle: Triangle): boolean => {
      if (!this.meetsTriangle(triangle) || !other.meetsTriangle(triangle)) return false;
      const [a, b, c] = triangle;
      if (--patience < 0 || a.angleTo(b) < 10 * MINIMUM_RESOLUTION) return true;
      const [ab, bc, ca] = [a.plus(b).unit(), b.plus(c).unit(), c.plus(a).unit()];
      return meets([a, ab, ca]) || meets([ab, b, bc]) || meets([ca, bc, c]) || meets([ab, bc, ca]);
    };
    const sign = (octant: number, bit: number): number => (octant & bit ? 1 : -1);
    return [0, 1, 2, 3, 4, 5, 6, 7].some((octant) =>
      meets([new Vec3(sign(octant, 1), 0, 0), new Vec3(0, sign(octant, 2), 0), new Vec3(0, 0, sign(octant, 4))]),
    );
  }

  override place(cap: Cap): Placement {
    if (this.cap.isClearOf(cap)) return OUTSIDE;
    if (cap.radius > 0.5) return MIXED;
    // The triangle round the cap.
    const reach = Math.atan(2 * Math.tan(cap.radius + 2 * TOUCHING));
    const u = cap.center.perpendicular();
    const [a, b, c] = [0, 2, 4].map((k) =>
      cap.center.advanced(u.advanced(cap.center.cross(u), (k * Math.PI) / 3), reach),
    );
    if (this.meetsTriangle([a, b, c])) return MIXED;
    return this.holds(cap.center) ? INSIDE : OUTSIDE;
  }

  protected makeOutline(): Outline {
    throw new InvalidGeoException(
      'This needs the outline of a shape that does not give one. Override outlineShapes() in your subclass.',
    );
  }

  private meetsStraight(start: Vec3, end: Vec3): boolean {
    const arc = Arc.between(start, end);
    if (this.cap.isClearOf(new Cap(arc.midpoint, arc.sweep / 2))) return false;
    // The shape answers to one resolution; three lines side by side, a little too long, answer to the reach of touching.
    const [from, to] = [start.plus(arc.headingAt(start), -TOUCHING), end.plus(arc.headingAt(end), TOUCHING)];
    return [0, -2, 2].some((aside) =>
      this.meetsEdge(from.plus(arc.axis, aside * MINIMUM_RESOLUTION), to.plus(arc.axis, aside * MINIMUM_RESOLUTION)),
    );
  }

  private meetsTriangle(corners: Triangle): boolean {
    const sides = corners.map((corner, i) => Arc.between(corner, corners[(i + 1) % 3]));
    const turn = Math.sign(sides[0].axis.dot(corners[2]));
    const isInside = (point: Vec3): boolean =>
      point.dot(corners[0].plus(corners[1])) >= 0 && sides.every((side) => turn * side.axis.dot(point) > 0);
    return this.edgePoints().some(isInside) || sides.some((side) => this.meetsStraight(side.start, side.end));
  }
}
