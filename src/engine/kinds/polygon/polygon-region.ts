import { Cap, WHOLE_SPHERE } from '../../math/cap.js';
import { Nearest } from '../../math/nearest.js';
import { Ray } from '../../math/predicates.js';
import { MINIMUM_RESOLUTION_SQUARED, TOUCHING } from '../../math/resolution.js';
import type { Vec3 } from '../../math/vec3.js';
import { type Chains, eachChain } from '../../outline/chains.js';
import { ANY_POINT, pointClearOf } from '../../outline/clear-point.js';
import { WIDEST_GRID_RADIUS } from '../../outline/edge-grid.js';
import { offerEdges } from '../../outline/edges.js';
import { isInOddLenses } from '../../outline/lenses.js';
import { ChordLimit, EdgeOutline, type Outline } from '../../outline/outline.js';
import { type Boundary, SMALL_AREA } from '../../overlay/boundary.js';
import type { Interior } from '../../overlay/edge-set.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region } from '../../region/region.js';
import { clearParity } from './clear-parity.js';
import { ParityGrid } from './parity-grid.js';
import { signedArea, smallerSideHolds } from './ring-sides.js';
import { TreeLocator } from './tree-locator.js';

/** Edges are scanned until that has cost about as much as a grid, which takes longer if they are few. */
const FEW_EDGES = 12;
const SCANS_BEFORE_GRID = 60;
const SCANS_OF_FEW = 2000;
/** Counting crossings is quicker than a scan for the nearest edge. */
const COST_OF_A_RAY = 0.25;
const CELLS_FOR_EACH_EDGE = 2;
const CELLS_FOR_FEW_EDGES = 200;
/** A small polygon that is asked much near its edges gets a finer grid, after so many visits to an edge for each new cell. */
const FINE_CELLS_FOR_EACH_EDGE = 16;
const MOST_FINE_CELLS = 2 ** 16;
const VISITS_FOR_A_CELL = 20;
/** A cell with more edges than this is left to the tree. */
const CROWDED_CELL = 100;

const ON_EDGE = new ChordLimit(MINIMUM_RESOLUTION_SQUARED);
const ANYWHERE = new Cap(ANY_POINT, 1e-6);

const ray = new Ray();
const nearest = new Nearest();

/**
 * The even-odd fill of rings, each taken to enclose its smaller side; or the complement of that. The edges are inside.
 * Rings may cross, touch, repeat and collapse: a count of crossings needs no more than that each is closed.
 */
export class PolygonRegion extends Region {
  /** Holds all the rings. Unless it is whole, it holds their smaller sides too. */
  private readonly ringsCap: Cap;
  private knownEdges: EdgeOutline | undefined = undefined;
  private reference: Reference | undefined = undefined;
  private knownGrid: ParityGrid | undefined = undefined;
  private scans = 0;
  private untilFiner = 0;
  private locator: TreeLocator | undefined = undefined;

  /** `isClean` promises that the rings are the boundary itself: they do not cross, and have the inside on their left. */
  constructor(
    readonly rings: Chains,
    readonly isComplement: boolean,
    readonly isClean: boolean = false,
  ) {
    super();
    this.ringsCap = rings.cap;
  }

  get edges(): EdgeOutline {
    this.knownEdges ??= new EdgeOutline(this.rings);
    return this.knownEdges;
  }

  /** The polygon on these rings that agrees with a set that they bound. */
  static agreeingWith(rings: Chains, set: Interior, isClean = false): PolygonRegion {
    const region = new PolygonRegion(rings, false, isClean);
    const point = region.ringsCap.isClearOf(ANYWHERE) ? ANYWHERE.center : pointClearOf(rings);
    return region.fills(point) === set.fills(point) ? region : new PolygonRegion(rings, true, isClean);
  }

  /** The area within a boundary. */
  static within({ rings, set }: Boundary): PolygonRegion {
    return set instanceof PolygonRegion && set.isClean && set.rings === rings
      ? set
      : PolygonRegion.agreeingWith(rings, set, true);
  }

  holds(point: Vec3): boolean {
    return this.answer(point, true);
  }

  fills(point: Vec3): boolean {
    return this.answer(point, false);
  }

  override get isEmpty(): boolean {
    return this.rings.count === 0 && !this.isComplement;
  }

  override boundaryRings(): Chains | undefined {
    return this.isClean ? this.rings : undefined;
  }

  override get givenRings(): Chains {
    return this.rings;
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
    return this.knownGrid ?? (++this.scans < SCANS_BEFORE_GRID ? undefined : this.makeGridIfWorthIt());
  }

