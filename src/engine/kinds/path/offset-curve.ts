import { IntList } from '../../../util/arrays.js';
import { firstOccurrences } from '../../../util/repeats.js';
import { ArcFrame } from '../../arc/arc-frame.js';
import { type ArcSink, type Curve, fitArcs } from '../../arc/fit.js';
import { QUARTER_TURN } from '../../math/angles.js';
import { MINIMUM_RESOLUTION_SQUARED, ROUNDING } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { RIGHT } from '../../overlay/arrangement.js';
import { ArcClipper } from './arc-clipper.js';
import { LocalSphere } from './local-sphere.js';
import type { Offset } from './offset.js';

/** Headings that differ from opposite by less than this make a U-turn, which is rounded on both sides. */
const U_TURN = 1e-9;
/** The widest offset at which a great edge cannot cover the joins at its own ends. */
const NARROW = 1;

/**
 * The curve that keeps an offset from some chains. On the right of each edge runs a _side_, and round the outside of each left
 * turn a _join_; the left of a chain is the right of its reverse. What is nearer than the offset to any edge is cut away.
 */
export class OffsetCurve {
  private readonly map: LocalSphere;
  private readonly clipper: ArcClipper;
  /** 1 for each edge that, with the next one, only repeats an earlier pair. So a later lap adds nothing. */
  private readonly repeats: Uint8Array;
  private readonly edge = new ArcFrame();
  private readonly trueEdge = new ArcFrame();
  private readonly arc = new ArcFrame();
  private readonly lastEnd = Vec3.scratch();
  private readonly cos: number;
  private readonly sin: number;

  constructor(
    private readonly chains: Chains,
    private readonly offset: Offset,
  ) {
    this.map = new LocalSphere(chains, offset.metric);
    this.repeats = findRepeats(chains);
    const ids = new IntList(chains.edgeCount);
    for (let chain = 0; chain < chains.count; chain++) {
      for (let edge = chains.starts[chain]; edge + 1 < chains.starts[chain + 1]; edge++)
        if (!this.repeats[edge]) ids.push(edge);
    }
    this.clipper = new ArcClipper(this.map, ids.finish(), chains.bulges, offset);
    this.cos = Math.cos(offset.width);
    this.sin = Math.sin(offset.width);
  }

  /** All the way round a line or a point. */
  addAround(chain: number, sink: ArcSink): void {
    const [first, last] = [this.chains.starts[chain], this.chains.starts[chain + 1] - 1];
    for (let edge = first; edge < last; edge++) this.addForward(edge, last, sink);
    for (let edge = last - 1; edge >= first; edge--) this.addBackward(edge, first, last, sink);
  }

  /** The share of `addAround` that belongs to one edge. */
  addBeside(edge: number, sink: ArcSink): void {
    const chain = this.chains.chainOf(edge);
    const [first, last] = [this.chains.starts[chain], this.chains.starts[chain + 1] - 1];
    this.addForward(edge, last, sink);
    this.addBackward(edge, first, last, sink);
  }

  /** Along the RIGHT or the LEFT of a ring. */
  addAlong(ring: number, side: number, sink: ArcSink): void {
    const [first, last] = [this.chains.starts[ring], this.chains.starts[ring + 1] - 1];
    const step = side === RIGHT ? 1 : -1;
    const [start, end] = side === RIGHT ? [first, last] : [last, first];
    for (let from = start; from !== end; from += step) {
      const next = from + step === end ? start : from + step;
      this.addSide(from, from + step, first, last, sink);
      this.addJoin(from, from + step, next, next + step, sink);
    }
  }

  private addForward(edge: number, last: number, sink: ArcSink): void {
    if (this.repeats[edge]) return;
    this.addSide(edge, edge + 1, edge, last, sink);
    this.addJoin(edge, edge + 1, edge + 1, edge + 1 < last ? edge + 2 : edge, sink);
  }

  private addBackward(edge: number, first: number, last: number, sink: ArcSink): void {
    if (this.repeats[edge]) return;
    if (edge + 1 < last) this.addJoin(edge + 2, edge + 1, edge + 1, edge, sink);
    this.addSide(edge + 1, edge, first, last, sink);
    if (edge === first) this.addJoin(edge + 1, edge, edge, edge + 1, sink);
  }

  /** On the right of the edge between two neighbouring vertices, of a chain that has at least those from `first` to `last`. */
  private addSide(from: number, to: number, first: number, last: number, sink: ArcSink): void {
    const { map, cos, sin, offset } = this;
    map.centerOn(from);
    const edge = map.load(this.edge, from, to);
    // Past the centre of a bend, no point has the edge as its nearest.
    const scale = cos + edge.curvature * sin;
    if (edge.last === 0 || (scale <= 0 && offset.fitError === 0)) return;
    const id = Math.min(from, to);
    const likely = [id > first ? id - 1 : -1, id + 1 < last ? id + 1 : -1];
    const curve = offset.fitError > 0 ? this.sideCurve(from, to) : undefined;
    const sweep = edge.lengthTo(edge.last) * edge.tightness;
    if (curve && scale < this.bendMargin(edge)) {
      // The true bend differs a little from the map's. In doubt, the side is kept whole.
      if (scale > -this.bendMargin(edge)) fitArcs((turn) => curve(turn / sweep), 0, sweep, offset.fitError, sink);
      return;
    }
    const start = edge.start.times(cos).add(edge.normal, -sin);
    this.addArc(start, edge.heading, (edge.curvature * cos - sin) / scale, sweep, edge, [id], likely, curve, sink);
  }

