// The short way to cut rings at the antimeridian, for those that only cross it cleanly.

import { fromDegrees } from '../../engine/math/degrees.js';
import type { DrawnLine } from './draw-line.js';
import type { Drawing } from './drawing.js';

/** Degrees. Crossings that are nearer than this to each other, to a pole or to the equator are left to the overlay. */
const CLEARANCE = 1e-6;

/** A stretch of a ring from one crossing to the next. */
interface Stretch {
  readonly strokes: number[];
  isUsed: boolean;
}

interface Crossing {
  readonly lat: number;
  /** The edge of the map that the ring arrives at. The inside is to the north if that is 180. */
  readonly lon: number;
  readonly arriving: Stretch;
  readonly leaving: Stretch;
}

/**
 * Joins the stretches of some rings along the edges of the map. Each ring has the inside on its left, and was drawn as a line.
 * Nothing if none crosses the antimeridian, or if any touches it in another way.
 */
export function plainCut(drawing: Drawing, rings: readonly DrawnLine[]): number[][] | undefined {
  const crossings = rings.flatMap((ring) => crossingsOf(drawing, ring));
  crossings.sort((a, b) => a.lat - b.lat);
  const isPlain = ({ lat, lon, leaving }: Crossing, k: number): boolean =>
    drawing.position(leaving.strokes[0], 0).join() === [-lon, lat].join() &&
    Math.abs(lon) === 180 &&
    Math.abs(lat) < 90 - CLEARANCE &&
    (lat === 0 || Math.abs(lat) > CLEARANCE) &&
    (k === 0 || (lat > crossings[k - 1].lat + CLEARANCE && lon !== crossings[k - 1].lon));
  if (crossings.length === 0 || !crossings.every(isPlain)) return undefined;

  const arrivals = new Map(crossings.map(({ arriving }, k) => [arriving, k]));
  const cut: number[][] = [];
  for (const { arriving } of crossings) {
    const parts: number[][] = [];
    for (let stretch = arriving; !stretch.isUsed; ) {
      const k = arrivals.get(stretch) as number;
      const next = crossings[k + Math.sign(crossings[k].lon)];
      stretch.isUsed = true;
      parts.push(stretch.strokes, strokesOnward(drawing, crossings[k], next));
      stretch = (next ?? crossings[k]).leaving;
    }
    if (parts.length > 0) cut.push(fromFirstDrawn(parts));
  }
  return [...cut, ...rings.flatMap(({ strokes, stops }) => (stops.length === 0 ? [strokes] : []))];
}

/** One ring of the parts. It starts with the stroke that was drawn first. */
function fromFirstDrawn(parts: readonly number[][]): number[] {
  const ring = parts.flat();
  let first = 0;
  for (let k = 1; k < ring.length; k++) if (ring[k] < ring[first]) first = k;
  return ring.slice(first).concat(ring.slice(0, first));
}

function crossingsOf(drawing: Drawing, { strokes, stops }: DrawnLine): Crossing[] {
  const stretches = stops.map((stop, k) => ({
    strokes: k > 0 ? strokes.slice(stops[k - 1], stop) : strokes.slice(stops.at(-1)).concat(strokes.slice(0, stop)),
    isUsed: false,
  }));
  return stretches.map((arriving, k) => {
    const [lon, lat] = drawing.position(strokes[stops[k] - 1], 1);
    return { lon, lat, arriving, leaving: stretches[(k + 1) % stretches.length] };
  });
}

/** Along the edge of the map to the next crossing; or if there is none, over the pole and back down the other edge. */
function strokesOnward(drawing: Drawing, { lon, lat }: Crossing, next: Crossing | undefined): number[] {
  if (next) return meridian(drawing, lon, lat, next.lat);
  return [...meridian(drawing, lon, lat, lon / 2), ...meridian(drawing, -lon, lon / 2, lat)];
}

function meridian(drawing: Drawing, lon: number, from: number, to: number): number[] {
  if (from * to < 0) return [...meridian(drawing, lon, from, 0), ...meridian(drawing, lon, 0, to)];
  return [drawing.addStroke(fromDegrees(lon, from), fromDegrees(lon, to), 0, [lon, from], [lon, to])];
}
