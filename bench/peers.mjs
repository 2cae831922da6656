// Each peer as a practised user would call it. Every function builds once, and returns a query that takes degrees.
import * as turf from '@turf/turf';
import CheapRuler from 'cheap-ruler';
import { around } from 'geokdbush';
import KDBush from 'kdbush';
import s2js from 's2js';
import whichPolygon from 'which-polygon';
import { ringsOf } from './data.mjs';

const { s2 } = s2js;
const METERS = { units: 'meters' };
const s2Point = (lon, lat) => s2.Point.fromLatLng(s2.LatLng.fromDegrees(lat, lon));

/** From loops, since s2js's GeoJSON reader empties any ring that repeats a vertex. */
export function s2Contains(shape) {
  const loops = ringsOf(shape)
    .filter((ring) => new Set(ring.slice(0, 8).map(String)).size > 2)
    .map(
      (ring) =>
        new s2.Loop(
          ring
            .slice(1)
            .reverse()
            .map((position) => s2Point(...position)),
        ),
    );
  for (const loop of loops) if (loop.containsPoint(s2Point(0, 90))) loop.invert();
  if (loops.length === 0) return () => false;
  const polygon = new s2.Polygon(loops);
  polygon.index.build();
  return (lon, lat) => polygon.containsPoint(s2Point(lon, lat));
}

export function whichFind({ features }) {
  const query = whichPolygon({ features: features.map(({ geometry }, id) => ({ geometry, properties: { id } })) });
  return (lon, lat) => query([lon, lat])?.id ?? -1;
}

export function whichMeetsBox(shape) {
  const query = whichPolygon({ features: [shape] });
  return (west, south, east, north) => query.bbox([west, south, east, north]).length > 0;
}

export const turfBuffer = (line, halfWidth) => turf.buffer(turf.lineString(line), halfWidth, METERS);
export const turfDistance = (lon1, lat1, lon2, lat2) => turf.distance([lon1, lat1], [lon2, lat2], METERS);
export const turfMakeAndAsk = (rings, lon, lat) => turf.booleanPointInPolygon([lon, lat], turf.polygon(rings));

export function turfContains(rings) {
  const polygon = turf.polygon(rings);
  return (lon, lat) => turf.booleanPointInPolygon([lon, lat], polygon);
}

export const rulerWithin = (line, halfWidth) => (lon, lat) => {
  const ruler = new CheapRuler(lat, 'meters');
  return ruler.distance([lon, lat], ruler.pointOnLine(line, [lon, lat]).point) <= halfWidth;
};

export function rulerAlong(line) {
  const starts = [0];
  for (let i = 1; i < line.length; i++) starts.push(starts[i - 1] + turfDistance(...line[i - 1], ...line[i]));
  return (lon, lat) => {
    const { index, t } = new CheapRuler(lat, 'meters').pointOnLine(line, [lon, lat]);
    return starts[index] + t * (starts[index + 1] - starts[index]);
  };
}

export function kdIndex(lonLats) {
  const index = new KDBush(lonLats.length / 2);
  for (let i = 0; i < lonLats.length; i += 2) index.add(lonLats[i], lonLats[i + 1]);
  return index.finish();
}

export const kdCount = (index, metres) => (lon, lat) => around(index, lon, lat, Infinity, metres / 1000).length;
export const kdNth = (index, k) => (lon, lat) => around(index, lon, lat, k)[k - 1];
