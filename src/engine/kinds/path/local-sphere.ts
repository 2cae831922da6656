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
  /** How unlike a sphere the planet is. */
  private readonly excess: number;
  private readonly start = Vec3.scratch();
  private readonly end = Vec3.scratch();

  constructor(
    private readonly chains: Chains,
    metric: Metric,
  ) {
    const { coords } = chains;
    this.excess = (metric.mostStretch / metric.leastStretch) ** 2 - 1;
    this.ground = this.excess === 0 ? coords : new Float64Array(coords.length);
    for (let i = 0; this.excess > 0 && 3 * i < coords.length; i++)
      metric.groundPoint(this.start.load(coords, i)).store(this.ground, i);
  }

  /** Moves the map, so that the vertex is its own image. */
  centerOn(vertex: number): void {
    if (this.excess > 0) this.shift.load(this.chains.coords, vertex).add(this.start.load(this.ground, vertex), -1);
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

  /** How far the map may misplace a point that is within `span` of its centre. */
  errorWithin(span: number): number {
    return (this.excess * span * span * span) / 2;
  }

  /** How far the image of an edge may stray from the arc that `load` gave for it; or that of a curve `width` beside it. */
  errorOf({ last, curvature }: ArcFrame, width: number): number {
    if (this.excess === 0) return 0;
    const turn = last * (1 + 2 * Math.abs(curvature));
    return this.excess * turn * (last / 2 + width) + (width && (width * ROUNDING) / (last + ROUNDING));
  }
}
