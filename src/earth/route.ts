// A route is the centre line of a path, or of several in order. Metres run through them all, and the gaps count for nothing.

import { joinChains } from '../engine/outline/chains.js';
import { EdgeOutline } from '../engine/outline/outline.js';
import type { Region } from '../engine/region/region.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { CentreLine } from '../shapes/path/centre-line.js';
import { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import { regionOf } from '../shapes/region-of.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { radiusOf } from './planet.js';

/**
 * Part of a route, in metres from its start.
 *
 * @category Routes
 */
export interface Stretch {
  from: number;
  to: number;
}

const routes = new WeakMap<Region, CentreLine>();

function routeOfParts(path: GeoShape): CentreLine {
  const region = regionOf(path, 'The path');
  let route = routes.get(region);
  if (route) return route;
  const lines = region.parts.flatMap((part) => part.centreLine ?? []);
  if (lines.length === 0 || lines.length < region.parts.length) {
    throw new InvalidGeoException(
      `The path is ${describe(path)}. Pass a corridor, a LineString or MultiLineString read as a shape, or the outline() of an area.`,
    );
  }
  route = new CentreLine(path.getPlanetModel(), new EdgeOutline(joinChains(lines), 0), lines);
  routes.set(region, route);
  return route;
}

export const routeOf = (path: GeoShape): CentreLine =>
  path instanceof GeoStandardPath ? path.centreLine : routeOfParts(path);

/** Metres along a route, as mean radii within it. */
export function readAlong(route: CentreLine, metres: number, name: string): number {
  const along = checkRange(metres, -Infinity, Infinity, name, 'metres, as a number') / radiusOf(route.planet);
  return Math.max(0, Math.min(along, route.totalLength));
}

/** Both ends of a stretch, as `readAlong` gives them. */
export function readStretch(route: CentreLine, from: number, to: number): [from: number, to: number] {
  const stretch: [number, number] = [
    readAlong(route, from, "The stretch's from"),
    readAlong(route, to, "The stretch's to"),
  ];
  if (from <= to) return stretch;
  throw new InvalidGeoException(
    `The stretch runs from ${from} m back to ${to} m. Pass the nearer to the path's start as from.`,
  );
}
