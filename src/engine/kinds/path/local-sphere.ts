import type { ArcFrame } from '../../arc/arc-frame.js';
import { limitCurvature } from '../../arc/curvature.js';
import { ROUNDING } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import type { Metric } from '../../metric/metric.js';
import type { Chains } from '../../outline/chains.js';

/**
 * Lays the ground near one vertex of some chains onto the unit sphere, so that geodesic distances become angles. Arcs can then be
 * cut by formula on any planet. The map is true to within `errorWithin`; on a sphere it changes nothing.
 */
export class LocalSphere {
  /** The vertices on the ground. */
  readonly ground: Float64Array;
  /** From a point on the ground to its image. */
  readonly shift: Vec3 = new Vec3(0, 0, 0);
  /** The vertex that is its own image. */
  readonly center: Vec3 = Vec3.scratch();
  /** How unlike a sphere the planet is. */
  readonly excess: number;
  private readonly start = Vec3.scratch();
  private readonly end = Vec3.scratch();

  constructor(
    private readonly chains: Chains,
    private readonly metric: Metric,
  ) {
    const { coords } = chains;
    this.excess = (metric.mostStretch / metric.leastStretch) ** 2 - 1;
    this.ground = this.excess === 0 ? coords : new Float64Array(coords.length);
    for (let i = 0; this.excess > 0 && 3 * i < coords.length; i++)
      metric.groundPoint(this.start.load(coords, i)).store(this.ground, i);
  }

  /** Moves the map, so that the vertex is its own image. */
  centerOn(vertex: number): void {
    this.center.load(this.chains.coords, vertex);
    if (this.excess > 0) this.shift.copy(this.center).add(this.start.load(this.ground, vertex), -1);
  }

  /** Aims the frame at the image of the edge from one vertex to its neighbour. */
  load(frame: ArcFrame, from: number, to: number): ArcFrame {
    const { start, end } = this;
    const { curvatures } = this.chains;
    const curvature = !curvatures ? 0 : from < to ? curvatures[from] : 0 - curvatures[to];
    start.load(this.ground, from);
    end.load(this.ground, to);
    if (this.excess === 0) return frame.set(start, end, curvature);
    start.add(this.shift, 1).normalize();
    end.add(this.shift, 1).normalize();
    return frame.set(start, end, limitCurvature(start.chordSquaredTo(end), curvature));
  }

  /** Turns an image into the direction that it stands for, in place. Within `span` of the centre, it is off by `driftWithin`. */
  toDirection(image: Vec3): Vec3 {
    return this.metric.toDirection(image.add(this.shift, -1));
  }

  driftWithin(span: number): number {
    return this.excess * this.excess * span * span;
  }

  /**
   * How far the map may misjudge the distance between a point that is `width` from its centre and one within `span` of it.
   * By Legendre's theorem, that grows with the square of the nearer one's distance.
   */
  errorWithin(span: number, width: number): number {
    return this.excess && (this.excess * span * span * (width + span)) / (width > 1 ? 1 : 3);
  }

  /** By what angle the image of an edge may head otherwise than the arc that `load` gave for it. Its place is off by that times half its length. */
  skewOf({ last, curvature }: ArcFrame): number {
    return this.excess && this.excess * last * (1 + 2 * Math.abs(curvature)) + ROUNDING / (last + ROUNDING);
  }
}
