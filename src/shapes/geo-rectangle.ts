import { BoxRegion } from '../engine/kinds/box-region.js';
import { FULL_TURN, QUARTER_TURN } from '../engine/math/angles.js';
import { wrapLongitude } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { type GeoPoint, surfacePoint } from '../geom/geo-point.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { checkFinite } from '../util/checks.js';
import { INSPECT } from '../util/errors.js';
import { GeoBaseShape } from './geo-base-shape.js';
import type { GeoBBox } from './interfaces.js';
import { CONTENTS, type Contents, type Recordable } from './record/record.js';
import { REGION } from './region-of.js';
import { inDegrees, summary } from './summary.js';

/** The longitudes from `left` eastward to `right`. Both (−π, π) and (π, −π) are all of them. */
export function widthBetween(left: number, right: number): number {
  const width = right - left;
  if (Math.abs(width) > FULL_TURN - MINIMUM_RESOLUTION) return FULL_TURN;
  return width < -MINIMUM_RESOLUTION ? width + FULL_TURN : Math.max(0, width);
}

/** Every box: across the antimeridian, wider than π, at a pole, a line, or the world. Its limits are already checked. */
export class GeoRectangle extends GeoBaseShape implements GeoBBox {
  readonly $region: BoxRegion;

  constructor(
    planet: PlanetModel,
    readonly topLat: number,
    readonly bottomLat: number,
    readonly leftLon: number,
    readonly rightLon: number,
  ) {
    super(planet);
    const width = widthBetween(leftLon, rightLon);
    this.$region = new BoxRegion(topLat, bottomLat, width === FULL_TURN ? -Math.PI : leftLon, width);
  }

  get [REGION](): BoxRegion {
    return this.$region;
  }

  getCenter(): GeoPoint {
    return surfacePoint(this.planetModel, this.$region.cap.center);
  }

  getRadius(): number {
    return this.$region.cap.radius;
  }

  expand(angle: number): GeoBBox {
    const { top, bottom, left, width } = this.$region;
    const up = Math.max(checkFinite(angle, 'The angle'), (bottom - top) / 2);
    const out = Math.max(angle, -width / 2);
    const isAllRound = width === FULL_TURN || width + 2 * out >= FULL_TURN - 2 * MINIMUM_RESOLUTION;
    const newLeft = isAllRound ? -Math.PI : wrapLongitude(left - out);
    const newRight = isAllRound
      ? Math.PI
      : width + 2 * out < MINIMUM_RESOLUTION
        ? newLeft
        : wrapLongitude(this.rightLon + out);
    const newTop = Math.min(top + up, QUARTER_TURN);
    return new GeoRectangle(
      this.planetModel,
      newTop,
      Math.min(newTop, Math.max(bottom - up, -QUARTER_TURN)),
      newLeft,
      newRight,
    );
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof GeoRectangle &&
      other.planetModel.equals(this.planetModel) &&
      (['top', 'bottom', 'left', 'width'] as const).every((limit) => other.$region[limit] === this.$region[limit])
    );
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    return { kind: 'box', numbers: [this.topLat, this.bottomLat, this.leftLon, this.rightLon] };
  }

  /** @internal */
  override [INSPECT](): string {
    return summary('box', this.planetModel, inDegrees(this.leftLon, this.bottomLat, this.rightLon, this.topLat));
  }

  override toString(): string {
    return `GeoRectangle(${this.planetModel}, top=${this.topLat}, bottom=${this.bottomLat}, left=${this.leftLon}, right=${this.rightLon})`;
  }
}
