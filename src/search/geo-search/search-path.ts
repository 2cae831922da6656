import { ROUNDING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { lineThrough } from '../../engine/outline/chains.js';
import { EdgeOutline } from '../../engine/outline/outline.js';
import { FAR, RADIANS_PER_MICRO_DEGREE, toMicroDegrees } from './micro-position.js';

/** How a document lies to the query's path. */
export interface PathFeatures {
  /** To the nearest point of the path, in µ°. 6400000000 with no path or no position. */
  distance: number;
  /** How far along the path that point is, from 0 to 1. */
  traveled: number;
  /** The segment's length times the offset from its line, in µ°²: positive to the right of travel. */
  product: number;
}

export const offPath = (): PathFeatures => ({ distance: FAR, traveled: 1, product: 0 });

/** A path of two or more points, to measure documents against. */
export class SearchPath {
  private readonly line: EdgeOutline;
  /** The angle along the path to each vertex of the line. */
  private readonly milestones: number[] = [0];
  /** The line drops repeated points. A segment of length 0 only ever wins a tie when it comes first. */
  private readonly startsWithRepeat: boolean;

  constructor(points: readonly Vec3[]) {
    this.line = new EdgeOutline(lineThrough(points));
    this.startsWithRepeat = points[0].angleTo(points[1]) < ROUNDING;
    for (let i = 0; i < this.line.count; i++) {
      this.milestones.push(this.milestones[i] + this.vertex(i).angleTo(this.vertex(i + 1)));
    }
  }

  /** The features of the nearest position. On a tie the earlier segment wins, and then the earlier position. */
  measure(positions: readonly Vec3[]): PathFeatures {
    const total = this.milestones[this.line.count];
    let best = offPath();
    let [bestAngle, bestSegment] = [Infinity, 0];
    for (const point of positions) {
      const edge = this.line.nearest(point);
      const [start, end] = [this.vertex(edge), this.vertex(edge + 1)];
      const length = start.angleTo(end);
      const normal = start.normalWith(end);
      const [ahead, outward] = [normal.cross(start).dot(point), start.dot(point)];
      const offset = -Math.atan2(normal.dot(point), Math.hypot(ahead, outward));
      let along = Math.atan2(ahead, outward);
      let angle = Math.abs(offset) < ROUNDING ? 0 : Math.abs(offset);
      const product = angle === 0 ? 0 : (length * offset) / RADIANS_PER_MICRO_DEGREE ** 2;
      // From the pole of the segment's circle, all its points are equally near.
      if (!(along > ROUNDING && along < length - ROUNDING) || Math.hypot(ahead, outward) < ROUNDING) {
        const [toStart, toEnd] = [point.angleTo(start), point.angleTo(end)];
        [along, angle] = toStart <= toEnd + ROUNDING ? [0, toStart] : [length, toEnd];
      }
      const segment = this.startsWithRepeat && edge === 0 && along === 0 ? -1 : edge;
      if (angle < bestAngle - ROUNDING || (angle <= bestAngle + ROUNDING && segment < bestSegment)) {
        [bestAngle, bestSegment] = [angle, segment];
        best = {
          distance: toMicroDegrees(angle),
          traveled: total > 0 ? (this.milestones[edge] + along) / total : 0,
          product: segment < 0 ? 0 : product,
        };
      }
    }
    return best;
  }

  private vertex(index: number): Vec3 {
    return Vec3.at(this.line.chains.coords, index);
  }
}
