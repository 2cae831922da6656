import type { Vec3 } from '../../math/vec3.js';
import { ANGULAR } from '../../metric/angular.js';
import { outlinesWithin } from '../../metric/link.js';
import type { Metric } from '../../metric/metric.js';
import { ChordLimit, type Outline, pointOutline } from '../../outline/outline.js';
import { SNAPS_IN_FIT } from '../../overlay/edge-set.js';

/** The edge of a geodesic width is promised to this share of it, and to this angle: 15 cm on the Earth. */
const RELATIVE_FIT = 3e-6;
const COARSEST_FIT = 2.35e-8;

/** A distance to keep from a line. By angle, the curve at that distance is exactly arcs; along geodesics, it is fitted. */
export class Offset {
  /** How far the arcs may stray from the true curve. */
  readonly fitError: number;

  /** A `roughness` stands in for the share of the width, for work that needs no better. */
  constructor(
    readonly metric: Metric,
    readonly width: number,
    roughness = 0,
  ) {
    this.fitError =
      metric === ANGULAR || width === 0
        ? 0
        : Math.max(1e-13, Math.min(Math.max(RELATIVE_FIT * width, roughness), COARSEST_FIT) / SNAPS_IN_FIT);
  }

  /** Whether the point is within `distance` of the outline. */
  reaches(outline: Outline, point: Vec3, distance: number): boolean {
    const { metric } = this;
    if (outline.anyWithin(point, ChordLimit.of(distance / metric.mostStretch)) >= 0) return true;
    return metric !== ANGULAR && outlinesWithin(metric, outline, pointOutline(point), distance);
  }
}
