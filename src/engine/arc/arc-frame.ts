import { Vec3 } from '../math/vec3.js';

/** Ends that span less than this have no direction between them. */
const LEAST_SPAN = 1e-15;

/**
 * An arc as seen from its start: a heading and a curvature, which is positive to the left and 0 on a great circle.
 * One frame is aimed at edge after edge of flat storage, with no allocation and no trigonometry. Everything is worked out
 * from differences to the start, so it is right to rounding for circles and arcs of any size.
 *
 * A point of the circle has a _parameter_: tan(φ/2) sin(radius), for a turn φ about the axis. Near the start, that is half
 * the distance from it.
 */
export class ArcFrame {
  readonly start: Vec3 = Vec3.scratch();
  readonly end: Vec3 = Vec3.scratch();
  /** The unit tangents at the start: along the arc, and to its left. Zero if the arc is a point. */
  readonly heading: Vec3 = Vec3.scratch();
  readonly normal: Vec3 = Vec3.scratch();
  /** The cotangent of the circle's angular radius. */
  curvature = Number.NaN;
  /** The parameter of the end. */
  last = Number.NaN;
  /** Set by `project`: the parameter of the arc's nearest point, and the squared chord to it. */
  foot = Number.NaN;
  footChordSquared = Number.NaN;
  /** Set by `solve`: ascending parameters, which are NaN if there are none; and one at which the circles run parallel. */
  lowRoot = Number.NaN;
  highRoot = Number.NaN;
  extreme = Number.NaN;

  set(start: Vec3, end: Vec3, curvature: number): this {
    this.start.copy(start);
    this.end.copy(end);
    this.curvature = curvature;
    return this.aim();
  }

  /** The edge from a vertex to the next. */
  load(coords: Float64Array, curvatures: Float64Array | undefined, edge: number): this {
    this.start.load(coords, edge);
    this.end.load(coords, edge + 1);
    this.curvature = curvatures ? curvatures[edge] : 0;
    return this.aim();
  }

  /** The curvature in space: one over the sine of the radius. */
  get tightness(): number {
    return Math.sqrt(1 + this.curvature * this.curvature);
  }

  /** The length along the circle from the start to a parameter. */
  lengthTo(parameter: number): number {
    const { tightness } = this;
    return (2 * Math.atan(tightness * parameter)) / tightness;
  }

  /** The inverse of `lengthTo`. */
  parameterAt(length: number): number {
    const { tightness } = this;
    return Math.tan((tightness * length) / 2) / tightness;
  }

  /** The parameter half-way along the circle between two others. */
  between(from: number, to: number): number {
    const squared = 1 + this.curvature * this.curvature;
    const fromWeight = Math.sqrt(1 + squared * to * to);
    const toWeight = Math.sqrt(1 + squared * from * from);
    return (from * fromWeight + to * toWeight) / (fromWeight + toWeight);
  }

  pointAt(parameter: number, out: Vec3): Vec3 {
    const { start, heading, normal, curvature } = this;
    const ahead = (2 * parameter) / (1 + (1 + curvature * curvature) * parameter * parameter);
    const inward = ahead * parameter;
    out.x = start.x + (ahead * heading.x + inward * (curvature * normal.x - start.x));
    out.y = start.y + (ahead * heading.y + inward * (curvature * normal.y - start.y));
    out.z = start.z + (ahead * heading.z + inward * (curvature * normal.z - start.z));
    return out;
  }

  /** The unit tangent at a parameter. */
  headingAt(parameter: number, out: Vec3): Vec3 {
    const { start, heading, normal, curvature } = this;
    const tanSquared = (1 + curvature * curvature) * parameter * parameter;
    const ahead = (1 - tanSquared) / (1 + tanSquared);
    const inward = (2 * parameter) / (1 + tanSquared);
    out.x = ahead * heading.x + inward * (curvature * normal.x - start.x);
    out.y = ahead * heading.y + inward * (curvature * normal.y - start.y);
    out.z = ahead * heading.z + inward * (curvature * normal.z - start.z);
    return out;
  }

  /** Positive on the left of the whole circle and negative on its right. Near the circle, it is the distance from it. */
  sideOf({ x, y, z }: Vec3): number {
    const { start, normal } = this;
    const dx = x - start.x;
    const dy = y - start.y;
    const dz = z - start.z;
    return normal.x * dx + normal.y * dy + normal.z * dz - (this.curvature / 2) * (dx * dx + dy * dy + dz * dz);
  }

  /** As `sideOf`, but the distance even where that is not small beside the circle's radius. */
  offsetOf(point: Vec3): number {
    const side = this.sideOf(point);
    return (2 * side) / (1 + Math.sqrt(Math.max(0, 1 - 2 * this.curvature * side)));
  }

