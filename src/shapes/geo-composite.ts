import type { Region } from '../engine/region/region.js';
import { UnionRegion, unionOf } from '../engine/region/union-region.js';
import type { DistanceStyle } from '../geom/distance-style.js';
import { Plane } from '../geom/plane.js';
import { describe, INSPECT, InvalidGeoException } from '../util/errors.js';
import { checkNesting } from '../util/limits.js';
import { GeoBaseShape } from './geo-base-shape.js';
import type { Bounds, GeoAreaShape, GeoMembershipShape, GeoPolygon } from './interfaces.js';
import { checkBounds, type IntersectsArguments, intersectsOf, regionOn } from './queries.js';
import { CONTENTS, type Contents, type Recordable, type RecordKind } from './record/record.js';
import { REGION, regionOf } from './region-of.js';
import { summary } from './summary.js';

/** A union of shapes, which may overlap. It grows by `addShape`, and follows any composite inside it that grows. */
export abstract class GeoBaseCompositeShape<Member extends GeoMembershipShape> extends GeoBaseShape {
  /** Counts additions to composites that are inside others. Each one outdates every union that has such a member. */
  private static nestedChanges = 0;

  /** @internal */
  $region: Region | undefined = undefined;
  private readonly members: Member[] = [];
  private readonly nested: GeoBaseCompositeShape<GeoMembershipShape>[] = [];
  private isNested = false;
  private union: Region | undefined = undefined;
  private unionChanges = 0;

  /** @internal */
  get [REGION](): Region {
    const changes = this.nested.length > 0 ? GeoBaseCompositeShape.nestedChanges : 0;
    if (!this.union || this.unionChanges !== changes) {
      const regions = this.leaves().map((member) => regionOf(member));
      this.union = unionOf(regions);
      this.unionChanges = changes;
      if (this.nested.length === 0) this.$region = this.union;
    }
    return this.union;
  }

  /** Adds a shape of the same planet. */
  addShape(shape: Member): void {
    const region = regionOn(this.planetModel, shape);
    if (shape instanceof GeoBaseCompositeShape) {
      shape.visitNested(2, new Map(), (composite) => {
        if (composite === this)
          throw new InvalidGeoException('A composite cannot hold itself. Add its members instead.');
      });
      shape.isNested = true;
      this.nested.push(shape);
    }
    this.members.push(shape);
    // A flat union that is already in use grows in place, so that its indexes are kept.
    this.union = this.union instanceof UnionRegion && this.nested.length === 0 ? this.union.plus(region) : undefined;
    this.$region = this.union;
    this.$locator = undefined;
    if (this.isNested) GeoBaseCompositeShape.nestedChanges++;
  }

  size(): number {
    return this.members.length;
  }

  getShape(index: number): Member {
    if (!Number.isInteger(index) || index < 0 || index >= this.members.length) {
      throw new InvalidGeoException(
        `There is no shape ${describe(index)} in a composite of ${this.members.length}. Count from 0.`,
      );
    }
    return this.members[index];
  }

  override getBounds(bounds: Bounds): void {
    checkBounds(bounds);
    for (const member of this.leaves()) member.getBounds(bounds);
  }

  override intersects(...args: IntersectsArguments): boolean {
    const [plane, notablePoints = [], ...bounds] = args;
    if (!(plane instanceof Plane)) return intersectsOf(this, args);
    return this.leaves().some((member) => member.intersects(plane, notablePoints, ...bounds));
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof GeoBaseCompositeShape &&
      other.constructor === this.constructor &&
      other.planetModel.equals(this.planetModel) &&
      other.members.length === this.members.length &&
      this.members.every((member, i) => member === other.members[i] || member.equals(other.members[i]))
    );
  }

  /** @internal The members that are not composites, at any depth and in order. Those of a composite that is met again are left out. */
  leaves(): GeoMembershipShape[] {
    this.visitNested(1, new Map(), () => {});
    const leaves: GeoMembershipShape[] = [];
    const seen = new Set<unknown>();
    const collect = ({ members }: GeoBaseCompositeShape<GeoMembershipShape>): void => {
      for (const member of members) {
        if (!(member instanceof GeoBaseCompositeShape)) leaves.push(member);
        else if (seen.size < seen.add(member).size) collect(member);
      }
    };
    collect(this);
    return leaves;
  }

  /** @internal */
  override [INSPECT](): string {
    const { length } = this.members;
    const [first] = this.members;
    const shown = first instanceof GeoBaseCompositeShape ? 'a composite' : describe(first).replace(/ on [^[]*$/, '');
    const details = length > 1 ? `${length} shapes: ${shown}, …` : length > 0 ? shown : 'empty';
    return summary('composite', this.planetModel, details);
  }

  /** @internal Nothing unless the composite is of that very class. */
  protected contentsAs(kind: RecordKind, type: unknown): Contents<Recordable> | undefined {
    return this.constructor === type ? { kind, numbers: [], members: this.members } : undefined;
  }

  /** @internal */
  protected describeAs(name: string): string {
    const shown = this.members
      .slice(0, 4)
      .map((member) => (member instanceof GeoBaseCompositeShape ? '…' : String(member)));
    return `${name}(${this.planetModel}, ${this.size()} shapes: [${shown.join(', ')}${this.size() > 4 ? ', …' : ''}])`;
  }

  protected override outsideDistance(style: DistanceStyle, x: number, y: number, z: number): number {
    if (this[REGION].hasOutline) return super.outsideDistance(style, x, y, z);
    return this.leaves().reduce(
      (least, member) => Math.min(least, member.computeOutsideDistance(style, x, y, z)),
      Infinity,
    );
  }

  /** `seen` holds the greatest depth at which each composite was met, so that shared ones do not multiply the work. */
  private visitNested(
    depth: number,
    seen: Map<unknown, number>,
    visit: (composite: GeoBaseCompositeShape<GeoMembershipShape>) => void,
  ): void {
    if ((seen.get(this) ?? 0) >= depth) return;
    checkNesting(depth, 'The composite shape');
    seen.set(this, depth);
    visit(this);
    for (const composite of this.nested) composite.visitNested(depth + 1, seen, visit);
  }
}

/**
 * A union of any shapes.
 *
 * @category Lucene's shapes
 */
export class GeoCompositeMembershipShape extends GeoBaseCompositeShape<GeoMembershipShape> {
  override toString(): string {
    return this.describeAs('GeoCompositeMembershipShape');
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    return this.contentsAs('compositeMembership', GeoCompositeMembershipShape);
  }
}

/**
 * A union of area shapes.
 *
 * @category Lucene's shapes
 */
export class GeoCompositeAreaShape extends GeoBaseCompositeShape<GeoAreaShape> {
  override toString(): string {
    return this.describeAs('GeoCompositeAreaShape');
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    return this.contentsAs('compositeArea', GeoCompositeAreaShape);
  }
}

/**
 * A union of polygons.
 *
 * @category Lucene's shapes
 */
export class GeoCompositePolygon extends GeoBaseCompositeShape<GeoPolygon> implements GeoPolygon {
  override toString(): string {
    return this.describeAs('GeoCompositePolygon');
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    return this.contentsAs('compositePolygon', GeoCompositePolygon);
  }
}
