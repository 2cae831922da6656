// Pairs of recipes that lie awkwardly to each other.
import fc, { type Arbitrary } from 'fast-check';
import { QUARTER_TURN } from '../engine/math/angles.js';
import { wrapLongitude } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { arbForm, arbNudge, type Form } from './forms.js';
import {
  arbDecimal,
  arbHairOrNone,
  arbHeading,
  arbInteger,
  arbLeaning,
  MILLIMETRE,
  tidy,
  weighted,
} from './numbers.js';
import type { Recipe } from './recipe.js';
import { arbSite, beside, type LatLon, latLonOf, type Site } from './site.js';

export type Pair = readonly [Recipe, Recipe];

const arbNearby = fc.tuple(arbForm, arbForm, arbNudge).map(
  ([first, second, nudge]): Form<Pair> =>
    (site) => [first(site), second(nudge(site))],
);

const arbEqual = arbForm.map(
  (form): Form<Pair> =>
    (site) => [form(site), form(site)],
);

const arbNested = fc.tuple(arbForm, arbForm, fc.constantFrom(0.1, 0.01, 0.5, 1e-4)).map(
  ([outer, inner, scale]): Form<Pair> =>
    (site) => [
      outer({ ...site, isOnEdge: false }),
      inner({ ...site, isOnEdge: false, size: Math.max(MILLIMETRE, tidy(site.size * scale)) }),
    ],
);

/** Both outlines pass through the anchor, or a hair from it: back to back, one in the other, or at any angle. */
const arbTouching = fc.tuple(arbForm, arbForm, arbHeading, arbHairOrNone).map(
  ([first, second, turn, gap]): Form<Pair> =>
    (site) => [
      first({ ...site, isOnEdge: true }),
      second({
        ...site,
        isOnEdge: true,
        anchor: beside({ ...site, unit: 0 }, Math.PI, gap),
        heading: site.heading + turn,
      }),
    ],
);

/** A neighbour along one edge, on either side of it; for a shape without edges, the shape itself. */
function acrossEdge(recipe: Recipe, index: number, side: number): Recipe {
  if (recipe.kind === 'composite') return acrossEdge(recipe.members[index % recipe.members.length], index, side);
  if (recipe.kind === 'box') {
    const [top, bottom, left, right] = recipe.limits;
    const east = wrapLongitude(right + Math.abs(right - left) / 2);
    const north = Math.min(QUARTER_TURN, 2 * top - bottom);
    const limits = index % 2 ? ([north, top, left, right] as const) : ([top, bottom, right, east] as const);
    return { kind: 'box', limits: side < 0 ? limits : [top, (top + bottom) / 2, left, right] };
  }
  if (recipe.kind !== 'polygon' && recipe.kind !== 'path') return recipe;
  const chain = recipe.kind === 'path' ? recipe.points : [...recipe.shell, recipe.shell[0]];
  const start = index % Math.max(1, chain.length - 1);
  const ends: LatLon[] = chain.slice(start, start + 2);
  const [from, to = from] = ends.map((end) => Vec3.fromRadians(...end));
  const length = from.angleTo(to);
  if (side === 0 || length < MILLIMETRE) return { kind: 'path', width: 0, points: ends };
  const apex = latLonOf(
    from
      .plus(to)
      .unit()
      .advanced(from.normalWith(to), side * Math.min(length / 4, 1)),
  );
  return { kind: 'polygon', factory: 'plain', shell: [...(side > 0 ? ends : ends.reverse()), apex], holes: [] };
}

const arbSharingEdge = fc.tuple(arbForm, arbInteger(0, 99), fc.constantFrom(-1, 1, 0)).map(
  ([form, index, side]): Form<Pair> =>
    (site) => [form(site), acrossEdge(form(site), index, side)],
);

function circlesApart(site: Site, radius: number, otherRadius: number, apart: number): Pair {
  return [
    { kind: 'circle', center: site.anchor, radius },
    { kind: 'circle', center: beside({ ...site, unit: 0 }, 0, apart), radius: otherRadius },
  ];
}

const arbTangent = fc.tuple(arbLeaning([1, 0.5], 0.1, 1), fc.constantFrom(1, -1), arbHairOrNone).map(
  ([scale, side, gap]): Form<Pair> =>
    (site) => {
      const other = Math.max(MILLIMETRE, site.size * scale);
      return circlesApart(site, site.size, other, site.size + side * other + gap);
    },
);

/** Most of these hold each other's outline. */
const arbLargeCaps = fc.tuple(arbDecimal(2, 3.1), arbDecimal(1.6, 3.1), arbLeaning([Math.PI], 1, Math.PI)).map(
  (angles): Form<Pair> =>
    (site) =>
      circlesApart(site, ...angles),
);

export function arbRecipePair(planet: PlanetModel): Arbitrary<Pair> {
  const arbPairForm = weighted(
    [6, arbNearby],
    [1, arbEqual],
    [3, arbNested],
    [4, arbTouching],
    [3, arbSharingEdge],
    [1, arbTangent],
    [1, arbLargeCaps],
  );
  return fc.tuple(arbSite(planet), arbPairForm, fc.boolean()).map(([site, form, isSwapped]) => {
    const [first, second] = form(site);
    return isSwapped ? [second, first] : [first, second];
  });
}
