import { measureTo } from '../../earth/distance.js';
import { radiusOf } from '../../earth/planet.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import type { Metric } from '../../engine/metric/metric.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import type { NearestLimits, Neighbor } from '../nearest-options.js';
import { leastMetresPerRadian, MEASURING_ERROR } from '../ruler.js';
import type { Catalog } from './catalog.js';

/** A part whose distance is known to lie in a range, in metres. */
interface Candidate {
  readonly id: number;
  readonly part: number;
  readonly least: number;
}

/** The least distance so far of each shape, and the distance beyond which shapes no longer matter. */
class Ranking {
  private readonly distances = new Map<number, number>();
  private sinceRanked = 0;

  constructor(
    private readonly k: number,
    public limit: number,
  ) {}

  offer(id: number, distance: number): void {
    const { distances, k } = this;
    if (!(distance <= this.limit && distance < (distances.get(id) ?? Infinity))) return;
    distances.set(id, distance);
    // Ranking only now and then keeps the search linear for a large k.
    if (distances.size >= k && ++this.sinceRanked > distances.size / 8)
      [this.limit, this.sinceRanked] = [this.ranked()[k - 1].distance, 0];
  }

  ranked(): Neighbor[] {
    return Array.from(this.distances, ([id, distance]) => ({ id, distance }))
      .sort((a, b) => a.distance - b.distance || a.id - b.id)
      .slice(0, this.k);
  }
}

/** The nearest shapes, each on the `named` planet or else its own. On an ellipsoid, angles pick the few that need a geodesic. */
export function nearestShapes(
  catalog: Catalog,
  point: Vec3,
  { k, maxDistance, filter }: NearestLimits<number>,
  named: PlanetModel | undefined,
): Neighbor[] {
  if (k === 0) return [];
  const measured = new Float64Array(1);
  const measure = (metric: Metric, planet: PlanetModel, part: number): number => {
    measureTo(metric, catalog.regionOf(part), point, measured, 0);
    return measured[0] * radiusOf(planet);
  };
  const metresPerRadian = (named ? [named] : catalog.planets).reduce(
    (least, planet) => Math.min(least, leastMetresPerRadian(planet)),
    Number.MAX_VALUE,
  );

  // Until a candidate is measured, the most that its distance can be stands in for it.
  const ranking = new Ranking(k, maxDistance);
  const candidates: Candidate[] = [];
  catalog.search(point, maxDistance / metresPerRadian, (part) => {
    const id = catalog.ownerOf(part);
    if (filter && !filter(id)) return ranking.limit / metresPerRadian;
    const planet = named ?? catalog.planetOf(id);
    const { metric } = planet;
    const region = catalog.regionOf(part);
    if (metric === ANGULAR || region.metric !== ANGULAR || !region.hasOutline)
      ranking.offer(id, measure(metric, planet, part));
    else {
      const byAngle = measure(ANGULAR, planet, part);
      const margin = MEASURING_ERROR * byAngle + (TOUCHING + 2 * region.fitError) * radiusOf(planet);
      candidates.push({ id, part, least: (byAngle - margin) * metric.leastStretch });
      ranking.offer(id, (byAngle + margin) * metric.mostStretch);
    }
    return ranking.limit / metresPerRadian;
  });
  for (const { id, part, least } of candidates.sort((a, b) => a.least - b.least)) {
    if (least > ranking.limit) break;
    const planet = named ?? catalog.planetOf(id);
    ranking.offer(id, measure(planet.metric, planet, part));
  }
  return ranking.ranked();
}
