import { measureTo } from '../earth/distance.js';
import { radiusOf } from '../earth/planet.js';
import type { Cap } from '../engine/math/cap.js';
import { TOUCHING } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import type { Metric } from '../engine/metric/metric.js';
import type { Region } from '../engine/region/region.js';
import type { PlanetModel } from '../geom/planet-model.js';

/** The share of a distance by which a geodesic to a shape may be off. */
export const MEASURING_ERROR = 1e-9;

/** No distance on the planet is less than its angle times this. */
export const leastMetresPerRadian = (planet: PlanetModel): number =>
  radiusOf(planet) * planet.metric.leastStretch * (1 - MEASURING_ERROR);

/** Metres from one position or region to many points. On an ellipsoid, cheap lower bounds spare most of them a geodesic. */
export class Ruler {
  private readonly metric: Metric;
  private readonly metresPerRadius: number;
  /** What bounds are measured with. Angles will do, unless a part would have to fit its edge with arcs to give them. */
  private readonly roughMetric: Metric;
  private readonly margin: number;
  private readonly ground: Vec3 | undefined;
  private readonly measured = new Float64Array(1);
  private readonly lastPoint = Vec3.scratch();
  private lastDistance = Number.NaN;

  constructor(
    planet: PlanetModel,
    private readonly target: Region | Vec3,
  ) {
    const isPoint = target instanceof Vec3;
    this.metric = planet.metric;
    this.metresPerRadius = radiusOf(planet);
    const hasAngles = isPoint || target.parts.every((part) => part.metric === ANGULAR && part.hasOutline);
    this.roughMetric = hasAngles ? ANGULAR : planet.metric;
    this.margin = TOUCHING + (isPoint ? 0 : 2 * target.fitError);
    this.ground = isPoint && planet.metric !== ANGULAR ? planet.metric.groundPoint(target) : undefined;
  }

  /** At most the metres to any point of the cap. */
  boundTo(cap: Cap): number {
    const { metric, roughMetric } = this;
    if (metric === roughMetric) return this.metresPerRadius * this.boundBy(metric, cap);
    const rough = this.boundBy(roughMetric, cap) * metric.leastStretch;
    // From afar, what an angle may fall short by can span a whole town, which only a geodesic then divides.
    const isFine = 10 * cap.radius < rough * (metric.mostStretch - metric.leastStretch);
    return this.metresPerRadius * (isFine ? Math.max(rough, this.boundBy(metric, cap)) : rough);
  }

  /** Whether `atLeast` is worth asking before `measure`. */
  get hasCheapBound(): boolean {
    return this.metric !== this.roughMetric;
  }

  /** At most the metres to the point. */
  atLeast(point: Vec3): number {
    const { metric, ground } = this;
    // The straight line between two points of the surface is a very tight bound, up to hundreds of kilometres.
    const chord = ground ? Math.sqrt(ground.chordSquaredTo(metric.groundPoint(point))) - TOUCHING : 0;
    const byAngle = (this.radiiTo(ANGULAR, point) - this.margin) * metric.leastStretch;
    return this.metresPerRadius * Math.max(chord, byAngle) * (1 - MEASURING_ERROR);
  }

  /** The very result of `distance`. A stack of identical points is measured once. */
  measure(point: Vec3): number {
    if (!point.equals(this.lastPoint)) {
      this.lastDistance = this.metresPerRadius * this.radiiTo(this.metric, point);
      this.lastPoint.copy(point);
    }
    return this.lastDistance;
  }

  private boundBy(metric: Metric, { center, radius }: Cap): number {
    return this.radiiTo(metric, center) * (1 - MEASURING_ERROR) - (radius + this.margin) * metric.mostStretch;
  }

  private radiiTo(metric: Metric, point: Vec3): number {
    const { target, measured } = this;
    if (target instanceof Vec3) return metric.distance(target, point);
    measureTo(metric, target, point, measured, 0);
    return measured[0];
  }
}
