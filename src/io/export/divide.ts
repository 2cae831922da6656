import { Crowding, NARROWEST_GAP } from './crowded.js';
import { checkSegmentCount, densify } from './densify.js';
import type { Drawing } from './drawing.js';
import { keepApart } from './keep-apart.js';
import { simpleLoops } from './polygons.js';
import { Segments } from './segments.js';

/**
 * Divides every stroke of the drawing, so that it is within the tolerance and no two of the rings cross. Returns the rings with
 * a loop pinched off wherever one comes back to a position, if `pinches` asks for that.
 */
export function divideStrokes(drawing: Drawing, rings: number[][], pinches: boolean): number[][] {
  checkSegmentCount(drawing.evenSegments);
  let segments = drawing.uneven.length > 0 ? densify(drawing) : undefined;
  const crowding = new Crowding(drawing, rings);
  if (crowding.crowded.size > 0) {
    segments ??= new Segments(drawing);
    if (!keepApart(segments, crowding.crowded)) drawing.isDoubtful = true;
  }
  segments?.finish();
  const suspects = pinches ? crowding.findSuspects() : undefined;
  const loops = suspects ? rings.flatMap((ring) => simpleLoops(drawing, ring, suspects)) : rings;
  // A speck may have been turned over.
  drawing.isDoubtful ||= loops.some((loop) => loop.every((stroke) => drawing.length(stroke) < 10 * NARROWEST_GAP));
  return loops;
}
