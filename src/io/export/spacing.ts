import type { ArcFrame } from '../../engine/arc/arc-frame.js';
import { Vec3 } from '../../engine/math/vec3.js';

/** An arc is sampled this often, or more if it is long for its distance from a pole. */
const FEW_SAMPLES = 2;
const MOST_SAMPLES = 32;
/** Segments for each radian that an arc turns on the map, which gives a small circle 32 sides. */
export const SEGMENTS_IN_A_RADIAN = 5.05;
/** Room for what a segment's error, as measured or bounded, may miss. */
export const SAFETY = 0.95;

/** The curvature of a line that is straight on the map: tan(latitude) sin(azimuth) (1 + cos²(azimuth)). */
export function curvatureOnMap({ x, y, z }: Vec3, heading: Vec3): number {
  const cosSquared = x * x + y * y;
  return ((z * (x * heading.y - y * heading.x)) / cosSquared) * (1 + (heading.z * heading.z) / cosSquared);
}

/** Spaces the vertices on an arc so that its segments on the map all stray about equally, which takes the fewest. */
export class Spacing {
  /** The segments needed up to each of the equal steps along the arc. */
  private readonly needed = new Float64Array(MOST_SAMPLES + 1);
  private steps = 0;
  private readonly point = Vec3.scratch();
  private readonly heading = Vec3.scratch();

  /** `tolerance` is the angle by which a segment may stray. */
  constructor(private readonly tolerance: number) {}

  /** Plans for the arc in the frame, and returns about how many segments it needs. */
  plan(frame: ArcFrame, length: number): number {
    const { needed, point, heading } = this;
    const toPole = Math.sqrt(1 - frame.start.z * frame.start.z) || 0;
    this.steps = Math.min(MOST_SAMPLES, FEW_SAMPLES + Math.floor((16 * length) / toPole) || MOST_SAMPLES);
    const step = length / this.steps;
    for (let i = 0; i < this.steps; i++) {
      const parameter = frame.parameterAt((i + 0.5) * step);
      const onMap = curvatureOnMap(frame.pointAt(parameter, point), frame.headingAt(parameter, heading));
      const bend = Math.min(Math.abs(frame.curvature - onMap) || 0, frame.tightness + 1 / step);
      needed[i + 1] =
        needed[i] + step * Math.max(Math.sqrt(bend / (8 * this.tolerance)), SEGMENTS_IN_A_RADIAN * bend, 0.01 / length);
    }
    return Math.ceil(needed[this.steps]);
  }

  /** The share of the planned arc's length that takes a share of its segments. */
  shareOfLength(share: number): number {
    const { needed, steps } = this;
    const target = share * needed[steps];
    let i = 0;
    while (needed[i + 1] < target) i++;
    return (i + (target - needed[i]) / (needed[i + 1] - needed[i])) / steps;
  }
}
