import { ArcFrame } from '../../arc/arc-frame.js';
import { Cap } from '../../math/cap.js';
import { TOUCHING } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { INSIDE, type Region } from '../../region/region.js';

const SPLITS_FOR_EACH_EDGE = 2;
/** With more of a line in doubt than this share, it is best taken whole. */
const MOST_DOUBT = 1 / 8;

/** The runs of a line's edges that small caps, grown by `reach`, do not show to be inside a region. Nothing if they are many. */
export function doubtfulRuns(line: Chains, reach: number, outer: Region): Chains[] | undefined {
  const frame = new ArcFrame();
  let splits = SPLITS_FOR_EACH_EDGE * line.edgeCount;
  const holdsStretch = (from: number, to: number, length: number): boolean => {
    const half = frame.between(from, to);
    const middle = frame.pointAt(half, Vec3.scratch());
    if (outer.place(new Cap(middle, length / 2 + reach)) === INSIDE) return true;
    return (
      --splits > 0 &&
      length > reach / 8 + TOUCHING &&
      holdsStretch(from, half, length / 2) &&
      holdsStretch(half, to, length / 2)
    );
  };
  const runs: [first: number, last: number][] = [];
  for (let edge = 0, room = MOST_DOUBT * line.edgeCount; edge < line.edgeCount; edge++) {
    const { last } = frame.load(line.coords, line.curvatures, edge);
    if (holdsStretch(0, last, frame.lengthTo(last))) continue;
    if (--room < 0) return undefined;
    const run = runs.at(-1);
    if (run?.[1] === edge) run[1]++;
    else runs.push([edge, edge + 1]);
  }
  return runs.map(([first, last]) => line.between(first, last));
}
