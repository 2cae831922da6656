import fc from 'fast-check';
import { describe, it } from 'vitest';
import { PlanetModel } from '../../src/index.js';
import { arbSolidForm, FORMS } from '../../src/testing/forms.js';
import { measuresProperty } from '../support/oracle-properties.js';

const RUNS = {
  point: 60,
  circle: 150,
  exactCircle: 40,
  box: 300,
  path: 300,
  polygon: 300,
  s2: 60,
  composite: 50,
  solid: 150,
};

describe.each(['SPHERE', 'WGS84'])('membership and every distance match brute force on %s', (name) => {
  it.each(Object.entries({ ...FORMS, solid: arbSolidForm }))('%s', (kind, forms) => {
    fc.assert(measuresProperty(PlanetModel[name], forms), { seed: name.length, numRuns: RUNS[kind] });
  });
});
