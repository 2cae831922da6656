import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GeoArea, PlanetModel } from '../../src/index.js';
import { arbSolidForm, FORMS } from '../../src/testing/forms.js';
import { arbRecipePair } from '../../src/testing/pairs.js';
import { arbNeighbors, relationshipProperty } from '../support/oracle-properties.js';

describe.each(['SPHERE', 'WGS84'])('relationships match brute force on %s', (name) => {
  const planet = PlanetModel[name];

  it.each(Object.entries({ ...FORMS, solid: arbSolidForm }))(
    'between the kind %s and every other',
    (area, areaForms) => {
      for (const [i, shapeForms] of Object.values(FORMS).entries()) {
        const pairs = arbNeighbors(planet, areaForms, shapeForms);
        fc.assert(relationshipProperty(planet, pairs), { seed: 100 * area.length + 10 * name.length + i, numRuns: 15 });
      }
    },
  );

  it('between shapes that touch, nest, share an edge or hold each other’s outline', () => {
    const answers = [];
    const property = relationshipProperty(planet, arbRecipePair(planet), (answer) => answers.push(answer));
    fc.assert(property, { seed: name.length, numRuns: 600 });
    for (const answer of Object.values(GeoArea)) {
      expect(answers.filter((given) => given === answer).length).toBeGreaterThan(30);
    }
  });
});
