import { FAR, refuse } from './micro-position.js';
import type { Parameters } from './parameters.js';
import type { PathFeatures } from './search-path.js';

/** `nearPath` keeps what is nearer to the path than this many µ° (1109 m). */
const NEAR_PATH = 10_000;
const RERANK_COUNT = 100;

/** Rewrites the scores of hits, which come in order of relevance. */
export type RankProfile = <Hit extends { score: number }>(hits: Hit[], pathOf: (hit: Hit) => PathFeatures) => void;

/** The profile that the query names, if any. */
export function readRankProfile(parameters: Parameters, hasRelevance: boolean): RankProfile | undefined {
  const name = parameters.get('ranking');
  if (name === undefined || name === 'default') return undefined;
  // Without relevance there are no best hits to single out.
  if (name === 'nearPath')
    return nearPath(parameters.count('ranking.rerankCount', hasRelevance ? RERANK_COUNT : Infinity));
  if (name !== 'tripStage') refuse('The parameter ranking', name, '"nearPath" or "tripStage"');
  return tripStage(
    parameters.number('$distance', undefined, (w) => w >= 0 && w < FAR, 'the widest detour, in micro-degrees'),
    parameters.number('$traveled', undefined, (t) => t >= 0 && t <= 1, 'the stage of the trip, from 0 to 1'),
  );
}

function nearPath(rerankCount: number): RankProfile {
  return (hits, pathOf) => {
    // A hit that was not re-scored never overtakes one that was.
    let lowest = Infinity;
    for (const [place, hit] of hits.entries()) {
      const { distance } = pathOf(hit);
      if (distance >= (place < rerankCount ? NEAR_PATH : FAR)) hit.score = 0;
      if (place < rerankCount) lowest = Math.min(lowest, hit.score);
      else hit.score = Math.min(hit.score, lowest);
    }
  };
}

function tripStage(widestDetour: number, stage: number): RankProfile {
  return (hits, pathOf) => {
    for (const hit of hits) {
      const { distance, traveled } = pathOf(hit);
      hit.score = Math.max(0, widestDetour - distance) * (1 - Math.abs(stage - traveled));
    }
  };
}
