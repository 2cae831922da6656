import { Arc } from '../arc/arc.js';
import type { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import { chordOf } from '../math/vec3.js';
import type { Region } from '../region/region.js';
import { CONTAINS, DISJOINT, relate } from '../region/relate.js';
import { Arrangement, gatherArcs, rememberingSides } from './arrangement.js';

/** The arcs of the region's outline that may meet the cap. */
function arcsNear(region: Region, cap: Cap): Arc[] {
  const arcs: Arc[] = [];
  const outline = region.outlineNear(cap);
  outline.near(Arc.point(cap.center), {
    reach: chordOf(cap.radius) + 10 * (TOUCHING + region.fitError),
    visit: (id) => arcs.push(outline.arc(id)) < 0,
  });
  return arcs;
}

/** Whether every point of `inner` is in `outer`. Right where outlines are shared, and where it takes several parts. */
export function covers(outer: Region, inner: Region): boolean {
  return outer === inner || inner.parts.every((part) => coversPart(outer, part));
}

function coversPart(outer: Region, inner: Region): boolean {
  if (inner.componentPoints.length === 0) return true;
  if (!inner.componentPoints.every((point) => outer.holds(point))) return false;
  const relationship = relate(inner, outer);
  if (relationship === CONTAINS || relationship === DISJOINT) return relationship === CONTAINS;

  const own = [...inner.outline.arcs()];
  if (outer.fitError + inner.fitError === 0 && !own.every(({ start }) => outer.holds(start))) return false;
  const cap = inner.cap.grown(10 * inner.fitError);
  const input = gatherArcs([inner, ...outer.partsNear(cap)], [], (part) =>
    part === inner ? own : arcsNear(part, cap),
  );
  const escapes = rememberingSides((point) => inner.fills(point) && !outer.fills(point));
  for (const { pieces, left, right } of new Arrangement(...input).edges()) {
    if (escapes(left) || escapes(right)) return false;
    // A piece of the inner outline alone may be a line, with no inside on either side.
    if (pieces.every(({ source }) => source < own.length) && !outer.fills(left)) return false;
  }
  return true;
}
