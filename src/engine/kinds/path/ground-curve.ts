import { ArcFrame } from '../../arc/arc-frame.js';
import { type ArcSink, type Curve, fitArcs } from '../../arc/fit.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import type { Offset } from './offset.js';

/** Aims the frame at the edge from a vertex to its neighbour, either way along the chain. */
export function aimAlong(frame: ArcFrame, { coords, curvatures }: Chains, from: number, to: number): ArcFrame {
  return frame.set(
    frame.start.load(coords, from),
    frame.end.load(coords, to),
    !curvatures ? 0 : from < to ? curvatures[from] : 0 - curvatures[to],
  );
}

/** One side or join of an offset curve at a time, as it truly runs on an ellipsoid. Its parameter is the turn of its arc on the map. */
export class GroundCurve {
  private readonly edge = new ArcFrame();
  /** For a side, the angle along its edge for each radian of turn. NaN for a join. */
  private pace = Number.NaN;
  /** For a join: its vertex, and the unit tangents there toward its start and a quarter turn on. */
  private readonly center = Vec3.scratch();
  private readonly first = Vec3.scratch();
  private readonly second = Vec3.scratch();
  private readonly heading = Vec3.scratch();
  private readonly curve: Curve = (turn) => this.pointAt(turn);

  constructor(
    private readonly chains: Chains,
    private readonly offset: Offset,
  ) {}

  /** Returns by what share the side may be longer or shorter than the map has it. Near a fold, that leaves its direction in doubt. */
  aimAtSide(from: number, to: number, sweep: number): number {
    const { metric, width } = this.offset;
    const edge = aimAlong(this.edge, this.chains, from, to);
    this.pace = edge.lengthTo(edge.last) / sweep;
    return Math.min(0.5, 3 * (metric.mostStretch / metric.leastStretch - 1) * width * (1 + Math.abs(edge.curvature)));
  }

  aimAtJoin(center: Vec3, first: Vec3, second: Vec3): void {
    this.pace = Number.NaN;
    this.center.copy(center);
    this.first.copy(first);
    this.second.copy(second);
  }

  addStretch(from: number, to: number, sink: ArcSink): void {
    fitArcs(this.curve, from, to, this.offset.fitError, sink);
  }

  private pointAt(turn: number): Vec3 {
    const { edge, center, heading } = this;
    const { metric, width } = this.offset;
    if (Number.isNaN(this.pace)) {
      return metric.advance(
        center,
        heading.set(0, 0, 0).add(this.first, Math.cos(turn)).add(this.second, Math.sin(turn)),
        width,
      );
    }
    const parameter = edge.parameterAt(turn * this.pace);
    const step = metric.groundStep(edge.pointAt(parameter, center), edge.headingAt(parameter, heading));
    return metric.advance(center, step.cross(center).normalize(), width);
  }
}
