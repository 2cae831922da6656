import { areaOnMap, type Ring } from '../../earth/map-rings.js';
import { complementOf } from '../../engine/kinds/polygon/combine.js';
import { signedArea } from '../../engine/kinds/polygon/ring-sides.js';
import { Vec3 } from '../../engine/math/vec3.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';

/** A speck has less than this share of the area of the largest part. */
const SPECK = 0.01;

/** A part of a MultiPolygon that was read by its winding. */
export interface WoundPart {
  /** Its place among the shapes. */
  readonly index: number;
  readonly rings: readonly Ring[];
}

/**
 * Rounding can turn an islet clockwise; and so can a jump across ±180°, if edges run as written. Its left would then cover the
 * other parts, which no valid MultiPolygon does. Replaces each such shape with the other side of its ring.
 */
export function rightSpecks(shapes: GeoAreaShape[], parts: readonly WoundPart[], isLonLat: boolean): void {
  const polygons = parts.map(({ index }) => shapes[index]).filter((shape) => shape instanceof GeoComplexPolygon);
  if (!polygons.some(({ $region }) => $region.isComplement)) return;
  const sizeOf = ({ $region }: GeoComplexPolygon): number => Math.abs(signedArea($region.rings.only(0)));
  const sound = polygons.filter(({ $region }) => !$region.isComplement);
  const sizes = sound.map(sizeOf);
  const most = sizes.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0) return;
  const onLargest = Vec3.at(sound[sizes.indexOf(most)].$region.rings.coords, 0);

  for (const { index, rings } of parts) {
    const shape = shapes[index];
    if (!(shape instanceof GeoComplexPolygon && shape.$region.isComplement && rings.length === 1)) continue;
    const region = shape.$region;
    const isSpeck = !region.rings.cap.isWhole && sizeOf(shape) < SPECK * most;
    const isTurnedByJump = isLonLat && areaOnMap(rings[0], false) < 0 && areaOnMap(rings[0], true) > 0;
    const isReversed = isSpeck || (isTurnedByJump && region.holds(onLargest));
    if (isReversed) shapes[index] = new GeoComplexPolygon(shape.planetModel, complementOf(region));
  }
}
