import type { Feature } from 'geojson';
import { fromGeoJSON, type LonLat } from 'spatial3d';
import { circleFigure, type Figure, pathFigure } from './figures.js';

const BANGALORE: LonLat = [77.5946, 12.9716];
const VELLORE: LonLat = [79.1325, 12.9165];
const CHENNAI_AIRPORT: LonLat = [80.1709, 12.9941];

/** By the names on their buttons. The page opens on the first. */
export const presetsWith = (fiji: Feature): Record<string, Figure> => ({
  'Circle over the pole': circleFigure([15, 68], 3_000_000, 'A circle over the North Pole'),
  Fiji: { title: 'Fiji, on both sides of the antimeridian', code: 'fromGeoJSON(fiji)', shape: fromGeoJSON(fiji) },
  'Bangalore trip': pathFigure([BANGALORE, VELLORE, CHENNAI_AIRPORT], 10_000, 'Bangalore to Chennai airport'),
});
