import { firstOccurrences } from '../../../util/repeats.js';
import type { Arc } from '../../arc/arc.js';
import { closestApproach, contacts, farApart } from '../../arc/arc-pair.js';
import { MINIMUM_RESOLUTION, ROUNDING } from '../../math/resolution.js';
import { chordOf, type Vec3 } from '../../math/vec3.js';
import { ChordLimit, type EdgeOutline } from '../../outline/outline.js';
import type { Offset } from './offset.js';

/** From the start to each vertex: the angle travelled, and the angle turned through either way, its own turn included. */
function runningTotals(line: EdgeOutline): { travelled: Float64Array; turned: Float64Array } {
  const [travelled, turned] = [new Float64Array(line.count + 1), new Float64Array(line.count + 1)];
  let before: Arc | undefined;
  let id = 0;
  for (const segment of line.arcs()) {
    if (before) turned[id] += before.axis.angleTo(segment.axis);
    travelled[id + 1] = travelled[id] + segment.sweep;
    turned[id + 1] = turned[id];
    id++;
    before = segment;
  }
  return { travelled, turned };
}

const MOST_KEPT_CAPSULES = 256;
const NONE: readonly Arc[] = [];

/**
 * The edge of a path of some width, segment by segment and on demand. Each arc is cut by whichever segments cover it,
 * and dropped as soon as nothing is left, so a track that stands still or runs laps costs about as much as a straight one.
 */
export class PathRim {
  private readonly exposed: (readonly Arc[] | undefined)[];
  private readonly capsules = new Map<number, Arc[]>();
  /** For each segment but the last, the first that has the same ends and the same vertex after it. */
  private readonly twins: Int32Array;
  /** A point nearer than this to the centre line is not on the edge. */
  private readonly covered: number;
  private readonly totals: { travelled: Float64Array; turned: Float64Array };
  /** A stretch that turns by less than this cannot cover its own edge. */
  private readonly harmlessTurn: number;

  constructor(
    private readonly line: EdgeOutline,
    private readonly offset: Offset,
  ) {
    this.exposed = new Array(line.count);
    this.twins = firstOccurrences(line.chains.coords, line.count - 1, 3, 9);
    this.covered = offset.width - MINIMUM_RESOLUTION / 2 - 2 * offset.fitError;
    this.totals = runningTotals(line);
    this.harmlessTurn = Math.sqrt((offset.width - this.covered) / Math.tan(offset.width));
  }

  /** The two sides of a segment, the joint or round end after it, and for the first segment the round end before it. */
  arcsOf(id: number): readonly Arc[] {
    if (this.isRepeat(id)) return NONE;
    const { offset, line } = this;
    const segment = line.arc(id);
    const arcs = [...offset.side(segment), ...offset.side(segment.reversed())];
    if (id === 0) arcs.push(...this.roundEnd(segment.reversed()));
    if (id === line.count - 1) arcs.push(...this.roundEnd(segment));
    else {
      const [vertex, next] = [segment.end, line.arc(id + 1)];
      const [before, after] = [segment.headingAt(vertex), next.headingAt(vertex)];
      const turnsLeft = segment.axis.dot(after) >= 0;
      arcs.push(
        ...(turnsLeft ? offset.bend(vertex, before, after) : offset.bend(vertex, after.times(-1), before.times(-1))),
      );
    }
    return arcs.filter(({ start, end }) => start.chordSquaredTo(end) > ROUNDING ** 2);
  }

  /** What no part of the path covers of `arcsOf`. */
  exposedArcsOf(id: number): readonly Arc[] {
    if (!this.exposed[id]) {
      const kept: Arc[] = [];
      const pending = [...this.arcsOf(id)];
      for (let arc = pending.pop(); arc; arc = pending.pop()) {
        const rest = this.cutOnce(arc, id);
        if (rest) pending.push(...rest);
        else kept.push(arc);
      }
      this.exposed[id] = kept.length > 0 ? kept.slice() : NONE;
    }
    return this.exposed[id];
  }

  /** A later lap adds nothing to the outline. */
  private isRepeat(id: number): boolean {
    return id < this.twins.length && this.twins[id] !== id;
  }

  private areInLine(a: number, b: number): boolean {
    const { travelled, turned } = this.totals;
    const [first, last] = [Math.min(a, b), Math.max(a, b) + 1];
    return turned[last] - turned[first] < this.harmlessTurn && travelled[last] - travelled[first] < 1;
  }

  private roundEnd(segment: Arc): Arc[] {
    const heading = segment.headingAt(segment.end);
    return this.offset.bend(segment.end, heading, heading.times(-1));
  }

  /** What is left of the arc after one segment has covered some of it; nothing if none does. */
  private cutOnce(arc: Arc, own: number): Arc[] | undefined {
    const { line, covered } = this;
    const { leastStretch, mostStretch } = this.offset.metric;
    const middle = arc.midpoint;
    const deep = covered / mostStretch - arc.length / 2;
    if (deep > 0 && line.anyWithin(middle, ChordLimit.of(deep)) >= 0) return [];

    const overMiddle = line.anyWithin(middle, ChordLimit.of(covered / mostStretch));
    let rest = overMiddle >= 0 ? this.cut(arc, overMiddle) : undefined;
    if (rest) return rest;
    line.near(arc, {
      reach: chordOf(covered / leastStretch),
      visit: (id) => {
        if (id !== own && !this.isRepeat(id) && !this.areInLine(id, own)) rest = this.cut(arc, id);
        return rest !== undefined;
      },
    });
    return rest;
  }

  private cut(arc: Arc, id: number): Arc[] | undefined {
    const segment = this.line.arc(id);
    const { metric, fitError } = this.offset;
    if (closestApproach(arc, segment).angle * metric.leastStretch >= this.covered) return undefined;
    const tolerance = ROUNDING + fitError;
    const stops = this.capsuleOf(id, segment).flatMap((rim) =>
      farApart(arc, rim, tolerance) ? [] : contacts(arc, rim, tolerance),
    );
    const pieces = arc.splitAt(stops.map((stop) => arc.nearestPoint(stop)));
    const isExposed = (point: Vec3): boolean => metric.distance(metric.foot(segment, point), point) >= this.covered;
    const rest = pieces.filter((piece) => isExposed(piece.midpoint));
    return rest.length === pieces.length ? undefined : rest.filter((piece) => piece.length > ROUNDING);
  }

  /** The whole edge round one segment. */
  private capsuleOf(id: number, segment: Arc): Arc[] {
    let capsule = this.capsules.get(id);
    if (!capsule) {
      if (this.capsules.size === MOST_KEPT_CAPSULES) this.capsules.clear();
      capsule = [segment, segment.reversed()].flatMap((way) => [...this.offset.side(way), ...this.roundEnd(way)]);
      this.capsules.set(id, capsule);
    }
    return capsule;
  }
}
