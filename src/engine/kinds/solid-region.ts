import { type HalfSpace, planeSection, type Section } from '../arc/plane-section.js';
import { Cap, WHOLE_SPHERE } from '../math/cap.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ArcOutline, type Outline } from '../outline/outline.js';
import type { Ranges } from '../region/extent.js';
import { Region } from '../region/region.js';

const AXES = [new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)];

/** The outline is drawn just inside the tolerance, so that rounding leaves its points in the solid. */
const OUTLINE_MARGIN = MINIMUM_RESOLUTION - 2e-15;

export function rangesHold(ranges: Ranges, x: number, y: number, z: number): boolean {
  const margin = MINIMUM_RESOLUTION;
  return (
    x >= ranges[0] - margin &&
    x <= ranges[1] + margin &&
    y >= ranges[2] - margin &&
    y <= ranges[3] + margin &&
    z >= ranges[4] - margin &&
    z <= ranges[5] + margin
  );
}

/** Holds the directions of all points in the ranges. */
export function capAroundRanges(ranges: Ranges): Cap {
  const corners = new Float64Array(24);
  for (let i = 0; i < 8; i++) {
    const corner = new Vec3(ranges[i & 1], ranges[2 + ((i >> 1) & 1)], ranges[4 + (i >> 2)]);
    if (!(corner.length > 1e-3)) return WHOLE_SPHERE;
    corner.unit().store(corners, i);
  }
  return Cap.around(corners);
}

/** The part of a planet's surface that lies in an upright box. It may be empty, in several pieces, or everything. */
export class SolidRegion extends Region {
  private knownFaces: Section[] | undefined = undefined;

  constructor(
    private readonly planet: Ellipsoid,
    private readonly ranges: Ranges,
  ) {
    super();
  }

  holds(point: Vec3): boolean {
    const magnitude = this.planet.magnitudeAt(point.z);
    return rangesHold(this.ranges, point.x * magnitude, point.y * magnitude, point.z * magnitude);
  }

  fills(point: Vec3): boolean {
    return this.holds(point);
  }

  override get fitError(): number {
    return 4 * Math.max(...this.faces.map((face) => face.fitError));
  }

  protected makeCap(): Cap {
    const limit = 2 * Math.max(this.planet.xyScaling, this.planet.zScaling);
    const padded = this.ranges.map(
      (value, i) => Math.max(-limit, Math.min(value, limit)) + (i % 2 ? 1 : -1) * MINIMUM_RESOLUTION,
    );
    return capAroundRanges(padded as unknown as Ranges);
  }

  protected makeOutline(): Outline {
    return new ArcOutline(this.faces.flatMap((face) => face.arcs));
  }

  private get faces(): Section[] {
    if (!this.knownFaces) {
      const sides = this.ranges.map((value, i): HalfSpace => {
        const sign = i % 2 ? -1 : 1;
        return { normal: AXES[i >> 1].times(sign), offset: sign * value - OUTLINE_MARGIN };
      });
      this.knownFaces = sides.map((side, i) =>
        planeSection(
          this.planet,
          side,
          sides.filter((_, j) => j >> 1 !== i >> 1),
        ),
      );
    }
    return this.knownFaces;
  }
}
