// The nearest rows of a store. Each round scans the cells that cover a circle, with a limit on the rows of each cell.
// A circle that holds too few rows grows; one that holds enough shrinks, and its crowded cells are split.
// The answer comes from the last scan alone, so that a row which moves between rounds is neither lost nor repeated.
import { distance } from '../earth/distance.js';
import { radiusOf } from '../earth/planet.js';
import type { LonLat } from '../earth/position.js';
import { circle } from '../earth/simple-shapes.js';
import { SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { cover } from '../search/cover/cover.js';
import { s2Grid } from '../search/cover/s2-grid.js';
import { type RangeStore, type StoreRow, scanRanges } from './range-store.js';

export interface NearestQuery {
  readonly target: LonLat;
  readonly k: number;
  readonly maxDistance: number;
  readonly planet: PlanetModel;
  readonly filter: ((id: string) => boolean) | undefined;
}

type Neighbor = StoreRow & { distance: number };

/** In mean radii: 25 km on the Earth. */
const FIRST_RADIUS = 0.004;
const GROWTH = 6;
const CELLS = 12;
/** A cell may give this many rows more than are wanted before it counts as crowded. */
const SPARE_ROWS = 22;
/** After so many rounds the limit rises in each, which ends the search among rows that share a place or keep moving. */
const PATIENCE = 8;
/** Metres of the mean Earth, for the rounding of distances and keys. */
const MARGIN = 1e-3;

export async function nearestRows(store: RangeStore, query: NearestQuery): Promise<Neighbor[]> {
  const { target, k, maxDistance, planet } = query;
  // Cells are measured on the sphere, out to the widest angle that a distance on the planet can span.
  const onSphere = (metres: number): number =>
    (metres * radiusOf(SPHERE)) / radiusOf(planet) / planet.metric.leastStretch + MARGIN;
  const cellsWithin = (metres: number): bigint[] =>
    cover(circle(target, onSphere(metres)), s2Grid, { maxCells: k < Infinity ? CELLS : 64 }).map(({ cell }) => cell);
  const isWithin = (cell: bigint, metres: number): boolean => distance(s2Grid.shape(cell), target) <= onSphere(metres);

  let radius = Math.min(maxDistance, k < Infinity ? FIRST_RADIUS * radiusOf(planet) : Infinity);
  let cells = cellsWithin(radius);
  for (let round = 0, limit = k + SPARE_ROWS; ; round++) {
    if (round >= PATIENCE) limit *= 4;
    const lists = await scanRanges(store, cells.map(s2Grid.range), limit);
    const found = nearestOf(lists, query);
    const needed = found.length === k ? found[k - 1].distance : maxDistance;
    radius = Math.min(radius, needed);
    const isCrowded = cells.map((cell, i) => lists[i].length >= limit && isWithin(cell, radius));

    if (isCrowded.includes(true)) {
      cells = cells
        .flatMap((cell, i) => (isCrowded[i] ? split(split([cell])) : cell))
        .filter((cell) => isWithin(cell, radius));
    } else if (needed <= radius) return found;
    else {
      radius =
        found.length === k
          ? Math.max(needed, 1.1 * radius)
          : GROWTH * Math.max(radius, FIRST_RADIUS * radiusOf(planet));
      radius = Math.min(radius < 4 * radiusOf(planet) ? radius : Infinity, maxDistance);
      cells = cellsWithin(radius);
    }
  }
}

/** One of the finest cells stays as it is. */
function split(cells: readonly bigint[]): bigint[] {
  return cells.flatMap((cell) => (cell & 1n ? cell : s2Grid.children(cell)));
}

function nearestOf(lists: readonly (readonly StoreRow[])[], query: NearestQuery): Neighbor[] {
  const { target, k, maxDistance, planet, filter } = query;
  const byId = new Map<string, Neighbor>();
  for (const { id, position } of lists.flat()) {
    const metres = distance(target, position, { planet });
    if (metres <= maxDistance && (!filter || filter(id))) byId.set(id, { id, position, distance: metres });
  }
  return [...byId.values()].sort((a, b) => a.distance - b.distance || (a.id < b.id ? -1 : 1)).slice(0, k);
}
