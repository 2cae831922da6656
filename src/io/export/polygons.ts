// Sorts flat rings into the polygons of the simple features model.
import type { LonLat } from '../../earth/position.js';
import { lastAtMost } from '../../util/arrays.js';
import { appendPosition, type Drawing, isPole } from './drawing.js';

/** Pinches off a loop wherever the ring comes back to a position, other than at a pole. That must start `suspects`, if they are given. */
export function simpleLoops(drawing: Drawing, ring: number[], suspects?: Uint8Array): number[][] {
  if (suspects) {
    const starts = ring.filter((stroke) => suspects[stroke]).map((stroke) => drawing.position(stroke, 0).join());
    if (new Set(starts).size === starts.length) return [ring];
  }
  const loops: number[][] = [];
  const open: number[] = [];
  const places = new Map<string, { place: number; stroke: number }>();
  for (let k = 0; k < ring.length; k++) {
    const stroke = ring[k];
    const start = !suspects || suspects[stroke] ? drawing.position(stroke, 0) : undefined;
    if (start && !isPole(start)) {
      const earlier = places.get(start.join());
      if (earlier && open[earlier.place] === earlier.stroke) loops.push(open.splice(earlier.place));
      places.set(start.join(), { place: open.length, stroke });
    }
    open.push(stroke);
  }
  return [open, ...loops];
}

export function ringPositions(drawing: Drawing, loop: readonly number[]): LonLat[] {
  const positions = drawing.positionsAlong(loop);
  appendPosition(positions, [positions[0][0], positions[0][1]]);
  return positions;
}

/** Twice the area on the map: positive if the ring is counter-clockwise. */
export function flatArea(ring: readonly LonLat[]): number {
  const base = ring[0][1];
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    const from = ring[i - 1];
    const to = ring[i];
    area += (from[0] - to[0]) * (from[1] - base + (to[1] - base));
  }
  return area;
}

/** A clockwise ring, and a point of it. */
interface Hole {
  readonly ring: LonLat[];
  readonly order: number;
  readonly lon: number;
  readonly lat: number;
  isPlaced: boolean;
}

/** The holes not yet placed that have an odd number of the shell's segments to their north. `lons` are theirs, ascending. */
function holesIn(shell: readonly LonLat[], holes: readonly Hole[], lons: readonly number[]): Set<Hole> {
  const inside = new Set<Hole>();
  // A ring moves little from one vertex to the next, so the holes that each segment passes are found by stepping.
  let k = lastAtMost(lons, shell[0][0]) + +(lons[0] <= shell[0][0]);
  for (let i = 0; ; ) {
    i = nextBeyond(shell, i, k > 0 ? lons[k - 1] : -Infinity, k < lons.length ? lons[k] : Infinity);
    if (i === shell.length) return inside;
    const from = shell[i - 1];
    const to = shell[i];
    while ((k < lons.length && lons[k] <= to[0]) || (k > 0 && lons[k - 1] > to[0])) {
      const hole = holes[to[0] > from[0] ? k++ : --k];
      const west = to[0] > from[0] ? from : to;
      const east = to[0] > from[0] ? to : from;
      const isBelow = (hole.lat - west[1]) * (east[0] - west[0]) < (hole.lon - west[0]) * (east[1] - west[1]);
      if (isBelow && !hole.isPlaced && !inside.delete(hole)) inside.add(hole);
    }
  }
}

/** The first position from `from` on that is west of `west` or not west of `east`; or the ring's length. */
function nextBeyond(ring: readonly LonLat[], from: number, west: number, east: number): number {
  let i = from;
  while (i < ring.length && ring[i][0] >= west && ring[i][0] < east) i++;
  return i;
}

/** Gives each clockwise ring to the smallest counter-clockwise one round it. The rings touch at most at vertices. */
export function nestRings(rings: readonly LonLat[][]): LonLat[][][] {
  if (rings.length === 1) return flatArea(rings[0]) > 0 ? [[rings[0]]] : [];
  const measured = rings.map((ring) => ({ polygon: [ring], area: flatArea(ring) }));
  const shells = measured.filter(({ area }) => area > 0);
  if (shells.length === rings.length) return shells.map(({ polygon }) => polygon);
  const holes: Hole[] = measured
    .filter(({ area }) => area < 0)
    .map(({ polygon: [ring] }, order) => {
      const [lon, lat] = [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2];
      return { ring, order, lon, lat, isPlaced: false };
    })
    .sort((a, b) => a.lon - b.lon);
  const lons = holes.map(({ lon }) => lon);

  for (const { polygon } of [...shells].sort((a, b) => a.area - b.area)) {
    const inside = holesIn(polygon[0], holes, lons);
    for (const hole of [...inside].sort((a, b) => a.order - b.order)) {
      hole.isPlaced = true;
      polygon.push(hole.ring);
    }
  }
  return shells.map(({ polygon }) => polygon);
}
