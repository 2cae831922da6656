import { geoGraticule } from 'd3-geo';
import type { Polygon } from 'geojson';
import type { LonLat } from 'spatial3d';
import type { Pen } from './pen.js';

const GRATICULE = geoGraticule()
  .extent([
    [-180, -90],
    [180, 90],
  ])
  .step([15, 15])();
const ANTIMERIDIAN = [-90, 0, 90].map((lat): LonLat => [180, lat]);

export function paintEarth(pen: Pen, lands: Polygon[]): void {
  const { middle, radius } = pen.view;
  const rings = (stops: [share: number, color: string][], reach = radius): CanvasGradient => {
    const gradient = pen.context.createRadialGradient(...middle, 0, ...middle, reach);
    for (const [share, color] of stops) gradient.addColorStop(share, color);
    return gradient;
  };
  const isRimInSight = radius < 1.2 * Math.hypot(...middle);

  if (isRimInSight) {
    const air = rings(
      [
        [0.9, '#4aa3ff66'],
        [0.935, '#3a86f01c'],
        [1, '#3a86f000'],
      ],
      1.1 * radius,
    );
    pen.traceDisc(middle, 1.1 * radius).fill(air);
  }
  pen.trace([{ type: 'Sphere' }]).fill('#0a1930');
  pen.trace([GRATICULE]).stroke('#8fb8ff14', 1);
  for (const land of lands) pen.trace([land]).fill('#1c2f49').stroke('#3f5a80', 0.6);
  pen.traceLines([ANTIMERIDIAN]).stroke('#8fb8ff40', 1);
  if (isRimInSight)
    pen.traceDisc(middle, radius).fill(
      rings([
        [0.7, '#4aa3ff00'],
        [0.94, '#4aa3ff14'],
        [1, '#6cb8ff47'],
      ]),
    );
}
