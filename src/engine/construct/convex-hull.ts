// Quickhull, for arcs as well as points. A common tangent of two curves is closed in on, which doubles its digits at each step.

import { ArcFrame } from '../arc/arc-frame.js';
import { touches } from '../arc/contact.js';
import { PolygonRegion } from '../kinds/polygon/polygon-region.js';
import { signedArea } from '../kinds/polygon/ring-sides.js';
import { MINIMUM_RESOLUTION, MINIMUM_RESOLUTION_SQUARED } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Metric } from '../metric/metric.js';
import { GEODESIC_TOLERANCE } from '../metric/metric.js';
import { Chains, eachChain, joinChains, lineThrough } from '../outline/chains.js';
import { flatten } from '../outline/flatten.js';
import { Boundary, boundaryOf, NO_CHAINS } from '../overlay/boundary.js';
import type { Region } from '../region/region.js';
import { partsWhere, unionOf } from '../region/union-region.js';
import { holdingHemisphere } from './hemisphere.js';

/** A point of the input; `edge` is the curved edge that it lies within, or −1. */
interface Corner {
  readonly point: Vec3;
  readonly edge: number;
}

/** The hull's side between two corners, on the right of which lie the `items`: vertex numbers, and the complements of curved edges'. */
interface Side {
  readonly from: Corner;
  readonly to: Corner;
  readonly items: readonly number[];
}

/** What sticks out by less than this is on the hull already. */
const FLUSH = MINIMUM_RESOLUTION / 10;
/** Far from the centre of a wide hull, the first rounds only halve the error of a tangent. */
const MOST_TANGENT_ROUNDS = 64;
/** On an ellipsoid, curves are followed to this share of the size of the whole. */
const FLATTENED_SHARE = 1e-6;

/** The piece of a geodesic that a point is abreast of. */
function nearestOf(way: readonly ArcFrame[], point: Vec3): ArcFrame {
  let [low, high] = [0, way.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (point.dot(way[middle].heading) > 0) low = middle;
    else high = middle - 1;
  }
  return way[low];
}

class HullBuilder {
  private readonly frame = new ArcFrame();
  private readonly point = Vec3.scratch();
  private readonly items: number[] = [];
  /** Seen from the centre, great circles are straight on the plane that touches the sphere here. */
  private pole = Vec3.scratch();

  constructor(
    private readonly chains: Chains,
    private readonly metric: Metric,
  ) {
    for (let vertex = 0; 3 * vertex < chains.coords.length; vertex++) {
      this.items.push(vertex);
      if (chains.curvatures?.[vertex]) this.items.push(~vertex);
    }
  }

  /** The pole of a hemisphere that holds everything, if there is one. */
  findPole(): Vec3 | undefined {
    const { cap, coords } = this.chains;
    const farthest = (way: Vec3): Vec3 => this.best(this.items, (item) => this.farthestOf(item, way).dot(way)).point;
    // Geodesics stray from great circles by a share of this, which near the rim could take them round the other side.
    const margin = Math.min(this.metric.mostStretch / this.metric.leastStretch - 1, 0.1);
    const pole = cap.isWhole ? holdingHemisphere(farthest, Vec3.at(coords, 0), margin) : cap.center;
    if (pole) this.pole = pole;
    return pole;
  }

  /** A ring, or a line or a point if there is no more to the hull. */
  build(): Chains {
    const across = this.pole.perpendicular();
    const [[from, to]] = [across, this.pole.cross(across)]
      .map((way) =>
        [way, way.times(-1)].map((out) =>
          this.best(this.items, (item) => this.heightOf(this.tangentOf(item, out), out)),
        ),
      )
      .sort((a, b) => b[0].point.chordSquaredTo(b[1].point) - a[0].point.chordSquaredTo(a[1].point));
    if (from.point.chordSquaredTo(to.point) <= MINIMUM_RESOLUTION_SQUARED) return lineThrough([from.point]);
    const ring = new Chains(16, 1);
    ring.add(from.point, 0);
    const waiting: Side[] = [
      { from: to, to: from, items: this.items },
      { from, to, items: this.items },
    ];
    // The curved edge that the ring last ran along, and has yet to add, up to this point.
    let open: Corner | undefined;
    const close = (): void => {
      if (open) ring.add(open.point, 0, Math.abs((this.chains.curvatures as Float64Array)[open.edge]));
    };
    for (let side = waiting.pop(); side; side = waiting.pop()) {
      const edge = this.divide(side, waiting);
      if (edge === undefined) continue;
      if (edge !== open?.edge) close();
      open = edge >= 0 ? { point: side.to.point, edge } : undefined;
      if (edge < 0) for (const { end, curvature } of this.wayOf(side)) ring.add(end, 0, curvature);
    }
    close();
    ring.endRing();
    return ring.finish();
  }

  /** Puts the side's two halves on the stack. If it is final, returns the curved edge that it runs along instead, or −1. */
  private divide(side: Side, waiting: Side[]): number | undefined {
    const { from, to } = side;
    const way = this.wayOf(side);
    const flush = way.length > 1 || way[0].curvature !== 0 ? 2 * GEODESIC_TOLERANCE : FLUSH;
    const outward = way[0].normal.times(-1);
    const items: number[] = [];
    const peak = this.best(side.items, (item) => {
      const point = this.tangentOf(item, outward);
      const beyond = -nearestOf(way, point).sideOf(point);
      if (!(beyond > flush)) return -Infinity;
      items.push(item);
      return beyond / point.dot(this.pole);
    });
    const edge = items.length === 0 ? Math.max(from.edge, to.edge) : peak.edge;
    if (edge >= 0 && this.runsAlong(side, edge) && !items.some((item) => this.pokesOut(item, way[0]))) return edge;
    if (items.length === 0) return -1;
    waiting.push({ from: peak, to, items }, { from, to: peak, items });
    return undefined;
  }

