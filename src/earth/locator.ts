import { convertDegrees } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { Region } from '../engine/region/region.js';
import { regionOf } from '../shapes/region-of.js';
import type { Position } from '../util/position-forms.js';
import { Spare } from '../util/spare.js';
import { DegreeGrid, UNSETTLED } from './degree-grid.js';
import { readDegrees } from './position.js';

const CELLS_FOR_EACH_EDGE = 4;
const FEWEST_CELLS = 2 ** 13;
const MOST_CELLS = 2 ** 17;
/** A grid costs about as much as answering one question for each of its cells, and is made a little before it is sure to pay. */
const CELLS_FOR_EACH_QUESTION = 2;

const queries = new Spare(Vec3.scratch);

/**
 * Finds the first part of a region that holds a position. Once it has been asked often enough to pay for a grid in degrees,
 * it answers most questions from that, with no trigonometry.
 */
export class Locator {
  private grid: DegreeGrid | undefined = undefined;
  private cells = 0;
  private untilGrid = FEWEST_CELLS;

  constructor(private readonly region: Region) {}

  /** The number of the first part that holds a position, or −1. */
  first(position: Position): number {
    const query = queries.borrow();
    const part = this.firstAt(readDegrees(query, position));
    queries.giveBack(query);
    return part;
  }

  /** `lonLat` has checked degrees in x and y, and is overwritten. */
  firstAt(lonLat: Vec3): number {
    const answer = this.grid ? this.grid.first(lonLat) : UNSETTLED;
    return answer === UNSETTLED ? this.firstExactly(lonLat) : answer;
  }

  private firstExactly(lonLat: Vec3): number {
    if (this.untilGrid > 0 && --this.untilGrid === 0) this.considerGrid();
    return this.region.firstPart(convertDegrees(lonLat));
  }

  private considerGrid(): void {
    const { parts } = this.region;
    if (this.cells > 0) this.grid = DegreeGrid.over(this.region, this.cells);
    else if (parts.length > 0 && this.region.hasOutline) {
      const edges = parts.reduce((sum, part) => sum + part.skeleton(part.metric).outline.count, 0);
      this.cells = Math.max(FEWEST_CELLS, Math.min(CELLS_FOR_EACH_EDGE * edges, MOST_CELLS));
      this.untilGrid = Math.ceil(this.cells / CELLS_FOR_EACH_QUESTION);
    }
  }
}

interface HasLocator {
  readonly $region?: Region;
  $locator?: Locator;
}

/** The shape's own locator. It is kept on the shape for as long as the shape's region is settled. */
export function locatorOf(shape: unknown): Locator {
  return (shape as HasLocator | null)?.$locator ?? makeLocator(shape);
}

function makeLocator(shape: unknown): Locator {
  const locator = new Locator(regionOf(shape));
  if ((shape as HasLocator).$region && !Object.isFrozen(shape)) (shape as HasLocator).$locator = locator;
  return locator;
}
