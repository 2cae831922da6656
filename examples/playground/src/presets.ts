import type { LonLat } from 'spatial3d';
import { DEFAULTS, type Figure, type Scene } from './scene.js';

const BANGALORE: LonLat = [77.5946, 12.9716];
const VELLORE: LonLat = [79.1325, 12.9165];
const CHENNAI_AIRPORT: LonLat = [80.1709, 12.9941];
const NEWARK: LonLat = [-74.17, 40.69];
const SINGAPORE: LonLat = [103.99, 1.36];
const NAUTICAL_MILE = 1852;

export interface Preset {
  /** On its button. */
  readonly name: string;
  readonly title: string;
  readonly scene: Scene;
}

const alone = (figure: Figure, buffer = 0): Scene => ({ ...DEFAULTS, a: { figure, buffer } });

/** The page opens on the first. */
export const PRESETS: readonly Preset[] = [
  {
    name: 'Circle over the pole',
    title: 'A circle over the North Pole',
    scene: alone({ kind: 'circle', center: [15, 68], radius: 3_000_000 }),
  },
  { name: 'Fiji', title: 'Fiji, on both sides of the antimeridian', scene: alone({ kind: 'fiji' }) },
  {
    name: 'Bangalore trip',
    title: 'Bangalore to Chennai airport',
    scene: alone({ kind: 'path', line: [BANGALORE, VELLORE, CHENNAI_AIRPORT], halfWidth: 10_000 }),
  },
  {
    name: 'Fiji’s territorial sea',
    title: 'The sea within 12 nautical miles of Fiji',
    scene: {
      ...alone({ kind: 'fiji' }, 12 * NAUTICAL_MILE),
      b: { figure: { kind: 'fiji' }, buffer: 0 },
      operation: 'difference',
      grid: 'none',
    },
  },
  {
    name: 'Flight cut by countries',
    title: 'Newark to Singapore, where it is over land',
    scene: {
      ...alone({ kind: 'path', line: [NEWARK, SINGAPORE], halfWidth: 0 }),
      b: { figure: { kind: 'countries' }, buffer: 0 },
      operation: 'intersection',
      grid: 'none',
    },
  },
];
