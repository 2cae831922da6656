// A form is a shape without a place or a size: given a site, it gives a recipe.
import fc, { type Arbitrary } from 'fast-check';
import { FULL_TURN, QUARTER_TURN } from '../engine/math/angles.js';
import { wrapLongitude } from '../engine/math/degrees.js';
import { GeoPoint } from '../geom/geo-point.js';
import type { SolidLimits } from '../shapes/xyz-solid.js';
import { arbHair, arbHeading, arbInteger, arbLeaning, MILLIMETRE, tidy, weighted } from './numbers.js';
import { arbPolygonForm, arbS2Form } from './polygon-forms.js';
import type { PathRecipe, Recipe, SolidRecipe } from './recipe.js';
import { beside, latLonOf, rounded, type Site, Walker } from './site.js';

export type Form<Result = Recipe> = (site: Site) => Result;

const arbPointForm = fc.constant<Form>(({ anchor }) => ({ kind: 'point', center: anchor }));

const arbCircleForm = fc.constant<Form>((site) => ({
  kind: 'circle',
  center: beside({ ...site, unit: 0 }, 0, site.isOnEdge ? site.size : 0),
  radius: site.size,
}));

const arbExactCircleForm = fc.constantFrom(1e-6, 1e-9, 1e-12, 1e-3).map(
  (accuracy): Form =>
    ({ planet, anchor, heading, size, isOnEdge }) => {
      const radius = Math.min(size, planet.minimumPoleDistance);
      const center = planet.surfacePointOnBearing(new GeoPoint(planet, ...anchor), radius, heading);
      return {
        kind: 'exactCircle',
        center: isOnEdge ? [center.getLatitude(), center.getLongitude()] : anchor,
        radius,
        accuracy,
      };
    },
);

/** How far a side is from the anchor, as a share of the size. */
const arbSpan = weighted([9, arbLeaning([1], 0.1, 2)], [1, fc.constant(0)]);

const arbBoxForm = fc
  .record({
    height: arbSpan,
    width: arbSpan,
    /** Longitudes that owe nothing to the size: bands, caps and wide slices. */
    sweep: weighted<number | undefined>([4, fc.constant(undefined)], [1, arbLeaning([FULL_TURN, Math.PI], 0.1, 6.2)]),
  })
  .map(
    ({ height, width, sweep }): Form =>
      ({ anchor: [lat, lon], heading, size, isOnEdge, unit }) => {
        const across = sweep ?? 2 * width * size;
        // On the edge, the anchor is the corner that the heading leads away from.
        const [north, east] = [Math.cos(heading), Math.sin(heading)].map((way) => (isOnEdge ? +(way >= 0) : 0.5));
        const side = (from: number, angle: number, limit: (value: number) => number): number =>
          angle === 0 ? from : rounded(limit(from + angle), Math.abs(angle) / 100, unit);
        const clamp = (value: number): number => Math.max(-QUARTER_TURN, Math.min(value, QUARTER_TURN));
        const [top, bottom] = [north, north - 1].map((share) => side(lat, 2 * share * height * size, clamp));
        const [left, right] =
          across > 6.2
            ? [-Math.PI, Math.PI]
            : [east - 1, east].map((share) => side(lon, share * across, wrapLongitude));
        return { kind: 'box', limits: [Math.max(top, lat), Math.min(bottom, lat), left, right] };
      },
  );

const arbStep = fc.record({
  turn: weighted(
    [6, arbHeading],
    [1, fc.tuple(fc.constantFrom(0, Math.PI), arbHair).map(([turn, hair]) => turn + hair)],
  ),
  length: weighted([8, arbLeaning([1], 0.1, 1)], [1, fc.constantFrom(0, 0.001)]),
});

/** With straight joints, U-turns, repeated points and laps. It has at least `leastSteps` + 1 points. */
export function arbPathForm(leastSteps = 0): Arbitrary<Form<PathRecipe>> {
  return fc
    .record({
      steps: fc.array(arbStep, { minLength: leastSteps, maxLength: 6 }),
      repeats: weighted([8, fc.constant(1)], [1, arbInteger(2, 20)]),
      width: arbLeaning([0.1, 0, 1, 0.001], 0.01, 2),
    })
    .map(({ steps, repeats, width }) => ({ anchor, heading, size, isOnEdge, unit }) => {
      const cutoff = width && Math.min(Math.max(tidy(width * size), MILLIMETRE), QUARTER_TURN);
      let walker = Walker.at(anchor, heading).go(0, isOnEdge ? cutoff : 0);
      const points = [isOnEdge && cutoff ? latLonOf(walker.point) : anchor];
      for (const { turn, length } of Array.from({ length: repeats }, () => steps).flat()) {
        const angle = length && Math.max(length * Math.min(size, 3.1), MILLIMETRE);
        walker = walker.go(turn, angle);
        points.push(angle ? latLonOf(walker.point, Math.min(angle / 20, 0.01), unit) : points[points.length - 1]);
      }
      return { kind: 'path', width: cutoff, points };
    });
}

