import { temporaryInts } from '../../util/arrays.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { TOUCHING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import type { EdgeOutline } from '../outline/outline.js';
import type { Region } from '../region/region.js';
import { unionOf } from '../region/union-region.js';
import { nodesOf } from './arrange.js';
import { Arrangement } from './arrangement.js';
import { COMPUTED, LINE, OTHER_AREA, OTHER_LINE } from './edge-set.js';
import { Operand } from './operand.js';

/** A place on a line: an edge, and a point of it. */
export interface Place {
  readonly edge: number;
  readonly point: Vec3;
}

/** Visits, in order, each part of an edge of the line that is in the region. Laps are visited each time; mere touches are not. */
export function forEachInside(line: EdgeOutline, region: Region, visit: (start: Place, end: Place) => void): void {
  const margin = 10 * (TOUCHING + region.fitError);
  const ids = line.idsNear(region.cap.grown(margin));
  if (ids.length === 0) return;
  const operand = new Operand(region, line.cap.grown(margin));
  const nodes = nodesOf([new Operand(unionOf([])), operand], { chains: line.chains, ids, fitError: 0 });
  const arrangement = new Arrangement(nodes);
  const { edges, edgeOf, leaders, roles, count } = arrangement;
  const labels = arrangement.label(operand, OTHER_AREA);
  const firstPieces = temporaryInts(edges.size).fill(count);
  for (let piece = count - 1; piece >= 0; piece--) firstPieces[edgeOf[piece]] = piece;

  const frame = new ArcFrame();
  for (let own = 0, k = 0; k < ids.length; own++) {
    if ((edges.flags[own] & LINE) === 0) continue;
    const twin = nodes.twins[own];
    const isReversed = !frame.load(edges.coords, edges.curvatures, twin).start.equals(Vec3.at(edges.coords, own));
    const placeAt = (parameter: number): Place => ({
      edge: ids[k],
      point: parameter === Infinity ? Vec3.of(frame.end) : frame.pointAt(parameter, Vec3.scratch()),
    });
    const inside: Place[] = [];
    for (let piece = firstPieces[twin]; piece < count && edgeOf[piece] === twin; piece++) {
      if (labels[piece] !== 0 || roles[leaders[piece]] & OTHER_LINE)
        inside.push(placeAt(arrangement.startOf(piece)), placeAt(arrangement.endOf(piece)));
    }
    if (isReversed) inside.reverse();
    for (let i = 0; i < inside.length; i += 2) visit(inside[i], inside[i + 1]);
    // A very long edge was halved.
    if ((edges.flags[own + 1] & COMPUTED) === 0) k++;
  }
}
