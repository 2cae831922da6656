import { distance } from 'spatial3d';
import { formatLength } from './format.js';
import { COLORS, type Pen } from './pen.js';
import type { Probe } from './worker/probe.js';

export function paintProbe(pen: Pen, { position, foot }: Probe): void {
  if (foot) {
    pen.traceLines([[position, foot]]).stroke(COLORS.ink, 1.3, [3, 3]);
    const [from, to] = [pen.view.pixelOf(position), pen.view.pixelOf(foot)];
    if (to) pen.traceDisc(to, 3).fill(COLORS.ink);
    if (from) pen.tag(formatLength(distance(position, foot)), [from[0] + 8, from[1] + 8]);
  }
  pen.mark([position], COLORS.ink);
}