/** Moves a site by about its own size, and scales it. */
export const arbNudge: Arbitrary<(site: Site) => Site> = fc
  .record({
    away: arbLeaning([0, 1, 2], 0, 3),
    scale: arbLeaning([1, 0.5, 0.1], 0.1, 2),
    turn: arbHeading,
    isOnEdge: fc.boolean(),
  })
  .map(({ away, scale, turn, isOnEdge }) => (site) => ({
    ...site,
    anchor: beside(site, turn, away * site.size),
    heading: site.heading + turn,
    size: scale === 1 ? site.size : Math.max(MILLIMETRE, Math.min(tidy(site.size * scale), Math.PI)),
    isOnEdge,
  }));

function arbUnionForm(arbMember: Arbitrary<Form>): Arbitrary<Form> {
  return fc
    .tuple(fc.array(fc.tuple(arbMember, arbNudge), { minLength: 1, maxLength: 6 }), fc.boolean())
    .map(([parts, isMembership]) => (site) => {
      const members = parts.map(([form, nudge], i) => form(i === 0 ? site : nudge(site)));
      const type = members.every(({ kind }) => kind === 'polygon') ? 'GeoCompositePolygon' : 'GeoCompositeAreaShape';
      return { kind: 'composite', type: isMembership ? 'GeoCompositeMembershipShape' : type, members };
    });
}

const SINGLE_FORMS = {
  point: arbPointForm,
  circle: arbCircleForm,
  exactCircle: arbExactCircleForm,
  box: arbBoxForm,
  path: arbPathForm(),
  polygon: arbPolygonForm(),
  s2: arbS2Form,
};

const arbSingleForm = weighted<Form>(
  [3, SINGLE_FORMS.circle],
  [1, SINGLE_FORMS.point],
  [4, SINGLE_FORMS.box],
  [4, SINGLE_FORMS.path],
  [6, SINGLE_FORMS.polygon],
  [1, SINGLE_FORMS.s2],
  [1, SINGLE_FORMS.exactCircle],
);

/** The forms of each kind of shape. */
export const FORMS: Record<keyof typeof SINGLE_FORMS | 'composite', Arbitrary<Form>> = {
  ...SINGLE_FORMS,
  composite: weighted(
    [3, arbUnionForm(weighted([12, arbSingleForm], [1, arbUnionForm(arbSingleForm)]))],
    [1, arbUnionForm(SINGLE_FORMS.polygon)],
  ),
};

export const arbForm: Arbitrary<Form> = weighted([10, arbSingleForm], [1, FORMS.composite]);

/** From the anchor to the two faces on one axis, in sizes. It may be flat, miss the anchor, or span the planet. */
const arbSlab = weighted<[number, number]>(
  [8, fc.tuple(arbSpan, arbSpan)],
  [2, fc.constant([Infinity, Infinity])],
  [1, fc.constantFrom<[number, number][]>([0, 0], [-0.5, 1], [0, Infinity])],
);

export const arbSolidForm: Arbitrary<Form<SolidRecipe>> = fc
  .tuple(arbSlab, arbSlab, arbSlab)
  .map((slabs) => ({ planet, anchor, size, unit }) => {
    const { x, y, z } = new GeoPoint(planet, ...anchor);
    const limits = [x, y, z].flatMap((middle, axis) =>
      [-slabs[axis][0], slabs[axis][1]].map((share) => {
        if (!Number.isFinite(share)) return 2 * Math.sign(share) * planet.MAX_VALUE;
        return share ? rounded(middle + share * size, size / 100, unit) : middle;
      }),
    );
    return {
      kind: 'solid',
      limits: limits.map((limit, i) => (i % 2 ? Math.max(limit, limits[i - 1]) : limit)) as SolidLimits,
    };
  });
