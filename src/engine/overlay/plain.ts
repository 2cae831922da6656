// The overlay of two small areas whose boundaries only cross cleanly, as most do. It needs no snapping and no labelling: along a
// ring, each crossing leads into or out of the other area.

import { firstOccurrences } from '../../util/repeats.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { crossFrames, touches } from '../arc/contact.js';
import type { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { Chains, eachChain, joinChains, reverseChain } from '../outline/chains.js';
import { edgesApart, mayReach } from '../outline/edges.js';
import type { Region } from '../region/region.js';
import { plainRingsOf } from './simple-rings.js';

/** Each edge is tried against each of the other's, up to this many pairs. */
const MOST_PAIRS = 2500;
/** Anything nearer than this to a vertex or a crossing is left to the arrangement, as is a crossing at under 2°. */
const CLEARANCE = 1000 * MINIMUM_RESOLUTION;
const LEAST_CLEAR_COSINE = 0.9994;
/** The arrangement halves longer edges than this squared chord. */
const LONGEST_EDGE = 3;

// No user code runs while these are in use.
const [first, second] = [new ArcFrame(), new ArcFrame()];
const points = [Vec3.scratch(), Vec3.scratch()];
const [heading, otherHeading] = [Vec3.scratch(), Vec3.scratch()];

/** A crossing as one of its two rings passes it. */
class Stop {
  /** The stop that the result goes on to from here, along this ring. None if it goes on along the other. */
  next: Stop | undefined = undefined;
  twin: Stop = this;

  constructor(
    readonly rings: Chains,
    readonly edge: number,
    readonly parameter: number,
    readonly point: Vec3,
    /** Whether the ring leads into the other area here. */
    readonly enters: boolean,
  ) {}
}

/**
 * The rings round the union of two areas, their intersection, or what only the first has. Nothing unless both are small and clean,
 * and meet in clear crossings alone.
 */
export function plainOverlay(a: Region, b: Region, kind: 'union' | 'intersection' | 'difference'): Chains | undefined {
  if (!(isExactArea(a) && isExactArea(b) && a.outline.count * b.outline.count <= MOST_PAIRS)) return undefined;
  const ringsOfA = plainRingsOf(a);
  const given = ringsOfA && plainRingsOf(b);
  // A difference is an intersection with the outside. Where rings touch, the way on depends on which side is inside.
  if (!(ringsOfA && given) || (kind === 'difference' && repeatsVertex(given))) return undefined;
  const ringsOfB = kind === 'difference' ? joinChains(eachChain(given).map(reverseChain)) : given;
  const stops = findStops(ringsOfA, a.cap, ringsOfB, b.cap);
  const wholeOfA = stops && linkStops(ringsOfA, stops[0], kind !== 'union');
  const wholeOfB = stops && linkStops(ringsOfB, stops[1], kind !== 'union');
  if (!(stops && wholeOfA && wholeOfB)) return undefined;

  const result = new Chains(0, (ringsOfA.coords.length + ringsOfB.coords.length) / 3 + stops[0].length);
  for (const stop of stops[0]) if (stop.next) addRing(result, stop);
  for (const ring of wholeOfA) addWhole(result, ringsOfA, ring, b, kind === 'intersection');
  for (const ring of wholeOfB) addWhole(result, ringsOfB, ring, a, kind !== 'union');
  return result.finish();
}

const isExactArea = (region: Region): boolean =>
  region.partCount === 1 && region.dimension === 2 && region.fitError === 0 && !region.centreLine;

function repeatsVertex({ coords, count }: Chains): boolean {
  return (
    firstOccurrences(coords, coords.length / 3, 3, 3).filter((earliest, vertex) => earliest < vertex).length > count
  );
}

/** The stops on each of the two; or nothing, if they meet otherwise than in clear crossings. */
function findStops(a: Chains, cap: Cap, b: Chains, otherCap: Cap): [Stop[], Stop[]] | undefined {
  const stops: [Stop[], Stop[]] = [[], []];
  const [bulges, otherBulges] = [a.bulges, b.bulges];
  const others = edgesNear(b, cap);
  for (const i of edgesNear(a, otherCap)) {
    for (let k = 0; k < others.length; k++) {
      const j = others[k];
      const reach = CLEARANCE + (bulges ? bulges[i] : 0) + (otherBulges ? otherBulges[j] : 0);
      if (!edgesApart(a.coords, 3 * i, b.coords, 3 * j, reach) && !addStops(a, i, b, j, stops)) return undefined;
    }
  }
  return stops;
}

function edgesNear({ coords, starts, bulges, count }: Chains, { center, radius }: Cap): number[] {
  const edges: number[] = [];
  for (let ring = 0; ring < count; ring++) {
    for (let edge = starts[ring]; edge + 1 < starts[ring + 1]; edge++)
      if (mayReach(coords, edge, center, radius + 2 * CLEARANCE + (bulges ? bulges[edge] : 0))) edges.push(edge);
  }
  return edges;
}

function addStops(a: Chains, i: number, b: Chains, j: number, stops: [Stop[], Stop[]]): boolean {
  first.load(a.coords, a.curvatures, i);
  second.load(b.coords, b.curvatures, j);
  if (Math.max(first.start.chordSquaredTo(first.end), second.start.chordSquaredTo(second.end)) > LONGEST_EDGE)
    return false;
  if (touches(first, second.start, CLEARANCE) || touches(first, second.end, CLEARANCE)) return false;
  if (touches(second, first.start, CLEARANCE) || touches(second, first.end, CLEARANCE)) return false;
  for (let k = 0, count = crossFrames(first, second, CLEARANCE, points); k < count; k++) {
    const point = Vec3.of(points[k]);
    first.headingAt(first.project(point).foot, heading);
    second.headingAt(second.project(point).foot, otherHeading);
    if (Math.abs(heading.dot(otherHeading)) > LEAST_CLEAR_COSINE) return false;
    const enters = otherHeading.cross(heading).dot(point) > 0;
    const [own, other] = [new Stop(a, i, first.foot, point, enters), new Stop(b, j, second.foot, point, !enters)];
    [own.twin, other.twin] = [other, own];
    stops[0].push(own);
    stops[1].push(other);
  }
  return true;
}

/**
 * Links each stop from which the ring is kept to the next along it. Returns the rings that have no stop; or nothing, if two stops
 * are too near each other to be sure of their order.
 */
function linkStops({ starts, count }: Chains, stops: Stop[], keepsInside: boolean): number[] | undefined {
  stops.sort((a, b) => a.edge - b.edge || a.parameter - b.parameter);
  const whole: number[] = [];
  for (let ring = 0, from = 0, to = 0; ring < count; ring++, from = to) {
    while (to < stops.length && stops[to].edge < starts[ring + 1]) to++;
    if (from === to) whole.push(ring);
    for (let k = from; k < to; k++) {
      const next = stops[k + 1 < to ? k + 1 : from];
      if (next.enters === stops[k].enters || next.point.chordSquaredTo(stops[k].point) < CLEARANCE ** 2)
        return undefined;
      if (stops[k].enters === keepsInside) stops[k].next = next;
    }
  }
  return whole;
}

/** Follows the links round one ring of the result, and uses them up. */
function addRing(result: Chains, start: Stop): void {
  result.append(start.point);
  for (let stop = start; stop.next; ) {
    const { rings, next } = stop;
    const { coords, curvatures, starts } = rings;
    const ring = rings.chainOf(stop.edge);
    let { edge } = stop;
    for (
      let goesRound = next.edge === edge && next.parameter < stop.parameter;
      edge !== next.edge || goesRound;
      goesRound = false
    ) {
      result.append(heading.load(coords, edge + 1), curvatures?.[edge]);
      edge = edge + 2 < starts[ring + 1] ? edge + 1 : starts[ring];
    }
    result.append(next.point, curvatures?.[edge]);
    stop.next = undefined;
    stop = next.twin;
  }
  result.endLine();
}

function addWhole(
  result: Chains,
  { coords, curvatures, starts }: Chains,
  ring: number,
  other: Region,
  keepsInside: boolean,
): void {
  if (other.fills(Vec3.at(coords, starts[ring])) !== keepsInside) return;
  result.append(heading.load(coords, starts[ring]));
  for (let edge = starts[ring]; edge + 1 < starts[ring + 1]; edge++)
    result.append(heading.load(coords, edge + 1), curvatures?.[edge]);
  result.endLine();
}
