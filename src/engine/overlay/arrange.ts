import type { Chains } from '../outline/chains.js';
import type { Region } from '../region/region.js';
import type { Arrangement } from './arrangement.js';
import { isPile, withoutBuried } from './buried-parts.js';
import { AREA, type EdgeSet, LINE, OTHER_AREA, OTHER_LINE, type Owner } from './edge-set.js';
import { addExposedEdges } from './exposed-edges.js';
import { Nodes } from './nodes.js';
import { edgeSetFor, edgesOf, type Operand, type PartEdges } from './operand.js';
import { arrangeSpans } from './spans.js';

/** Up to this many areas go into an arrangement as they are. */
const FEW_AREAS = 4;
/** Pairs of edges to look at, for each vertex, before it is judged that too many crossings are buried. */
const PAIRS_FOR_EACH_VERTEX = 6;
const SPARE_PAIRS = 500;

/**
 * The nodes of the areas and lines of one or two operands. Lines come first, and so keep their order and direction.
 * All edges are tried at once. If they meet too often, what each operand buries of its own is first dropped.
 * A `line` is put before all the rest, as one of the first operand.
 */
export function nodesOf(operands: readonly Operand[], line?: PartEdges): Nodes {
  if (!operands.some(({ areas }) => isPile(areas))) {
    const edges = gather(operands, line, false);
    const canTrim = operands.some(({ areas }) => areas.length > FEW_AREAS);
    const nodes = new Nodes(edges, canTrim ? PAIRS_FOR_EACH_VERTEX * edges.size + SPARE_PAIRS : Infinity);
    if (nodes.isComplete) return nodes;
  }
  return new Nodes(gather(operands, line, true));
}

/** The nodes of chains that bound an area to within `fitError`. */
export function nodesOfChains(chains: Chains, fitError: number): Nodes {
  const edges = edgeSetFor([{ chains, ids: undefined, fitError }]);
  edges.addChains(chains, AREA, fitError);
  return new Nodes(edges);
}

export const arrangeChains = (chains: Chains, fitError: number): Arrangement =>
  arrangeSpans(nodesOfChains(chains, fitError));

function gather(operands: readonly Operand[], line: PartEdges | undefined, trims: boolean): EdgeSet {
  const isTrimmed = (areas: readonly Region[]): boolean => trims && areas.length > FEW_AREAS;
  const all = line ? [line] : [];
  const roles = line ? [LINE] : [];
  const owners: Owner[] = [];
  for (let i = 0; i < operands.length; i++) {
    const { lines, window } = operands[i];
    for (const part of lines) roles[all.push(edgesOf(part, window)) - 1] = i === 0 ? LINE : OTHER_LINE;
  }
  const firstArea = all.length;
  for (let i = 0; i < operands.length; i++) {
    const set = operands[i];
    if (isTrimmed(set.areas)) continue;
    for (const area of set.areas) {
      roles[all.push(edgesOf(area, set.window)) - 1] = i === 0 ? AREA : OTHER_AREA;
      owners.push({ area, set });
    }
  }
  const edges = edgeSetFor(all);
  for (let k = 0; k < all.length; k++) {
    if (k >= firstArea) edges.setOwner(owners[k - firstArea]);
    edges.addChains(all[k].chains, roles[k], all[k].fitError, all[k].ids);
  }
  edges.setOwner(undefined);
  operands.forEach(({ areas }, i) => {
    if (isTrimmed(areas))
      addExposedEdges(isPile(areas) ? withoutBuried(areas) : areas, i === 0 ? AREA : OTHER_AREA, edges);
  });
  return edges;
}
