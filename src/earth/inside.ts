// Which side of a polygon's rings is inside. Each rule tells whether that is the complement of the rings' smaller sides.

import type { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { isRealArea, signedArea, smallerSideHolds } from '../engine/kinds/polygon/ring-sides.js';
import { FULL_TURN } from '../engine/math/angles.js';
import { toLonLat } from '../engine/math/degrees.js';
import type { Chains } from '../engine/outline/chains.js';
import { pointClearOf } from '../engine/outline/clear-point.js';
import { areaOnMap, besideSeam, isInsideOnMap, type Ring } from './map-rings.js';

/** A ring that encloses less than this has collapsed. */
const LEAST_AREA = 1e-22;
/** Shares of the square on a ring's diameter. With less area, its winding may be due to rounding; or to how its edges bow. */
const HAIR_THIN = 1e-4;
const THIN = 1e-2;

const shareOf = (area: number, ring: Chains): number => Math.abs(area) / Math.min(2 * ring.cap.radius, Math.PI) ** 2;

const largestOf = (areas: readonly number[]): number =>
  areas.reduce((best, area, i) => (Math.abs(area) > Math.abs(areas[best]) ? i : best), 0);

/** The inside is on the left of the largest ring, whose edges are the shortest ways. Nothing if it is too thin to have a left. */
export function leftIsComplement(rings: readonly Ring[], stored: Chains): boolean | undefined {
  if (rings.length === 0) return undefined;
  const areas = rings.map((_, i) => {
    const area = signedArea(stored.only(i));
    return isRealArea(stored.only(i), area) ? area : 0;
  });
  const largest = largestOf(areas);
  const [area, ring] = [areas[largest], stored.only(largest)];
  if (area >= 0) return area > 0 ? false : undefined;
  // A ring that fits in no hemisphere may owe its reach to a seam.
  const share = ring.cap.isWhole ? 1 : shareOf(area, ring);
  const isInDoubt =
    share < HAIR_THIN || (share < THIN && shareOf(Math.min(0, areaOnMap(rings[largest], true)), ring) < HAIR_THIN);
  return isInDoubt ? undefined : true;
}

/** The same for edges that are straight on the map. `hasWorld` says that there is also a ring round the whole world. */
export function leftOnMapIsComplement(rings: readonly Ring[], stored: Chains, hasWorld: boolean): boolean {
  const areas = rings.map((ring) => areaOnMap(ring, false));
  const larger = areas.filter((area, ring) => Math.abs(area - signedArea(stored.only(ring))) > FULL_TURN);
  const largest = largestOf(areas);
  const isClockwise = areas[largest] < -LEAST_AREA && shareOf(areas[largest], stored.only(largest)) >= HAIR_THIN;
  return (larger.length % 2 === 1) !== (hasWorld || isClockwise);
}

/** Whether the region is the opposite of what a flat map shows. Its edges stray from the map's by at most `tolerance`. */
export function differsFromMap(rings: readonly Ring[], region: PolygonRegion, tolerance: number): boolean {
  const witness = pointClearOf(region.rings, tolerance);
  const [lon, lat] = toLonLat(witness);
  const isOdd = rings.reduce((odd, ring) => odd !== isInsideOnMap(ring, lon, lat), false);
  return isOdd !== (region.fills(witness) !== region.isComplement);
}

/** Whether the ring has a seam to a pole, and that lies on its larger side. */
export function seamIsOnLargerSide(ring: Ring, stored: Chains, isLonLat: boolean): boolean {
  const witness = besideSeam(ring, 1, isLonLat) ?? besideSeam(ring, -1, isLonLat);
  return witness !== undefined && !smallerSideHolds(stored, witness);
}