  /** Whether an item has a point that is beyond both the chord and the circle of the edge that `runsAlong` last looked at. */
  private pokesOut(item: number, chord: ArcFrame): boolean {
    const { coords, curvatures } = this.chains;
    const points = [Vec3.at(coords, item < 0 ? ~item : item)];
    if (item < 0) {
      const arc = new ArcFrame().load(coords, curvatures, ~item).meet(this.frame);
      if (arc.extreme > 0 && arc.extreme < arc.last) points.push(arc.pointAt(arc.extreme, Vec3.scratch()));
    }
    return points.some(
      (point) => chord.sideOf(point) < 0 && this.frame.sideOf(point) * Math.sign(this.frame.curvature) < -FLUSH,
    );
  }

  private runsAlong({ from, to }: Side, edge: number): boolean {
    const frame = this.frame.load(this.chains.coords, this.chains.curvatures, edge);
    if (!touches(frame, from.point, FLUSH)) return false;
    const start = frame.foot;
    return touches(frame, to.point, FLUSH) && frame.foot > start === frame.curvature > 0;
  }

  /** The shortest way between a side's corners. */
  private wayOf({ from, to }: Side): ArcFrame[] {
    if (this.metric === ANGULAR) return [new ArcFrame().set(from.point, to.point, 0)];
    const { coords, curvatures, edgeCount } = this.metric.follow(
      lineThrough([from.point, to.point]),
      GEODESIC_TOLERANCE,
    );
    return Array.from({ length: edgeCount }, (_, edge) => new ArcFrame().load(coords, curvatures, edge));
  }

  /** The corner with the highest score. `score` must leave the item's point in `this.point`. */
  private best(items: readonly number[], score: (item: number) => number): Corner {
    const point = Vec3.scratch();
    let [edge, highest] = [-1, -Infinity];
    for (const item of items) {
      const own = score(item);
      if (own <= highest) continue;
      highest = own;
      edge = item < 0 ? ~item : -1;
      point.copy(this.point);
    }
    return { point, edge };
  }

  private heightOf(point: Vec3, way: Vec3): number {
    return point.dot(way) / point.dot(this.pole);
  }

  /** The item's point that lies farthest along a vector. */
  private farthestOf(item: number, way: Vec3): Vec3 {
    const { coords, curvatures } = this.chains;
    if (item >= 0) return this.point.load(coords, item);
    const frame = this.frame.load(coords, curvatures, ~item);
    const { start, end, extreme, last } = frame.solve(frame.start, way, 0, 0);
    const corner = end.minus(start).dot(way) > 0 ? end : start;
    const isWithin = extreme > 0 && extreme < last && frame.pointAt(extreme, this.point).minus(corner).dot(way) >= 0;
    return isWithin ? this.point : this.point.copy(corner);
  }

  /** Likewise for the greatest `heightOf`, which is where a great circle touches the item. */
  private tangentOf(item: number, way: Vec3): Vec3 {
    if (item >= 0) return this.farthestOf(item, way);
    const { start, end } = this.frame.load(this.chains.coords, this.chains.curvatures, ~item);
    let height = Math.max(this.heightOf(start, way), this.heightOf(end, way));
    for (let round = 0; round < MOST_TANGENT_ROUNDS; round++) {
      const higher = this.heightOf(this.farthestOf(item, way.plus(this.pole, -height)), way);
      if (!(higher > height)) break;
      height = higher;
    }
    return this.point;
  }
}

/** The least convex set that holds the region: the whole sphere, unless an open hemisphere holds it. */
export function convexHullOf(region: Region, metric: Metric): Boundary {
  const all = joinChains(region.parts.map(({ outline }) => outline.chains));
  // There is no formula for where a geodesic touches an arc, so on an ellipsoid points stand for the arcs.
  const tolerance = Math.max(MINIMUM_RESOLUTION, FLATTENED_SHARE * Math.min(1, region.cap.radius));
  const chains = metric === ANGULAR ? all : flatten(all, tolerance, metric.mostStretch / metric.leastStretch - 1);
  const builder = new HullBuilder(chains, metric);
  const pole = chains.count > 0 ? builder.findPole() : undefined;
  if (!pole || region.holds(pole.times(-1))) return new Boundary(NO_CHAINS, { fills: () => !region.isEmpty });
  const hull = new PolygonRegion(builder.build(), false);
  // The overlay turns a hull with no area into a line or a point.
  const { rings, lines } = boundaryOf(hull);
  if (rings.count === 0) return new Boundary(NO_CHAINS, hull, lines, lines.count > 0 ? [] : [hull.cap.center]);
  if (metric === ANGULAR) return new Boundary(rings, hull, lines);
  // This gives areas their curves back.
  const whole = boundaryOf(unionOf([hull, partsWhere(region, ({ dimension }) => dimension === 2)]));
  const shells = eachChain(whole.rings).filter((ring) => whole.rings.count === 1 || signedArea(ring) > 0);
  return new Boundary(shells.length > 0 ? joinChains(shells) : rings, hull, lines);
}
