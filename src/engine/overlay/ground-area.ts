// What an ellipsoid adds to the area of a ring, over a sphere of the same whole area. That is smooth everywhere, the poles included.

import { ArcFrame } from '../arc/arc-frame.js';
import { lensArea } from '../arc/curvature.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { type Integrand, integrateArc } from '../metric/arc-length.js';
import type { Chains } from '../outline/chains.js';

/** An edge is short up to this squared chord, 13 km on the Earth, and less the more it turns; and up to this turn. */
const SHORT = 4e-6;
const SHORT_TURN = 0.3;

export class GroundArea {
  /** The planet's area over that of the unit sphere. */
  readonly density: number;
  private readonly bSquared: number;
  private readonly eSquared: number;
  private readonly frame = new ArcFrame();
  private sum = Number.NaN;
  private readonly sample: Integrand = ({ x, y, z }, heading, length) => {
    this.sum -= this.weightAt(z) * (x * heading.y - y * heading.x) * length;
  };

  constructor({ xyScaling: a, zScaling: b }: Ellipsoid) {
    this.bSquared = b * b;
    this.eSquared = 1 - (b * b) / (a * a);
    this.density = this.zoneArea(1);
  }

  addedTo({ coords, curvatures }: Chains): number {
    this.sum = 0;
    for (let edge = 0; 3 * edge + 3 < coords.length; edge++) {
      if (this.addShort(coords, 3 * edge, curvatures ? curvatures[edge] : 0)) continue;
      const frame = this.frame.load(coords, curvatures, edge);
      integrateArc(frame, frame.last, this.sample);
    }
    return this.sum;
  }

  /** Adds the edge at an offset, if it is short: its chord by Gauss's two-point rule, and its lens as if all at its centroid. */
  private addShort(coords: Float64Array, i: number, curvature: number): boolean {
    const dx = coords[i + 3] - coords[i];
    const dy = coords[i + 4] - coords[i + 1];
    const dz = coords[i + 5] - coords[i + 2];
    const chordSquared = dx * dx + dy * dy + dz * dz;
    const chord = Math.sqrt(chordSquared);
    const turn = Math.abs(curvature) * chord;
    if (!(chord > 0 && turn < SHORT_TURN && chordSquared * (1 + 100 * turn) < SHORT)) return chord === 0;
    // Along a great arc, x dy − y dx is a constant share of the length.
    const swept = coords[i] * dy - coords[i + 1] * dx;
    const middle = coords[i + 2] + dz / 2;
    const level = middle * (1 + chordSquared / 12);
    const rise = (dz * (1 + chordSquared / 36)) / Math.sqrt(12);
    const weight = (this.weightAt(level - rise) + this.weightAt(level + rise)) / 2;
    const centroid = middle * (1 + chordSquared / 10) - (curvature * chord * swept) / 20;
    const squeeze = 1 - this.eSquared * centroid * centroid;
    this.sum +=
      lensArea(chordSquared, curvature) * (this.bSquared / (squeeze * squeeze) - this.density) -
      weight * swept * (1 + chordSquared / 6);
    return true;
  }

  private weightAt(sin: number): number {
    const z = Math.max(1e-7 - 1, Math.min(sin, 1 - 1e-7));
    return (this.zoneArea(z) - this.density * z) / (1 - z * z);
  }

  /** The area between the equator and the parallel whose latitude has this sine, for each radian of longitude. */
  private zoneArea(sin: number): number {
    const { eSquared } = this;
    const e = Math.sqrt(Math.abs(eSquared));
    const rest = (eSquared > 0 ? Math.atanh(e * sin) : Math.atan(e * sin)) / e;
    return (this.bSquared / 2) * (sin / (1 - eSquared * sin * sin) + rest);
  }
}
