import { IntList, temporaryInts } from '../../util/arrays.js';

/** For each edge, the vertices that lie on it between its ends: a linked list in flat arrays. */
export class Cuts {
  /** Where each cut is on its edge. */
  readonly parameters: number[] = [];
  /** The edges that have cuts. */
  readonly edges: number[] = [];
  /** For each edge its first cut, and for each cut the next: plus 1, so that 0 is none. */
  private readonly firsts: Int32Array;
  private readonly nexts = new IntList(16);
  private readonly vertices = new IntList(16);

  constructor(edgeCount: number) {
    this.firsts = temporaryInts(edgeCount);
  }

  get count(): number {
    return this.parameters.length;
  }

  /** These two give −1 at the end of the list. */
  first(edge: number): number {
    return this.firsts[edge] - 1;
  }

  next(cut: number): number {
    return this.nexts.values[cut] - 1;
  }

  vertexOf(cut: number): number {
    return this.vertices.values[cut];
  }

  add(edge: number, vertex: number, parameter: number): void {
    if (this.firsts[edge] === 0) this.edges.push(edge);
    this.nexts.push(this.firsts[edge]);
    this.vertices.push(vertex);
    this.firsts[edge] = this.parameters.push(parameter);
  }

  /** Puts an edge's cuts in order along it. */
  sort(edge: number): void {
    if (this.next(this.first(edge)) < 0) return;
    const order: number[] = [];
    for (let cut = this.first(edge); cut >= 0; cut = this.next(cut)) order.push(cut);
    const { parameters } = this;
    if (order.length > 2) order.sort((a, b) => parameters[a] - parameters[b]);
    else if (parameters[order[0]] > parameters[order[1]]) order.reverse();
    this.firsts[edge] = order[0] + 1;
    for (let k = 0; k < order.length; k++) this.nexts.values[order[k]] = k + 1 < order.length ? order[k + 1] + 1 : 0;
  }
}
