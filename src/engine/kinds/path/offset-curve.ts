import { IntList } from '../../../util/arrays.js';
import { firstOccurrences } from '../../../util/repeats.js';
import { ArcFrame, launch } from '../../arc/arc-frame.js';
import type { ArcSink } from '../../arc/fit.js';
import { FULL_TURN, QUARTER_TURN } from '../../math/angles.js';
import { MINIMUM_RESOLUTION_SQUARED, ROUNDING } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { RIGHT } from '../../overlay/arrangement.js';
import { ArcClipper } from './arc-clipper.js';
import { aimAlong, GroundCurve } from './ground-curve.js';
import { LocalSphere } from './local-sphere.js';
import { NearCurve } from './near-curve.js';
import type { Offset } from './offset.js';

/** Headings that differ from opposite by less than this make a U-turn, which is rounded on both sides. */
const U_TURN = 1e-9;
/** A sliver of a ring may be twisted by about the snap. So a corner that is this sharp is rounded whichever way it seems to turn. */
const SHARP = 0.5;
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
  /** Only on an ellipsoid. */
  private readonly ground: GroundCurve | undefined;
  private readonly near: NearCurve | undefined;
  /** Whether the arc in hand is too far from true on the map for `near`. */
  private isFitted = false;
  private readonly arc = new ArcFrame();
  private readonly lastEnd = Vec3.scratch();
  private readonly point = Vec3.scratch();
  private readonly back = Vec3.scratch();
  private readonly onward = Vec3.scratch();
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
    this.ground = offset.fitError > 0 ? new GroundCurve(chains, offset) : undefined;
    this.near = this.ground && new NearCurve(this.map, offset);
    this.cos = Math.cos(offset.width);
    this.sin = Math.sin(offset.width);
  }

  /** All the way round a line or a point. */
  addAround(chain: number, sink: ArcSink): void {
    const first = this.chains.starts[chain];
    const last = this.chains.starts[chain + 1] - 1;
    for (let edge = first; edge < last; edge++) this.addForward(edge, first, last, sink);
    for (let edge = last - 1; edge >= first; edge--) this.addBackward(edge, first, last, sink);
  }

  /** The share of `addAround` that belongs to one edge. */
  addBeside(edge: number, sink: ArcSink): void {
    const chain = this.chains.chainOf(edge);
    const first = this.chains.starts[chain];
    const last = this.chains.starts[chain + 1] - 1;
    this.addForward(edge, first, last, sink);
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
      this.addJoin(from, from + step, next, next + step, sink, SHARP);
    }
  }

  private addForward(edge: number, first: number, last: number, sink: ArcSink): void {
    if (this.repeats[edge]) return;
    this.addSide(edge, edge + 1, first, last, sink);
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
    const { map, cos, sin, clipper } = this;
    map.centerOn(from);
    const edge = map.load(this.edge, from, to);
    if (edge.last === 0) return;
    const sweep = edge.lengthTo(edge.last) * edge.tightness;
    // Past the centre of a bend, no point has the edge as its nearest.
    const scale = cos + edge.curvature * sin;
    this.isFitted = scale < 0.9 || !this.near?.suits(edge);
    const doubt = this.ground && this.isFitted ? this.ground.aimAtSide(from, to, sweep) : 0;
    if (scale <= doubt) {
      if (scale > -doubt) this.ground?.addStretch(0, sweep, sink);
      return;
    }
    const id = Math.min(from, to);
    clipper.expect(edge, id, id, Math.max(id - 1, first), Math.min(id + 1, last - 1));
    this.point.set(0, 0, 0).add(edge.start, cos).add(edge.normal, -sin);
    this.addArc(this.point, edge.heading, (edge.curvature * cos - sin) / scale, sweep, sink);
  }

  /** Round the vertex between the edge that arrives from `before` and the one that leaves `from` for `after`. A right turn within `uTurn` of straight back is rounded the long way. */
  private addJoin(before: number, vertex: number, from: number, after: number, sink: ArcSink, uTurn = U_TURN): void {
    const { cos, sin, back, onward, point, clipper } = this;
    const isCorner = this.findHeading(vertex, before, back) && this.findHeading(from, after, onward);
    this.map.centerOn(vertex);
    const { x, y, z } = this.map.center;
    if (!isCorner) back.copy(this.map.center.perpendicular().times(before < vertex ? -1 : 1));
    const right = point.set(y * back.z - z * back.y, z * back.x - x * back.z, x * back.y - y * back.x);
    const ahead = isCorner ? -back.dot(onward) : -1;
    const leftward = isCorner ? -right.dot(onward) : 0;
    const turn = Math.atan2(leftward, ahead);
    const sweep = turn < uTurn - Math.PI ? turn + FULL_TURN : turn;
    if (!(sweep * sin > ROUNDING)) return;
    const arriving = onward.set(-back.x, -back.y, -back.z);
    this.isFitted = !this.near?.suits(undefined);
    if (this.isFitted) this.ground?.aimAtJoin(this.map.center, right, arriving);
    const last = Math.min(before, vertex);
    const next = Math.min(from, after);
    if (this.offset.width < NARROW && !this.chains.curvatures) clipper.expect(undefined, last, next, -1, -1);
    else clipper.expect(undefined, -1, -1, last, next);
    this.addArc(
      point.set(x * cos + right.x * sin, y * cos + right.y * sin, z * cos + right.z * sin),
      arriving,
      cos / sin,
      sweep,
      sink,
    );
  }

  /** Writes the unit heading on the ground from a vertex along the edge to its neighbour. False if the edge is a point. */
  private findHeading(from: number, to: number, out: Vec3): boolean {
    const { start, heading, last } = aimAlong(this.edge, this.chains, from, to);
    out.copy(this.ground && last > 0 ? this.offset.metric.groundStep(start, heading).normalize() : heading);
    return last > 0;
  }

  /** Clips an arc on the map, a quarter turn at a time, and adds what is left: of the arc itself, or of the curve on the ground. */
  private addArc(start: Vec3, heading: Vec3, curvature: number, sweep: number, sink: ArcSink): void {
    const { arc, ground } = this;
    const tightness = Math.sqrt(1 + curvature * curvature);
    const count = Math.ceil(sweep / QUARTER_TURN);
    const step = sweep / count;
    for (let i = 0; i < count; i++) {
      launch(
        arc,
        i > 0 ? arc.end : start,
        i > 0 ? arc.headingAt(arc.last, this.back) : heading,
        curvature,
        Math.tan(step / 2) / tightness,
      );
      const kept = this.clipper.clip(arc, this.isFitted);
      for (let k = 0; k < kept.length; k += 2) {
        if (!this.isFitted) this.near?.addStretch(arc, kept[k], kept[k + 1], sink);
        else if (ground)
          ground.addStretch(
            i * step + tightness * arc.lengthTo(kept[k]),
            i * step + tightness * arc.lengthTo(kept[k + 1]),
            sink,
          );
        else if (kept[k + 1] - kept[k] >= ROUNDING) this.addExact(kept[k], kept[k + 1], sink);
      }
    }
  }

  private addExact(low: number, high: number, sink: ArcSink): void {
    const { arc, lastEnd, point } = this;
    // Two arcs that cross were each cut a hair late. Ending one where the other starts keeps them in one chain.
    const isNear = lastEnd.chordSquaredTo(arc.pointAt(low, point)) < MINIMUM_RESOLUTION_SQUARED;
    if (isNear && Math.abs(arc.sideOf(lastEnd)) < 2 * ROUNDING) point.copy(lastEnd);
    sink.addArc(point, arc.pointAt(high, lastEnd), arc.curvature);
  }
}

function findRepeats({ coords, curvatures, starts, count }: Chains): Uint8Array {
  const repeats = new Uint8Array(coords.length / 3);
  if (count > 1) return repeats;
  const firsts = firstOccurrences(coords, starts[1] - 2, 3, 9);
  for (let edge = 0; edge < firsts.length; edge++) {
    const first = firsts[edge];
    const curvesAlike =
      !curvatures || (curvatures[first] === curvatures[edge] && curvatures[first + 1] === curvatures[edge + 1]);
    if (first !== edge && curvesAlike) repeats[edge] = 1;
  }
  return repeats;
}
