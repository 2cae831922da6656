// Cuts rings along the antimeridian, by an overlay with it. Through the inside, it is a slit with an edge on each side.

import type { LonLat } from '../../earth/position.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { Chains, chainsOfArcs, reverseChain } from '../../engine/outline/chains.js';
import { type Arrangement, BOTH_SIDES, LEFT, RIGHT } from '../../engine/overlay/arrangement.js';
import type { Boundary } from '../../engine/overlay/boundary.js';
import { AREA, LINE } from '../../engine/overlay/edge-set.js';
import { END, type LinkEnd, RingLinker, START } from '../../engine/overlay/link-rings.js';
import { Nodes } from '../../engine/overlay/nodes.js';
import { edgeSetFor } from '../../engine/overlay/operand.js';
import { arrangeSpans } from '../../engine/overlay/spans.js';
import type { Drawing } from './drawing.js';
import { ANTIMERIDIAN, edgeNear, pointBeside } from './seam.js';

/** Takes at least those rings of the boundary that meet the antimeridian, and returns the strokes of each ring on the map. */
export function cutRings(drawing: Drawing, rings: Chains, boundary: Boundary): number[][] {
  const edges = edgeSetFor([{ chains: rings, ids: undefined, fitError: 0 }]);
  edges.addChains(chainsOfArcs(ANTIMERIDIAN), LINE, 0);
  edges.addChains(rings, AREA, 0);
  const arrangement = arrangeSpans(new Nodes(edges));
  const slit = new Slit(arrangement, arrangement.label(PolygonRegion.within(boundary), AREA));
  drawing.isDoubtful ||= slit.jumps();
  return slit.rings.map((links) => slit.draw(links, drawing));
}

/** The rings of a labelled overlay with the antimeridian, as links. */
class Slit {
  readonly rings: Int32Array[];
  private readonly linker: RingLinker;
  private readonly seamNodes = new Set<number>();

  constructor(
    private readonly arrangement: Arrangement,
    labels: Int32Array,
  ) {
    this.linker = new RingLinker(arrangement, arrangement.count);
    for (let piece = 0; piece < labels.length; piece++) {
      const label = labels[piece];
      if (this.isSeam(piece)) this.seamNodes.add(arrangement.from[piece]).add(arrangement.to[piece]);
      else if (arrangement.leaders[piece] !== piece || label === BOTH_SIDES) continue;
      if (label & LEFT) this.linker.add(piece, LEFT);
      if (label & RIGHT) this.linker.add(piece, RIGHT);
    }
    this.rings = this.linker.rings();
  }

  /** Whether a ring jumps across the map, as it may where a sliver has collapsed at the slit. */
  jumps(): boolean {
    const jumpsAfter = (link: number, k: number, links: Int32Array): boolean => {
      if (!this.seamNodes.has(this.linker.to.values[link])) return false;
      const [lon, lat] = this.positionOf(link, END);
      return Math.abs(lat) < 90 && lon !== this.positionOf(links[(k + 1) % links.length], START)[0];
    };
    return this.rings.some((links) => links.some(jumpsAfter));
  }

  /** A ring starts at the first vertex that it was given, and not in the middle of the slit. */
  draw(links: Int32Array, drawing: Drawing): number[] {
    const rank = (link: number): number =>
      this.linker.from.values[link] + (this.seamLongitude(link) ? this.arrangement.edges.size : 0);
    const first = links.reduce((best, link, k) => (rank(link) < rank(links[best]) ? k : best), 0);
    const strokes: number[] = [];
    for (let k = 0; k < links.length; k++) this.drawLink(links[(first + k) % links.length], drawing, strokes);
    return strokes;
  }

  private drawLink(link: number, drawing: Drawing, strokes: number[]): void {
    const { linker } = this;
    const [from, to] = [this.positionOf(link, START), this.positionOf(link, END)];
    const [first, last] = [linker.arcOf(link, START), linker.arcOf(link, END)];
    const start = this.seamNodes.has(linker.from.values[link]) ? fromDegrees(...from) : first.start;
    const end = this.seamNodes.has(linker.to.values[link]) ? fromDegrees(...to) : last.end;
    const inner = this.innerEdgesOf(link);
    if (!inner) strokes.push(drawing.addStroke(start, end, linker.curvatureOf(link, START), from, to));
    else {
      strokes.push(drawing.addStroke(start, first.end, linker.curvatureOf(link, START), from, toLonLat(first.end)));
      drawing.addEdges(inner, 0, inner.edgeCount, strokes);
      strokes.push(drawing.addStroke(last.start, end, linker.curvatureOf(link, END), toLonLat(last.start), to));
    }
  }

  /** The edges of a span but for its first and its last, in the link's direction. */
  private innerEdgesOf(link: number): Chains | undefined {
    const { arrangement, linker } = this;
    const piece = linker.pieces.values[link];
    if (piece < 0 || !arrangement.isSpan(piece)) return undefined;
    const { edges, stretches, stretchOf } = arrangement;
    const inner = Chains.over(edges.coords, [], edges.curvatures).between(
      stretches.firsts[stretchOf[piece]] + 1,
      stretches.lasts[stretchOf[piece]],
    );
    return linker.isForward(link) ? inner : reverseChain(inner);
  }

  private isSeam(piece: number): boolean {
    return piece >= 0 && (this.arrangement.roles[piece] & LINE) !== 0;
  }

  /** The edge of the map that a link runs along, if any. Snapping can leave a speck of one between two nodes of the slit. */
  private seamLongitude(link: number): number | undefined {
    const { linker, seamNodes } = this;
    const piece = linker.pieces.values[link];
    if (this.isSeam(piece)) return linker.isForward(link) ? 180 : -180;
    if (!(seamNodes.has(linker.from.values[link]) && seamNodes.has(linker.to.values[link]))) return undefined;
    if (piece >= 0 && this.arrangement.isSpan(piece)) return undefined;
    const { start, end, length } = linker.arcOf(link, START);
    return length > 4 * TOUCHING ? undefined : end.z > start.z ? 180 : -180;
  }

  /** Where a link starts or ends on the map. */
  private positionOf(link: number, which: LinkEnd): LonLat {
    const arc = this.linker.arcOf(link, which);
    const point = which === START ? arc.start : arc.end;
    const position = toLonLat(point);
    if (this.seamNodes.has((which === START ? this.linker.from : this.linker.to).values[link]))
      position[0] = this.seamLongitude(link) ?? edgeNear(pointBeside(arc, point));
    return position;
  }
}
