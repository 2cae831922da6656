import geographiclib from 'geographiclib-geodesic';
import type { Arc } from '../arc/arc.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import type { ArcTree } from '../outline/arc-tree.js';
import type { Chains } from '../outline/chains.js';
import { alongGeodesics } from './along-geodesics.js';
import { azimuthAt, headingAt } from './azimuth.js';
import { searchFromAfar } from './from-afar.js';
import type { BoundedSearch, Course, Metric } from './metric.js';

const { Geodesic } = geographiclib;
const { WGS84 } = geographiclib.Constants;

/** An arc is searched in steps of at most this turn, each taken to have at most one nearest point. */
const WIDEST_DIP = 0.4;
const NARROWEST_DIP = 0.025;
const MOST_REFINEMENTS = 40;
/** Within this squared chord (64 km on the Earth), a geodesic is its chord bent into a circle, to well under 1 µm. */
const SHORT = 1e-4;

const degrees = (radians: number): number => radians / RADIANS_PER_DEGREE;

/** Where a function that falls from positive at `low` to negative at `high` is zero: false position, with the Illinois rule. */
function findZero(measure: (at: number) => number, low: number, atLow: number, high: number, atHigh: number): number {
  let [kept, atKept, latest, atLatest] = [low, atLow, high, atHigh];
  for (
    let round = 0;
    round < MOST_REFINEMENTS && Math.abs(atLatest) > ROUNDING && Math.abs(latest - kept) > ROUNDING;
    round++
  ) {
    const next = (kept * atLatest - latest * atKept) / (atLatest - atKept);
    const atNext = measure(next);
    if (atNext * atLatest < 0) [kept, atKept] = [latest, atLatest];
    else atKept /= 2;
    [latest, atLatest] = [next, atNext];
  }
  return latest;
}

/**
 * Shortest paths on an ellipsoid, in units of its mean radius. A direction is read as the surface's normal, so that its
 * latitude is the geodetic one of GPS.
 */
export class GeodesicMetric implements Metric {
  readonly leastStretch: number;
  readonly mostStretch: number;
  private readonly solver: InstanceType<typeof Geodesic.Geodesic>;
  private readonly aSquared: number;
  private readonly bSquared: number;
  private readonly short: number;

  constructor({ xyScaling: a, zScaling: b, a: major, b: minor }: Ellipsoid) {
    // WGS84 is defined by its flattening; its polar radius is a rounded figure.
    const isWgs84 = major === WGS84.a && Math.abs(minor - major * (1 - WGS84.f)) < 1e-6;
    this.solver = new Geodesic.Geodesic(a, isWgs84 ? WGS84.f : (major - minor) / major);
    this.leastStretch = Math.min((b * b) / a, (a * a) / b);
    this.mostStretch = Math.max((b * b) / a, (a * a) / b);
    this.aSquared = a * a;
    this.bSquared = b * b;
    this.short = SHORT * Math.min(1, 0.011 / (this.mostStretch / this.leastStretch - 1));
  }

  inverse(lat1: number, lon1: number, lat2: number, lon2: number): Course {
    const { s12, azi1 } = this.solver.Inverse(lat1, lon1, lat2, lon2, Geodesic.DISTANCE | Geodesic.AZIMUTH);
    return { length: s12 as number, azimuth: (azi1 as number) * RADIANS_PER_DEGREE };
  }

  direct(lat: number, lon: number, azimuth: number, length: number): { lat: number; lon: number } {
    const { lat2, lon2 } = this.solver.Direct(lat, lon, degrees(azimuth), length);
    return { lat: lat2 as number, lon: lon2 as number };
  }

  advance(from: Vec3, heading: Vec3, length: number): Vec3 {
    if (length * length > this.short / 4) return this.travel(from, azimuthAt(from, heading), length);
    // A geodesic bends only along the normal: x″ = −λ x / a² and z″ = −λ z / b². This is the series of that, to 0.1 µm.
    const { aSquared, bSquared } = this;
    const weight = this.weightAt(from);
    const pull =
      (1 / aSquared + (1 / bSquared - 1 / aSquared) * heading.z * heading.z) * weight * weight * length * length;
    const growth = -4 * from.z * heading.z * weight * (1 / bSquared - 1 / aSquared) * length;
    const across = pull / aSquared;
    const up = pull / bSquared;
    const kept = (1 - across * (1 / 2 + growth / 6 - across / 24)) / weight;
    const gained = (length * (1 - across * (1 / 6 + growth / 12 - across / 120))) / aSquared;
    const keptUp = (1 - up * (1 / 2 + growth / 6 - up / 24)) / weight;
    const gainedUp = (length * (1 - up * (1 / 6 + growth / 12 - up / 120))) / bSquared;
    return new Vec3(
      from.x * kept + heading.x * gained,
      from.y * kept + heading.y * gained,
      from.z * keptUp + heading.z * gainedUp,
    ).normalize();
  }

