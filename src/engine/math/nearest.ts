/** Chords that differ by less than this are equal but for rounding. */
const TIE = 1e-15;

/** The state of a search for the arc nearest to a point. Of equally near arcs, the lowest id wins. */
export class Nearest {
  /** The nearest arc so far, or −1. */
  id = -1;
  /** The squared chord to it. */
  chordSquared = Number.NaN;
  /** The squared chord beyond which arcs no longer matter. */
  limit = Number.NaN;
  /** The squared chord to the arc being offered. */
  offered = Number.NaN;
  private toBeat = Number.NaN;

  reset(limit: number): this {
    this.id = -1;
    this.limit = limit;
    this.toBeat = limit;
    return this;
  }

  /** Set `offered` first: a number passed as an argument may be allocated. */
  offer(id: number): void {
    if (this.offered > this.limit || (this.offered >= this.toBeat && this.id >= 0 && id > this.id)) return;
    const margin = 2 * TIE * Math.sqrt(this.offered) + TIE * TIE;
    this.id = id;
    this.chordSquared = this.offered;
    this.limit = Math.min(this.limit, this.offered + margin);
    this.toBeat = this.offered - margin;
  }
}
