import { Vec3 } from '../engine/math/vec3.js';
import { type DegreeGrid, firstPartAt } from '../engine/region/degree-grid.js';
import { gridWhenDue } from '../engine/region/grid-when-due.js';
import type { Region } from '../engine/region/region.js';
import { regionOf } from '../shapes/region-of.js';
import type { Position } from '../util/position-forms.js';
import { readDegrees } from './position.js';

const query = Vec3.scratch();

/** A position's degrees in shared scratch, to be passed straight to `firstAt`. That copies them before any user code runs. */
export const readQuery = (position: Position): Vec3 => readDegrees(query, position);

/**
 * Finds the first part of a region that holds a position. Once it has been asked often enough to pay for a grid in degrees,
 * it answers most questions from that, with no trigonometry.
 */
export class Locator {
  private grid: DegreeGrid | undefined = undefined;

  constructor(private readonly region: Region) {}

  /** The number of the first part that holds the position, or −1. `lonLat` has checked degrees in x and y. */
  firstAt(lonLat: Vec3): number {
    const { grid } = this;
    if (!grid) return this.firstExactly(lonLat);
    const answer = grid.glance(lonLat);
    return answer >= -1 ? answer : grid.lookCloser(lonLat);
  }

  private firstExactly(lonLat: Vec3): number {
    const part = firstPartAt(this.region, lonLat);
    this.grid = gridWhenDue(this.region, 1);
    return part;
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
