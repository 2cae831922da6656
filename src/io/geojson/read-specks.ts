import { complementOf } from '../../engine/kinds/polygon/combine.js';
import { signedArea } from '../../engine/kinds/polygon/ring-sides.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';

/** A speck has less than this share of the area of the largest part. */
const SPECK = 0.01;

/**
 * The parts of one MultiPolygon that was read by its winding. Rounding can turn an islet clockwise. Its left would then cover
 * the other parts, which no valid MultiPolygon does, so it is read as the islet.
 */
export function withSpecksRighted(parts: readonly GeoAreaShape[]): GeoAreaShape[] {
  const polygons = parts.filter((part) => part instanceof GeoComplexPolygon);
  const isOutsideOfRing = ({ $region }: GeoComplexPolygon): boolean =>
    $region.isComplement && $region.rings.count === 1 && !$region.rings.cap.isWhole;
  if (!polygons.some(isOutsideOfRing)) return [...parts];
  const sizeOf = ({ $region }: GeoComplexPolygon): number => Math.abs(signedArea($region.rings.only(0)));
  const largest = polygons.reduce((most, part) => (part.$region.isComplement ? most : Math.max(most, sizeOf(part))), 0);
  return parts.map((part) =>
    part instanceof GeoComplexPolygon && isOutsideOfRing(part) && sizeOf(part) < SPECK * largest
      ? new GeoComplexPolygon(part.planetModel, complementOf(part.$region))
      : part,
  );
}
