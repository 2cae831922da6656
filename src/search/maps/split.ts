import { BOX, copyBox, growBox } from '../../engine/outline/box-tree.js';
import { girthOf } from '../boxes.js';

/** Divides a fixed number of boxes in two, so that the boxes round the two groups are small. */
export class Splitter {
  /** The boxes' numbers after `split`: the first group, and then the second. */
  order: Int32Array;
  private trial: Int32Array;
  private readonly middles: Float64Array;
  private readonly restCosts: Float64Array;
  private readonly around = new Float64Array(BOX);

  constructor(
    private readonly count: number,
    private readonly fewest: number,
  ) {
    this.order = new Int32Array(count);
    this.trial = new Int32Array(count);
    this.middles = new Float64Array(count);
    this.restCosts = new Float64Array(count);
  }

  /** Tries each cut along each axis. Returns the size of the first group. */
  split(boxes: Float64Array): number {
    const { count, fewest, around, restCosts } = this;
    let least = Infinity;
    let best = 0;
    for (let axis = 0; axis < 3; axis++) {
      const trial = this.sortAlong(boxes, axis);
      copyBox(around, 0, boxes, BOX * trial[count - 1]);
      for (let i = count - 1; i >= fewest; i--) {
        growBox(around, 0, boxes, BOX * trial[i]);
        restCosts[i] = girthOf(around, 0) ** 2;
      }
      copyBox(around, 0, boxes, BOX * trial[0]);
      let isBetter = false;
      for (let cut = 1; cut <= count - fewest; cut++) {
        growBox(around, 0, boxes, BOX * trial[cut - 1]);
        if (cut < fewest) continue;
        const cost = girthOf(around, 0) ** 2 + restCosts[cut];
        if (cost > least || (cost === least && Math.abs(2 * cut - count) >= Math.abs(2 * best - count))) continue;
        least = cost;
        best = cut;
        isBetter = true;
      }
      if (!isBetter) continue;
      this.trial = this.order;
      this.order = trial;
    }
    return best;
  }

  private sortAlong(boxes: Float64Array, axis: number): Int32Array {
    const { trial, middles } = this;
    for (let i = 0; i < this.count; i++) {
      const middle = boxes[BOX * i + axis] + boxes[BOX * i + axis + 3];
      let at = i;
      for (; at > 0 && middles[at - 1] > middle; at--) {
        middles[at] = middles[at - 1];
        trial[at] = trial[at - 1];
      }
      middles[at] = middle;
      trial[at] = i;
    }
    return trial;
  }
}
