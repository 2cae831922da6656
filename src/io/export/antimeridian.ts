// Opens the globe along ±180°, so that rings can lie flat.

import { TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { type Chains, joinChains } from '../../engine/outline/chains.js';
import type { Boundary } from '../../engine/overlay/boundary.js';
import { cutRings } from './cut-rings.js';
import { drawLine, nextNearSeam } from './draw-line.js';
import type { Drawing } from './drawing.js';
import { plainCut } from './plain-cut.js';

/** Just off it, as two parts of an area may meet along it, and at no round latitude. */
const BESIDE_SEAM = new Vec3(-Math.cos(Math.LN2), TOUCHING, Math.sin(Math.LN2));

/** Draws the boundary of an area, with the inside on the left. Returns each ring's strokes. A ring may touch itself at a corner. */
export function drawRings(drawing: Drawing, boundary: Boundary): number[][] {
  const { rings, set } = boundary;
  const clear: number[][] = [];
  const near: Chains[] = [];
  for (let ring = 0; ring < rings.count; ring++) {
    const last = rings.starts[ring + 1] - 1;
    if (nextNearSeam(rings, rings.starts[ring], last) < last) near.push(rings.only(ring));
    else clear.push(drawing.addEdges(rings, rings.starts[ring], last, []));
  }
  if (near.length === 0 && !set.fills(BESIDE_SEAM)) return clear;
  const plain = drawing.attempt(() =>
    plainCut(
      drawing,
      near.map((ring) => drawLine(drawing, ring)),
    ),
  );
  return (plain ?? cutRings(drawing, joinChains(near), boundary)).concat(clear);
}