  private makeGridIfWorthIt(): ParityGrid | undefined {
    const count = this.rings.edgeCount;
    if (this.ringsCap.radius > WIDEST_GRID_RADIUS || (count <= FEW_EDGES && this.scans < SCANS_OF_FEW))
      return undefined;
    this.knownGrid = new ParityGrid(
      this.rings,
      this.ringsCap,
      count > FEW_EDGES ? CELLS_FOR_EACH_EDGE * count : CELLS_FOR_FEW_EDGES,
    );
    if (count > FEW_EDGES && this.fineCells > 2 * CELLS_FOR_EACH_EDGE * count)
      this.untilFiner = VISITS_FOR_A_CELL * this.fineCells;
    return this.knownGrid;
  }

  private get fineCells(): number {
    return Math.min(FINE_CELLS_FOR_EACH_EDGE * this.rings.edgeCount, MOST_FINE_CELLS);
  }

  private countVisits(edges: number): void {
    this.untilFiner -= edges;
    if (this.untilFiner <= 0) this.knownGrid = new ParityGrid(this.rings, this.ringsCap, this.fineCells);
  }

  private answer(point: Vec3, withEdges: boolean): boolean {
    const { isComplement, ringsCap } = this;
    if (!this.knownGrid && point.chordSquaredTo(ringsCap.center) > (ringsCap.radius + TOUCHING) ** 2)
      return isComplement;
    const { grid } = this;
    if (grid) {
      const cell = grid.cellAt(point);
      if (cell < 0) return isComplement;
      const from = grid.listStart(cell);
      const to = grid.listStart(cell + 1);
      if (this.untilFiner > 0) this.countVisits(to - from);
      if (to - from <= CROWDED_CELL) {
        if (grid.isOdd(cell, point) !== isComplement) return true;
        if (!withEdges || from === to) return false;
        offerEdges(this.rings, grid.edges, from, to, point, nearest.reset(MINIMUM_RESOLUTION_SQUARED));
        return nearest.id >= 0;
      }
    } else if (ringsCap.radius < WIDEST_GRID_RADIUS && !(withEdges && this.rings.curvatures)) {
      const parity = clearParity(this.rings, point, withEdges);
      if (parity >= 0) return (parity === 1) !== isComplement;
    }
    if (this.isOdd(point) !== isComplement) return true;
    return withEdges && this.edges.anyWithin(point, ON_EDGE) >= 0;
  }

  private isOdd(point: Vec3): boolean {
    const { edges, rings } = this;
    if (edges.count === 0) return false;
    this.reference ??= referenceOf(edges, this.ringsCap);
    const { reference } = this;
    // A ray of no length would need exact signs at every vertex.
    if (point.equals(reference.point))
      return reference.isOdd !== isInOddLenses(rings, edges.ids, 0, edges.count, point);
    if (!this.locator && reference.point.dot(point) > -0.999999 && !edges.hasTree(COST_OF_A_RAY)) {
      ray.aim(reference.point, point);
      const isAcross = ray.crossesOddly(rings.coords, edges.ids, 0, edges.count);
      return (isAcross !== isInOddLenses(rings, edges.ids, 0, edges.count, point)) !== reference.isOdd;
    }
    this.locator ??= new TreeLocator(rings, edges.tree, reference.point);
    return (this.locator.isOdd(point) !== this.locator.isInOddLenses(point)) !== reference.isOdd;
  }
}

/** A point that is clear of every edge, and whether it is inside an odd number of the rings of the chords. */
interface Reference {
  readonly point: Vec3;
  readonly isOdd: boolean;
}

function referenceOf({ chains: rings, ids, count }: EdgeOutline, cap: Cap): Reference {
  if (!cap.isWhole) return { point: cap.center.perpendicular(), isOdd: false };
  const point = pointClearOf(rings);
  let isOdd = isInOddLenses(rings, ids, 0, count, point);
  for (let ring = 0; ring < rings.count; ring++) isOdd = isOdd !== smallerSideHolds(rings.only(ring), point);
  return { point, isOdd };
}

/** The polygon on the left of clean rings. If their area is too small to tell which side that is, `isComplement` is asked. */
export function polygonLeftOf(rings: Chains, isComplement: () => boolean): PolygonRegion {
  const area = eachChain(rings).reduce((sum, ring) => sum + signedArea(ring), 0);
  return new PolygonRegion(rings, Math.abs(area) < SMALL_AREA ? isComplement() : area < 0, true);
}