  /** Sets `foot` and `footChordSquared`. */
  project(point: Vec3): this {
    const { start, end, heading, normal, curvature } = this;
    const dx = point.x - start.x;
    const dy = point.y - start.y;
    const dz = point.z - start.z;
    const toStart = dx * dx + dy * dy + dz * dz;
    const ahead = heading.x * dx + heading.y * dy + heading.z * dz;
    if (ahead > 0) {
      const aside = normal.x * dx + normal.y * dy + normal.z * dz;
      // The point's place in the circle's plane, in radii from its centre: out toward the start, and in all.
      const squared = 1 + curvature * curvature;
      const outward = 1 - curvature * aside - toStart / 2;
      const spread = Math.sqrt(squared * ahead * ahead + outward * outward);
      this.foot = outward > 0 ? ahead / (spread + outward) : (spread - outward) / (squared * ahead);
      if (this.foot < this.last) {
        const tanHalf = (aside - (curvature / 2) * toStart) / (1 + spread);
        this.footChordSquared = (4 * tanHalf * tanHalf) / (1 + tanHalf * tanHalf);
        return this;
      }
    }
    const toEnd = (point.x - end.x) ** 2 + (point.y - end.y) ** 2 + (point.z - end.z) ** 2;
    this.foot = toEnd < toStart ? this.last : 0;
    this.footChordSquared = toEnd < toStart ? toEnd : toStart;
    return this;
  }

  /** Solves for where this circle meets the other. */
  meet({ start, normal, curvature }: ArcFrame): this {
    return this.solve(start, normal, curvature, 0);
  }

  /** Solves for the points p of the circle at which slope · (p − origin) − bend |p − origin|² / 2 = level: any other circle. */
  solve(origin: Vec3, slope: Vec3, bend: number, level: number): this {
    const { start, heading, normal, curvature } = this;
    const dx = start.x - origin.x;
    const dy = start.y - origin.y;
    const dz = start.z - origin.z;
    const gx = slope.x - bend * dx;
    const gy = slope.y - bend * dy;
    const gz = slope.z - bend * dz;
    const inward =
      gx * (curvature * normal.x - start.x) +
      gy * (curvature * normal.y - start.y) +
      gz * (curvature * normal.z - start.z);
    // A quadratic in the parameter u: a u² + 2 b u + c = 0.
    const c = slope.x * dx + slope.y * dy + slope.z * dz - (bend / 2) * (dx * dx + dy * dy + dz * dz) - level;
    const b = gx * heading.x + gy * heading.y + gz * heading.z;
    const a = c * (1 + curvature * curvature) + 2 * (inward - bend);
    const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
    this.lowRoot = Math.min(q / a, c / q);
    this.highRoot = Math.max(q / a, c / q);
    // Of the two places where the circles run parallel, the one within a quarter turn of the start.
    const lean = inward - bend;
    this.extreme = -b / (lean + (lean < 0 ? -1 : 1) * Math.sqrt(lean * lean + (1 + curvature * curvature) * b * b));
    return this;
  }

  private aim(): this {
    const { start, end, heading, normal, curvature } = this;
    // The sum s and difference d of the ends span the chord's plane without cancellation.
    const sx = end.x + start.x;
    const sy = end.y + start.y;
    const sz = end.z + start.z;
    const dx = end.x - start.x;
    const dy = end.y - start.y;
    const dz = end.z - start.z;
    let nx = sy * dz - sz * dy;
    let ny = sz * dx - sx * dz;
    let nz = sx * dy - sy * dx;
    const span = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const scale = span > LEAST_SPAN ? 1 / span : 0;
    nx *= scale;
    ny *= scale;
    nz *= scale;
    const tx = ny * start.z - nz * start.y;
    const ty = nz * start.x - nx * start.z;
    const tz = nx * start.y - ny * start.x;
    // The arc sets off at an angle to its chord.
    const tanHalf = span / (sx * sx + sy * sy + sz * sz);
    const sin = curvature * tanHalf;
    const cos = Math.sqrt(1 - sin * sin);
    heading.x = tx * cos - nx * sin;
    heading.y = ty * cos - ny * sin;
    heading.z = tz * cos - nz * sin;
    normal.x = nx * cos + tx * sin;
    normal.y = ny * cos + ty * sin;
    normal.z = nz * cos + tz * sin;
    this.last = scale === 0 ? 0 : tanHalf / cos;
    return this;
  }
}

/** Aims a frame to set off from `start` along a unit heading, up to the parameter `last`. */
export function launch(frame: ArcFrame, start: Vec3, heading: Vec3, curvature: number, last: number): void {
  const { x, y, z } = frame.start.copy(start);
  frame.heading.copy(heading);
  frame.normal.set(y * heading.z - z * heading.y, z * heading.x - x * heading.z, x * heading.y - y * heading.x);
  frame.curvature = curvature;
  frame.last = last;
  frame.pointAt(last, frame.end);
}
