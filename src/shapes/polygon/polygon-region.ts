import type { Chains } from '../../geom/arc/chains.js';
import { Nearest } from '../../geom/arc/edges.js';
import { ChordLimit, EdgeOutline, type Outline } from '../../geom/arc/outline.js';
import { Cap, WHOLE_SPHERE } from '../../geom/cap.js';
import { Ray } from '../../geom/predicates.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region } from '../../geom/region/region.js';
import { MINIMUM_RESOLUTION_SQUARED, TOUCHING } from '../../geom/resolution.js';
import type { Vec3 } from '../../geom/vec3.js';
import { EdgeGrid, WIDEST_GRID_RADIUS } from './edge-grid.js';
import { pointClearOf, smallerSideHolds } from './ring-sides.js';
import { TreeLocator } from './tree-locator.js';

/** Up to this many edges are scanned, and get no grid. */
const FEW_EDGES = 12;
/** A cell with more edges than this is left to the tree. */
const CROWDED_CELL = 100;
const SMALL_CAP = 40;

const ON_EDGE = new ChordLimit(MINIMUM_RESOLUTION_SQUARED);
const ray = new Ray();
const nearest = new Nearest();

/**
 * The even-odd fill of rings, each taken to enclose its smaller side; or the complement of that. The edges are inside.
 * Rings may cross, touch, repeat and collapse: a count of crossings needs no more than that each is closed.
 */
export class PolygonRegion extends Region {
  readonly edges: EdgeOutline;
  /** A point that is clear of every edge. */
  readonly reference: Vec3;
  private readonly referenceIsOdd: boolean;
  /** Holds all the rings. Unless it is whole, it holds their smaller sides too. */
  private readonly ringsCap: Cap;
  private readonly ringsChordSquared: number;
  private knownGrid: EdgeGrid | undefined = undefined;
  private locator: TreeLocator | undefined = undefined;

  constructor(
    readonly rings: Chains,
    readonly isComplement: boolean,
  ) {
    super();
    this.edges = new EdgeOutline(rings);
    this.ringsCap = Cap.around(rings.coords);
    this.ringsChordSquared = ChordLimit.of(this.ringsCap.radius + TOUCHING).chordSquared;
    this.reference = this.ringsCap.isWhole ? pointClearOf(rings.coords) : this.ringsCap.center.perpendicular();
    this.referenceIsOdd = false;
    for (let ring = 0; this.ringsCap.isWhole && ring < rings.count; ring++) {
      this.referenceIsOdd = this.referenceIsOdd !== smallerSideHolds(rings.coordsOf(ring), this.reference);
    }
  }

  holds(point: Vec3): boolean {
    return this.answer(point, true);
  }

  fills(point: Vec3): boolean {
    return this.answer(point, false);
  }

  override place(cap: Cap): Placement {
    if (this.ringsCap.gapTo(cap) > TOUCHING) return this.isComplement ? INSIDE : OUTSIDE;
    const { grid } = this;
    if (!grid) return super.place(cap);
    nearest.reset(ChordLimit.of(cap.radius + TOUCHING).chordSquared);
    let room = CROWDED_CELL;
    const mayMeet = grid.someEdgesNear(cap, (from, to) => {
      room -= to - from;
      if (room >= 0) this.edges.scan(grid.edges, from, to, cap.center, nearest);
      return room < 0 || nearest.id >= 0;
    });
    // Among many edges, a cap that is small beside the polygon is still worth the tree's exact answer.
    if (room < 0 && cap.radius < this.ringsCap.radius / SMALL_CAP) return super.place(cap);
    if (mayMeet !== false) return MIXED;
    return this.fills(cap.center) ? INSIDE : OUTSIDE;
  }

  protected makeCap(): Cap {
    return this.isComplement ? WHOLE_SPHERE : this.ringsCap;
  }

  protected makeOutline(): Outline {
    return this.edges;
  }

  private get grid(): EdgeGrid | undefined {
    if (!this.knownGrid && this.edges.count > FEW_EDGES && this.ringsCap.radius < WIDEST_GRID_RADIUS) {
      this.knownGrid = new EdgeGrid(this.rings, this.ringsCap);
    }
    return this.knownGrid;
  }

  private answer(point: Vec3, withEdges: boolean): boolean {
    const { edges, isComplement } = this;
    if (point.chordSquaredTo(this.ringsCap.center) > this.ringsChordSquared) return isComplement;
    const { grid } = this;
    if (grid) {
      const cell = grid.cellAt(point);
      if (cell < 0) return isComplement;
      const from = grid.listStart(cell);
      const to = grid.listStart(cell + 1);
      if (to - from <= CROWDED_CELL) {
        if (grid.isOdd(cell, point) !== isComplement) return true;
        if (!withEdges || from === to) return false;
        edges.scan(grid.edges, from, to, point, nearest.reset(MINIMUM_RESOLUTION_SQUARED));
        return nearest.id >= 0;
      }
    }
    if ((this.crossesOddlyTo(point) !== this.referenceIsOdd) !== isComplement) return true;
    return withEdges && edges.anyWithin(point, ON_EDGE) >= 0;
  }

  private crossesOddlyTo(point: Vec3): boolean {
    const { edges, reference } = this;
    if (edges.count <= FEW_EDGES && reference.dot(point) > -0.999999) {
      ray.aim(reference, point);
      return ray.crossesOddly(this.rings.coords, edges.ids, 0, edges.count);
    }
    if (edges.count === 0) return false;
    this.locator ??= new TreeLocator(edges.tree, reference);
    return this.locator.isOdd(point);
  }
}
