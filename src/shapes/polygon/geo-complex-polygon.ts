import type { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { areSameEdges } from '../../engine/outline/flatten.js';
import type { GeoPoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { GeoBaseShape } from '../geo-base-shape.js';
import type { GeoPolygon } from '../interfaces.js';
import { REGION } from '../region-of.js';
import { describeVertices } from '../vertices.js';

/** Every polygon: convex or not, with holes, over a pole, larger than a hemisphere. It is never tiled. */
export class GeoComplexPolygon extends GeoBaseShape implements GeoPolygon {
  constructor(
    planet: PlanetModel,
    readonly $region: PolygonRegion,
    /** Set only for an S2 shape, which is stored under a class of its own. */
    readonly s2Corners?: readonly GeoPoint[],
  ) {
    super(planet);
  }

  get [REGION](): PolygonRegion {
    return this.$region;
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof GeoComplexPolygon &&
      other.planetModel.equals(this.planetModel) &&
      other.$region.isComplement === this.$region.isComplement &&
      areSameEdges(other.$region.rings, this.$region.rings)
    );
  }

  override toString(): string {
    const { rings, isComplement } = this.$region;
    const first = describeVertices(rings, (rings.starts[1] ?? 1) - 1);
    return `${this.s2Corners ? 'GeoS2Shape' : 'GeoPolygon'}(${this.planetModel}, ${isComplement ? 'outside of ' : ''}${first}${rings.count > 1 ? `, ${rings.count} rings in all` : ''})`;
  }
}
