// Exact work on a flat map. Points are interleaved x and y, and are known by their numbers.

import { orient2d } from 'robust-predicates';
import { BOX, BoxTree, searchBox } from '../../engine/outline/box-tree.js';

/** 1 if `c` is on the left of the way from `a` to `b`, −1 if on the right, and 0 if in line. */
export function turnOf(points: Float64Array, a: number, b: number, c: number): number {
  return (
    0 -
    Math.sign(
      orient2d(points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1], points[2 * c], points[2 * c + 1]),
    )
  );
}

/** Whether `c` and `d` are strictly on opposite sides of the line through `a` and `b`. */
export const liesAcross = (points: Float64Array, a: number, b: number, c: number, d: number): boolean =>
  turnOf(points, a, b, c) * turnOf(points, a, b, d) < 0;

/** Finds segments by their boxes. There must be one. */
export class SegmentSearch {
  private readonly tree: BoxTree;
  private readonly query = new Float64Array(BOX);

  constructor(points: Float64Array, from: readonly number[], to: readonly number[]) {
    const boxes = new Float64Array(BOX * from.length);
    for (const [k, a] of from.entries())
      setBox(boxes, BOX * k, points[2 * a], points[2 * a + 1], points[2 * to[k]], points[2 * to[k] + 1]);
    this.tree = new BoxTree(boxes, from.length);
  }

  /** Visits the segments whose boxes meet the one with these opposite corners. */
  inBox(x0: number, y0: number, x1: number, y1: number, visit: (segment: number) => void): void {
    setBox(this.query, 0, x0, y0, x1, y1);
    searchBox(this.tree, this.query, visit);
  }
}

function setBox(boxes: Float64Array, at: number, x0: number, y0: number, x1: number, y1: number): void {
  boxes[at] = Math.min(x0, x1);
  boxes[at + 1] = Math.min(y0, y1);
  boxes[at + 3] = Math.max(x0, x1);
  boxes[at + 4] = Math.max(y0, y1);
}

/** Closed walks between points with whole coordinates, whose steps meet only at those points. */
export class PlanarGraph {
  /** Each distinct step, the way that it was first taken, and how many more times it is taken that way than back. */
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly counts: number[] = [];
  /** The steps that start or end at each point. */
  private readonly stepsAt: number[][] = [];

  constructor(private readonly points: Float64Array) {}

  addStep(from: number, to: number): void {
    if (from === to) return;
    let step = this.stepsAt[from]?.find((other) => this.from[other] + this.to[other] === from + to);
    if (step === undefined) {
      step = this.from.push(from) - 1;
      this.to.push(to);
      this.counts.push(0);
      for (const point of [from, to]) if (!this.stepsAt[point]?.push(step)) this.stepsAt[point] = [step];
    }
    this.counts[step] += this.from[step] === from ? 1 : -1;
  }

  /** The simple rings round all that the walks wind round counter-clockwise, with that on their left. */
  rings(): number[][] {
    const leaving = this.boundarySteps();
    const rings: number[][] = [];
    for (const [start, ends] of leaving) {
      while (ends.length > 0) {
        // A loop is pinched off wherever the walk comes back to a point.
        const open: number[] = [];
        const places = new Map<number, number>();
        for (const point of this.walkFrom(start, ends[0], leaving)) {
          const place = places.get(point);
          if (place !== undefined && open[place] === point) rings.push([...open.splice(place), point]);
          places.set(point, open.push(point) - 1);
        }
      }
    }
    return rings;
  }

  /** For each point, where the steps lead that have the inside on their left alone. */
  private boundarySteps(): Map<number, number[]> {
    const { from, to, counts } = this;
    const leaving = new Map<number, number[]>();
    if (from.length === 0) return leaving;
    const search = new SegmentSearch(this.points, from, to);
    for (let step = 0, left = 0; step < from.length; step++) {
      const goesOn = step > 0 && from[step] === to[step - 1] && this.stepsAt[from[step]].length === 2;
      if (!goesOn) left = this.windingLeftOf(step, search);
      if (left > 0 === left - counts[step] > 0) continue;
      const [start, end] = left > 0 ? [from[step], to[step]] : [to[step], from[step]];
      if (!leaving.get(start)?.push(end)) leaving.set(start, [end]);
    }
    return leaving;
  }

  /** Counts the steps that cross the ray northward from just east of the step's middle. */
  private windingLeftOf(step: number, search: SegmentSearch): number {
    const { points, from, to, counts } = this;
    const x = (points[2 * from[step]] + points[2 * to[step]]) / 2;
    const y = (points[2 * from[step] + 1] + points[2 * to[step] + 1]) / 2;
    let winding = 0;
    search.inBox(x, y, x, Infinity, (other) => {
      const [a, b] = [2 * from[other], 2 * to[other]];
      const westward = +(points[a] > x) - +(points[b] > x);
      if (other !== step && westward * orient2d(points[a], points[a + 1], points[b], points[b + 1], x, y) < 0)
        winding += westward * counts[other];
    });
    // The ray starts on the left of a step that runs east or due south.
    const startsLeft = (points[2 * to[step]] - x || y - points[2 * to[step] + 1]) > 0;
    return startsLeft ? winding : winding + counts[step];
  }

  /** The points round the face on the left of a step, back to its start. It uses up their steps. */
  private walkFrom(start: number, second: number, leaving: Map<number, number[]>): number[] {
    const { points } = this;
    const walk = [start];
    for (let from = start, at = second; ; ) {
      walk.push(at);
      const ends = leaving.get(at) as number[];
      const next = ends.reduce((best, end) =>
        (turnOf(points, from, at, end) - turnOf(points, from, at, best) || turnOf(points, at, best, end)) > 0
          ? end
          : best,
      );
      ends.splice(ends.indexOf(next), 1);
      if (at === start && next === second) return walk;
      [from, at] = [at, next];
    }
  }
}
