import type { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { areSameEdges } from '../../engine/outline/flatten.js';
import type { GeoPoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { INSPECT } from '../../util/errors.js';
import { GeoBaseShape } from '../geo-base-shape.js';
import type { GeoPolygon } from '../interfaces.js';
import { CONTENTS, type Contents, numbersOfPoints, type Recordable } from '../record/record.js';
import { REGION } from '../region-of.js';
import { firstVertices, summary } from '../summary.js';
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

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    const { rings, isComplement, isClean } = this.$region;
    const flags = [+isComplement, +isClean];
    return { kind: 'polygon', numbers: [...flags, ...numbersOfPoints(this.s2Corners ?? [])], chains: rings };
  }

  /** @internal */
  override [INSPECT](): string {
    const { rings, isComplement } = this.$region;
    const edges = firstVertices(rings, rings.edgeCount) + (rings.count > 1 ? ` in ${rings.count} rings` : '');
    const details = isComplement ? `the whole planet${edges && ` but ${edges}`}` : edges || 'empty';
    return summary('polygon', this.planetModel, details);
  }

  override toString(): string {
    const { rings, isComplement } = this.$region;
    const first = describeVertices(rings, (rings.starts[1] ?? 1) - 1);
    return `${this.s2Corners ? 'GeoS2Shape' : 'GeoPolygon'}(${this.planetModel}, ${isComplement ? 'outside of ' : ''}${first}${rings.count > 1 ? `, ${rings.count} rings in all` : ''})`;
  }
}
