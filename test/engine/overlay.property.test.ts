import fc from 'fast-check';
import { describe, it } from 'vitest';
import { PlanetModel } from '../../src/index.js';
import { arbOverlay, checkShapeLaws } from '../../src/testing/index.js';
import { overlayProperty } from '../../src/testing/overlay-laws.js';
import { checkValid } from '../io/write-checks.js';
import {
  nearestPointsProperty,
  PIECE_LAWS,
  pieceProperty,
  stretchesProperty,
} from '../support/construct-properties.js';

describe.each([
  ['SPHERE', 1],
  ['WGS84', 0.25],
])('on %s', (name, share) => {
  const planet = PlanetModel[name];
  const runs = (count) => ({ seed: name.length, numRuns: Math.round(count * share) });

  it('overlays and buffers keep their laws', () => fc.assert(overlayProperty(planet, checkValid), runs(300)));
  it('results keep the laws of every shape', () => checkShapeLaws(arbOverlay(planet), runs(100)));
  it.each(Object.entries(PIECE_LAWS))('%s', (_, law) => fc.assert(pieceProperty(planet, law), runs(100)));
  it('nearest points are as far apart as their shapes', () => fc.assert(nearestPointsProperty(planet), runs(200)));
  it('stretches agree with points along the line', () => fc.assert(stretchesProperty(planet), runs(150)));
});
