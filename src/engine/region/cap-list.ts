import { allocateDoubles, lengthened } from '../../util/arrays.js';
import type { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';

/** Neighbours in a list are often neighbours on the planet, so each run of so many has a ball round it. */
const RUN = 32;
const NO_BALLS = new Float64Array(0);

/** The first of the balls `from…to` that is within `reach` of the point, or `to`. */
function nextBall(balls: Float64Array, from: number, to: number, { x, y, z }: Vec3, reach: number): number {
  let id = from;
  for (let at = 4 * id; id < to; id++, at += 4) {
    if ((balls[at] - x) ** 2 + (balls[at + 1] - y) ** 2 + (balls[at + 2] - z) ** 2 <= (balls[at + 3] + reach) ** 2)
      break;
  }
  return id;
}

/** A growing list of caps, to be gone through in order. A chord is shorter than its angle, so each is kept as a ball. */
export class CapList {
  count = 0;
  /** For each cap, its centre, and its radius with room for the tolerance. */
  balls: Float64Array = NO_BALLS;
  /** How many balls have been looked at. The owner may reset it. */
  steps = 0;
  private runs: Float64Array = NO_BALLS;

  /** Makes room for so many caps in all. */
  reserve(count: number): void {
    if (4 * count <= this.balls.length) return;
    const room = count + (this.count >> 1);
    this.balls = lengthened(this.balls, 4 * room, allocateDoubles);
    if (room >= RUN) this.runs = lengthened(this.runs, 4 * Math.floor(room / RUN), allocateDoubles);
  }

  push({ center, radius }: Cap): void {
    this.reserve(this.count + 1);
    const { balls } = this;
    const at = 4 * this.count++;
    balls[at] = center.x;
    balls[at + 1] = center.y;
    balls[at + 2] = center.z;
    balls[at + 3] = radius + TOUCHING;
    if (this.count % RUN === 0) this.closeRun();
  }

  isNear(id: number, point: Vec3, reach: number): boolean {
    return nextBall(this.balls, id, id + 1, point, reach) === id;
  }

  /** The first cap from `from` on that is within an angle of the point, or `count`. */
  nextNear(from: number, point: Vec3, reach: number): number {
    const { count } = this;
    let id = from;
    while (id < count) {
      const run = (id / RUN) | 0;
      const near = id % RUN === 0 ? nextBall(this.runs, run, (count / RUN) | 0, point, reach) : run;
      const start = Math.max(id, RUN * near);
      const end = Math.min(RUN * near + RUN, count);
      id = nextBall(this.balls, start, end, point, reach);
      this.steps += near - run + id - start + 1;
      if (id < end) break;
    }
    return id;
  }

  /** The cap from `from` on whose centre is nearest to the point. */
  nearest(from: number, { x, y, z }: Vec3): number {
    const { balls, count } = this;
    let nearest = from;
    for (let id = from, least = Infinity; id < count; id++) {
      const chordSquared = (balls[4 * id] - x) ** 2 + (balls[4 * id + 1] - y) ** 2 + (balls[4 * id + 2] - z) ** 2;
      if (chordSquared >= least) continue;
      least = chordSquared;
      nearest = id;
    }
    this.steps += count - from;
    return nearest;
  }

  private closeRun(): void {
    const { balls, runs } = this;
    const [from, to, run] = [4 * (this.count - RUN), 4 * this.count, 4 * (this.count / RUN - 1)];
    for (let i = from; i < to; i++) runs[run + (i & 3)] += balls[i] / RUN;
    for (let i = from; i < to; i += 4) {
      const apart = Math.sqrt(
        (balls[i] - runs[run]) ** 2 + (balls[i + 1] - runs[run + 1]) ** 2 + (balls[i + 2] - runs[run + 2]) ** 2,
      );
      runs[run + 3] = Math.max(runs[run + 3], apart + balls[i + 3]);
    }
  }
}
