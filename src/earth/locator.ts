import { convertDegrees } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { UNSETTLED } from '../engine/region/degree-cells.js';
import type { DegreeGrid } from '../engine/region/degree-grid.js';
import { gridWhenDue } from '../engine/region/grid-when-due.js';
import type { Region } from '../engine/region/region.js';
import { regionOf } from '../shapes/region-of.js';
import type { Position } from '../util/position-forms.js';
import { Spare } from '../util/spare.js';
import { readDegrees } from './position.js';

const queries = new Spare(Vec3.scratch);

/**
 * Finds the first part of a region that holds a position. Once it has been asked often enough to pay for a grid in degrees,
 * it answers most questions from that, with no trigonometry.
 */
export class Locator {
  private grid: DegreeGrid | undefined = undefined;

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
    this.grid ??= gridWhenDue(this.region, 1);
    return this.region.firstPart(convertDegrees(lonLat));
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