  private bendMargin({ curvature }: ArcFrame): number {
    const { mostStretch, leastStretch } = this.offset.metric;
    return Math.min(0.5, 3 * (mostStretch / leastStretch - 1) * (this.offset.width + Math.abs(curvature * this.sin)));
  }

  /** Round the vertex between the edge that arrives from `before` and the one that leaves `from` for `after`. */
  private addJoin(before: number, vertex: number, from: number, after: number, sink: ArcSink): void {
    const { cos, sin, offset } = this;
    const center = Vec3.at(this.chains.coords, vertex);
    const back = this.headingOf(vertex, before);
    const onward = this.headingOf(from, after);
    const arriving = back ? back.times(-1) : center.perpendicular().times(before < vertex ? 1 : -1);
    const right = arriving.cross(center);
    const ahead = back && onward ? arriving.dot(onward) : -1;
    const leftward = back && onward ? -right.dot(onward) : 0;
    const sweep = ahead < 0 && Math.abs(leftward) < U_TURN ? Math.PI : Math.atan2(leftward, ahead);
    if (!(sweep * sin > ROUNDING)) return;
    this.map.centerOn(vertex);
    const own = [Math.min(before, vertex), Math.min(from, after)];
    const isHarmless = offset.width < NARROW && !this.chains.curvatures;
    const curve =
      offset.fitError > 0
        ? (share: number): Vec3 => offset.metric.advance(center, right.advanced(arriving, share * sweep), offset.width)
        : undefined;
    this.addArc(
      center.times(cos).add(right, sin),
      arriving,
      cos / sin,
      sweep,
      undefined,
      isHarmless ? own : NONE,
      isHarmless ? NONE : own,
      curve,
      sink,
    );
  }

  /** The unit heading on the ground from a vertex along the edge to its neighbour. Nothing if the edge is a point. */
  private headingOf(from: number, to: number): Vec3 | undefined {
    const { start, heading, last } = this.aimAt(this.edge, from, to);
    if (last === 0) return undefined;
    return this.offset.fitError > 0 ? this.offset.metric.groundStep(start, heading).normalize() : Vec3.of(heading);
  }

  private aimAt(frame: ArcFrame, from: number, to: number): ArcFrame {
    const { coords, curvatures } = this.chains;
    if (from < to) return frame.load(coords, curvatures, from);
    return frame.set(frame.start.load(coords, from), frame.end.load(coords, to), curvatures ? 0 - curvatures[to] : 0);
  }

  /** The true side of an edge on an ellipsoid, by the share of the way along it. */
  private sideCurve(from: number, to: number): Curve {
    const { metric, width } = this.offset;
    const frame = this.aimAt(this.trueEdge, from, to);
    const length = frame.lengthTo(frame.last);
    return (share) => {
      const parameter = frame.parameterAt(share * length);
      const point = frame.pointAt(parameter, Vec3.scratch());
      const heading = metric.groundStep(point, frame.headingAt(parameter, Vec3.scratch()));
      return metric.advance(point, heading.cross(point).normalize(), width);
    };
  }

  /** Clips an arc on the map, a quarter turn at a time, and adds what is left: of the arc itself, or of the true `curve`. */
  private addArc(
    start: Vec3,
    heading: Vec3,
    curvature: number,
    sweep: number,
    source: ArcFrame | undefined,
    harmless: readonly number[],
    likely: readonly number[],
    curve: Curve | undefined,
    sink: ArcSink,
  ): void {
    const { arc } = this;
    const tightness = Math.sqrt(1 + curvature * curvature);
    const count = Math.ceil(sweep / QUARTER_TURN);
    const step = sweep / count;
    arc.launch(start, heading, curvature, Math.tan(step / 2) / tightness);
    for (let i = 0; i < count; i++) {
      if (i > 0) arc.launch(Vec3.of(arc.end), arc.headingAt(arc.last, Vec3.scratch()), curvature, arc.last);
      this.clipper.clip(arc, source, harmless, likely, (low, high) => {
        if (!curve) this.addExact(low, high, sink);
        else
          fitArcs(
            (turn) => curve(turn / sweep),
            i * step + tightness * arc.lengthTo(low),
            i * step + tightness * arc.lengthTo(high),
            this.offset.fitError,
            sink,
          );
      });
    }
  }

  private addExact(low: number, high: number, sink: ArcSink): void {
    const { arc, lastEnd } = this;
    if (high - low < ROUNDING) return;
    const [start, end] = [arc.pointAt(low, Vec3.scratch()), arc.pointAt(high, Vec3.scratch())];
    // Two arcs that cross were each cut a hair late. Ending one where the other starts keeps them in one chain.
    const followsOn =
      lastEnd.chordSquaredTo(start) < MINIMUM_RESOLUTION_SQUARED && Math.abs(arc.sideOf(lastEnd)) < 2 * ROUNDING;
    sink.addArc(followsOn ? Vec3.of(lastEnd) : start, end, arc.curvature);
    lastEnd.copy(end);
  }
}

const NONE: readonly number[] = [];

function findRepeats({ coords, curvatures, starts, count }: Chains): Uint8Array {
  const repeats = new Uint8Array(coords.length / 3);
  if (count > 1) return repeats;
  const firsts = firstOccurrences(coords, starts[1] - 2, 3, 9);
  for (const [edge, first] of firsts.entries()) {
    const curvesAlike =
      !curvatures || (curvatures[first] === curvatures[edge] && curvatures[first + 1] === curvatures[edge + 1]);
    if (first !== edge && curvesAlike) repeats[edge] = 1;
  }
  return repeats;
}