  /** From Clairaut's relation, at the middle. It is exactly opposite for the way back. */
  geodesicCurvature(from: Vec3, to: Vec3): number {
    const middle = from.plus(to);
    const { z } = middle.unit();
    const eastward = middle.cross(to.minus(from)).normalize().z;
    const excess = this.aSquared / this.bSquared - 1;
    return (-excess * z * eastward * (1 + excess * eastward * eastward)) / (1 + excess * (1 - z * z));
  }

  follow(chains: Chains, tolerance: number): Chains {
    return alongGeodesics(chains, this, tolerance);
  }

  distance(from: Vec3, to: Vec3): number {
    if (from.chordSquaredTo(to) > this.short) return this.course(from, to).length;
    const { aSquared, bSquared } = this;
    const fromWeight = this.weightAt(from);
    const toWeight = this.weightAt(to);
    // The chord between the two ground points.
    const x = (aSquared * to.x) / toWeight - (aSquared * from.x) / fromWeight;
    const y = (aSquared * to.y) / toWeight - (aSquared * from.y) / fromWeight;
    const z = (bSquared * to.z) / toWeight - (bSquared * from.z) / fromWeight;
    const length = Math.sqrt(x * x + y * y + z * z);
    const sin = (x * (to.x - from.x) + y * (to.y - from.y) + z * (to.z - from.z)) / length / 2;
    return sin > 1e-9 ? (length * Math.asin(sin)) / sin : length;
  }

  foot(arc: Arc, point: Vec3): Vec3 {
    if (arc.sweep === 0) return arc.start;
    const at = (turn: number): Vec3 => (turn === 0 ? arc.start : turn === arc.sweep ? arc.end : arc.pointAtTurn(turn));
    /** Positive while going on along the arc gets nearer. Close to the point, it is about the distance still to go. */
    const pull = (turn: number): number => {
      const place = at(turn);
      const step = this.groundStep(place, arc.headingAt(place));
      return this.wayTo(place, point).dot(step) / step.length;
    };
    // Seen from near a centre of the arc's circle, the distance can have several dips, and close together.
    const nearCentre = 3 * (this.mostStretch / this.leastStretch - 1) * point.angleTo(arc.start);
    const steps = Math.ceil(arc.sweep / (point.cross(arc.axis).length < nearCentre ? NARROWEST_DIP : WIDEST_DIP));
    let before = pull(0);
    const dips = before <= 0 ? [arc.start] : [];
    for (let i = 1; i <= steps; i++) {
      const turn = i === steps ? arc.sweep : (arc.sweep * i) / steps;
      const after = pull(turn);
      if (before > 0 && after < 0) dips.push(at(findZero(pull, (arc.sweep * (i - 1)) / steps, before, turn, after)));
      else if (after === 0 || (i === steps && after > 0)) dips.push(at(turn));
      before = after;
    }
    return dips.reduce((best, dip) => (this.distance(dip, point) < this.distance(best, point) ? dip : best));
  }

  searchFrom(point: Vec3, tree: ArcTree, search: BoundedSearch): void {
    searchFromAfar(this, tree, point, search);
  }

  toward(from: Vec3, to: Vec3, distance: number): Vec3 {
    return this.travel(from, this.course(from, to).azimuth, distance);
  }

  groundStep(point: Vec3, heading: Vec3): Vec3 {
    const weight = this.weightAt(point);
    const change = ((this.aSquared - this.bSquared) * point.z * heading.z) / (weight * weight);
    return this.scaled(heading.plus(point, change), weight);
  }

  private travel(from: Vec3, azimuth: number, length: number): Vec3 {
    const { lat, lon } = this.direct(degrees(from.latitude), degrees(from.longitude), azimuth, length);
    return fromDegrees(lon, lat);
  }

  private course(from: Vec3, to: Vec3): Course {
    return this.inverse(degrees(from.latitude), degrees(from.longitude), degrees(to.latitude), degrees(to.longitude));
  }

  /** A tangent at `from` that points along the geodesic to `to`, about as long as it. */
  private wayTo(from: Vec3, to: Vec3): Vec3 {
    if (from.chordSquaredTo(to) <= this.short) return this.groundPoint(to).minus(this.groundPoint(from));
    const { length, azimuth } = this.course(from, to);
    return headingAt(from, azimuth).times(length);
  }

  /** The point of the surface whose normal is the direction. */
  groundPoint(direction: Vec3): Vec3 {
    return this.scaled(direction, this.weightAt(direction));
  }

  toDirection(point: Vec3): Vec3 {
    point.z *= this.aSquared / this.bSquared;
    return point.normalize();
  }

  private weightAt({ z }: Vec3): number {
    return Math.sqrt(this.aSquared + (this.bSquared - this.aSquared) * z * z);
  }

  private scaled({ x, y, z }: Vec3, weight: number): Vec3 {
    return new Vec3((this.aSquared * x) / weight, (this.aSquared * y) / weight, (this.bSquared * z) / weight);
  }
}
