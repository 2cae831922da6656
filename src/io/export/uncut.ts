// Export with no cut at the antimeridian: longitudes run on past ±180°, and a ring round a pole stays a plain ring.

import type { LonLat } from '../../earth/position.js';
import { facesOf } from '../../engine/construct/faces.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { signedArea } from '../../engine/kinds/polygon/ring-sides.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { eachChain, ringsThrough } from '../../engine/outline/chains.js';
import type { Boundary } from '../../engine/overlay/boundary.js';
import { drawLine } from './draw-line.js';
import { appendPosition, type Drawing } from './drawing.js';
import { flatArea, simpleLoops } from './polygons.js';
import { roundLine, snapRound } from './snap-round.js';

/** Adds whole turns to a longitude, keeping it to twelve decimal places. */
const turned = (lon: number, turns: number): number =>
  turns === 0 ? lon : Math.round((lon + 360 * turns) * 1e12) / 1e12;

/** The positions along the strokes, with no jump across the map. */
export function unwrappedPositions(drawing: Drawing, strokes: readonly number[]): LonLat[] {
  const positions: LonLat[] = [];
  for (const stroke of strokes) {
    const own: LonLat[] = [];
    drawing.appendStroke(own, stroke);
    const turns = positions.length > 0 ? Math.round((positions[positions.length - 1][0] - own[0][0]) / 360) : 0;
    for (const [lon, lat] of own) appendPosition(positions, [turned(lon, turns), lat]);
  }
  return positions;
}

/** The strokes of each ring of each face of the area. */
export function drawFaces(drawing: Drawing, boundary: Boundary): number[][][] {
  return facesOf(PolygonRegion.within(boundary)).map(({ rings }) =>
    eachChain(rings).flatMap((ring) => simpleLoops(drawing, drawLine(drawing, ring).strokes)),
  );
}

function middleLongitude(ring: readonly LonLat[]): number {
  return (
    (ring.reduce((west, [lon]) => Math.min(west, lon), Infinity) +
      ring.reduce((east, [lon]) => Math.max(east, lon), -Infinity)) /
    2
  );
}

/** One face as a polygon: its shell, or else its largest ring, and then the others on the same turn of the map. */
export function uncutPolygon(drawing: Drawing, loops: readonly number[][]): LonLat[][] {
  const rings = loops
    .map((loop) => {
      // A ring that goes round a pole has to jump once, and does so from one edge of the map to the other.
      const first = Math.max(
        0,
        loop.findIndex((stroke) => Math.abs(drawing.position(stroke, 0)[0]) === 180),
      );
      const plain = unwrappedPositions(drawing, loop);
      const goesRound = Math.abs(plain[0][0] - plain[plain.length - 1][0]) > 180;
      const positions = goesRound
        ? unwrappedPositions(drawing, [...loop.slice(first), ...loop.slice(0, first)])
        : plain;
      const [start, end] = [positions[0], positions[positions.length - 1]];
      if (start[0] !== end[0] || start[1] !== end[1]) positions.push([...start]);
      const directions = loop.flatMap((stroke) =>
        [0, 0.5].map((share) => drawing.pointOnArc(stroke, share, Vec3.scratch())),
      );
      return { positions, area: signedArea(ringsThrough([directions])) };
    })
    .sort((a, b) => Number(b.area > 0) - Number(a.area > 0) || Math.abs(b.area) - Math.abs(a.area));
  const shell = middleLongitude(rings[0].positions);
  const middle = shell - 360 * Math.round((shell - 1e-9 * Math.sign(shell)) / 360);
  return rings.map(({ positions }) => {
    const turns = Math.round((middle - middleLongitude(positions)) / 360);
    return positions.map(([lon, lat]) => [turned(lon, turns), lat]);
  });
}

/** `snapRound` for uncut polygons. Some go round a pole or have no shell; a flat map cannot judge those, so they are simply rounded. */
export function roundUncut(polygons: readonly LonLat[][][], cell: number): LonLat[][][] {
  const jumps = (ring: readonly LonLat[]): boolean =>
    ring.length > 1 && Math.abs(ring[0][0] - ring[ring.length - 2][0]) >= 180;
  const isFlat = (rings: readonly LonLat[][]): boolean => flatArea(rings[0]) > 0 && !rings.some(jumps);
  const others = polygons
    .filter((rings) => !isFlat(rings))
    .map((rings) => rings.map((ring) => roundLine(ring, cell)).filter((ring) => ring.length > 3));
  return [...others.filter((rings) => rings.length > 0), ...snapRound(polygons.filter(isFlat).flat(), cell)];
}
