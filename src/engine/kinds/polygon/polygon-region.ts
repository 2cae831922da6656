import { Cap, WHOLE_SPHERE } from '../../math/cap.js';
import { Nearest } from '../../math/nearest.js';
import { Ray } from '../../math/predicates.js';
import { MINIMUM_RESOLUTION_SQUARED, TOUCHING } from '../../math/resolution.js';
import type { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { WIDEST_GRID_RADIUS } from '../../outline/edge-grid.js';
import { ChordLimit, EdgeOutline, type Outline } from '../../outline/outline.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region } from '../../region/region.js';
import { ParityGrid } from './parity-grid.js';
import { pointClearOf, smallerSideHolds } from './ring-sides.js';
import { TreeLocator } from './tree-locator.js';

/** Up to this many edges are scanned, until that has been done often enough to pay for a grid. */
const FEW_EDGES = 12;
const MANY_SCANS = 250;
const CELLS_FOR_EACH_EDGE = 2;
const CELLS_FOR_FEW_EDGES = 200;
/** A cell with more edges than this is left to the tree. */
const CROWDED_CELL = 100;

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
  /** At least the squared chord of its radius. */
  private readonly ringsChordSquared: number;
  private knownGrid: ParityGrid | undefined = undefined;
  private scans = 0;
  private locator: TreeLocator | undefined = undefined;

  constructor(
    readonly rings: Chains,
    readonly isComplement: boolean,
  ) {
    super();
    this.edges = new EdgeOutline(rings);
    this.ringsCap = Cap.around(rings.coords);
    this.ringsChordSquared = (this.ringsCap.radius + TOUCHING) ** 2;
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
    if (this.ringsCap.isClearOf(cap)) return this.isComplement ? INSIDE : OUTSIDE;
    const { grid } = this;
    if (!grid) return super.place(cap);
    // A cap that spans several cells is placed well enough by whether they list anything.
    const isFine = cap.radius < grid.cellAngle;
    nearest.reset((cap.radius + TOUCHING) ** 2);
    let room = CROWDED_CELL;
    const mayMeet = grid.someEdgesNear(cap, (from, to) => {
      room -= to - from;
      if (isFine && room >= 0) this.edges.scan(grid.edges, from, to, cap.center, nearest);
      return !isFine || room < 0 || nearest.id >= 0;
    });
    if (room < 0 && cap.radius < grid.cellAngle / 4) return super.place(cap);
    if (mayMeet !== false) return MIXED;
    return this.fills(cap.center) ? INSIDE : OUTSIDE;
  }

  protected makeCap(): Cap {
    return this.isComplement ? WHOLE_SPHERE : this.ringsCap;
  }

  protected makeOutline(): Outline {
    return this.edges;
  }

  private get grid(): ParityGrid | undefined {
    return this.knownGrid ?? this.makeGridIfDue();
  }

  private makeGridIfDue(): ParityGrid | undefined {
    const { count } = this.edges;
    if (this.ringsCap.radius > WIDEST_GRID_RADIUS || (count <= FEW_EDGES && ++this.scans < MANY_SCANS))
      return undefined;
    this.knownGrid = new ParityGrid(
      this.rings,
      this.ringsCap,
      count > FEW_EDGES ? CELLS_FOR_EACH_EDGE * count : CELLS_FOR_FEW_EDGES,
    );
    return this.knownGrid;
  }

  private answer(point: Vec3, withEdges: boolean): boolean {
    const { edges, isComplement } = this;
    if (!this.knownGrid && point.chordSquaredTo(this.ringsCap.center) > this.ringsChordSquared) return isComplement;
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
