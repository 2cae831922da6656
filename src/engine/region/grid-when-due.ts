import { DegreeGrid } from './degree-grid.js';
import { DEGREE_GRID, type Region } from './region.js';

const CELLS_FOR_EACH_EDGE = 4;
const FEWEST_CELLS = 2 ** 13;
const MOST_CELLS = 2 ** 17;
/** A grid costs about as much as answering one question for each of its cells, and is made a little before it is sure to pay. */
const CELLS_FOR_EACH_QUESTION = 2;

/** Counts what a region is asked, and gives its grid in degrees once that pays. `cost` is in questions about a position. */
export function gridWhenDue(region: Region, cost: number): DegreeGrid | undefined {
  if (region[DEGREE_GRID] || region.untilGrid <= 0) return (region[DEGREE_GRID] ?? undefined) as DegreeGrid | undefined;
  region.untilGrid -= cost;
  if (region.untilGrid > 0 || region.isEmpty || !region.hasOutline) return undefined;
  const edges = region.parts.reduce((sum, part) => sum + part.skeleton(part.metric).outline.count, 0);
  const cells = Math.max(FEWEST_CELLS, Math.min(CELLS_FOR_EACH_EDGE * edges, MOST_CELLS));
  // It is looked at once to see how large it is, and again when that is paid for.
  if (region[DEGREE_GRID] === undefined)
    [region[DEGREE_GRID], region.untilGrid] = [null, Math.ceil(cells / CELLS_FOR_EACH_QUESTION)];
  else region[DEGREE_GRID] = DegreeGrid.over(region, cells);
  return undefined;
}
