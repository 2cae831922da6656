import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance, PlanetModel, toGeoJSON } from '../../src/index.js';
import { arbPosition, arbShape, arbSolid } from '../../src/testing/index.js';
import { along, checkAgreement, checkRoundTrip, checkValid, membersOf, segmentsOf, spread } from './write-checks.js';

const { SPHERE, WGS84 } = PlanetModel;

test.each([
  ['shapes on the sphere', arbShape(SPHERE), 150],
  ['shapes on WGS84', arbShape(WGS84), 30],
  ['solids', arbSolid(SPHERE), 40],
])('a flat map draws %s rightly', (_, arbitrary, numRuns) => {
  const positions = fc.array(arbPosition(), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(
      arbitrary as ReturnType<typeof arbShape>,
      fc.constantFrom(300, 1e4, 1e6),
      positions,
      (shape, tolerance, probes) => {
        const geometry = toGeoJSON(shape, { tolerance });
        checkValid(geometry);
        checkAgreement(shape, geometry, tolerance, probes);
        checkRoundTrip(shape, geometry, tolerance);
        const drawn = [
          ...membersOf(geometry, 'LineString')
            .flatMap(segmentsOf)
            .map((segment) => along(segment, 0.5)),
          ...membersOf(geometry, 'Point'),
        ];
        for (const position of spread(drawn, 8)) expect(distance(shape, position)).toBeLessThanOrEqual(tolerance);
      },
    ),
    { seed: 7946, numRuns },
  );
});
