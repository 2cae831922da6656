// The oracle's own arithmetic, on plain [x, y, z] arrays. Nothing in the oracle uses the library.

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const mix = (a, s, b, t) => [a[0] * s + b[0] * t, a[1] * s + b[1] * t, a[2] * s + b[2] * t];
export const scale = (a, s) => [a[0] * s, a[1] * s, a[2] * s];
export const norm = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => scale(a, 1 / norm(a));
export const chord = (a, b) => norm(mix(a, 1, b, -1));
export const angle = (a, b) => 2 * Math.atan2(chord(a, b), norm(mix(a, 1, b, 1)));

export const toVector = ([lat, lon]) => [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
export const toLatLon = ([x, y, z]) => [Math.atan2(z, Math.hypot(x, y)), Math.atan2(y, x)];

/** The point `by` radians from `from` along the unit tangent `way`. */
export const walk = (from, way, by) => mix(from, Math.cos(by), way, Math.sin(by));

/** A unit tangent at `point`, turned by `turn` from an arbitrary first one. */
export function tangentAt(point, turn) {
  const first = unit(cross(point, Math.abs(point[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  return walk(first, cross(point, first), turn);
}

/** The planet's two radii, in mean radii. */
export const radiiOf = ({ a, b }) => [(3 * a) / (2 * a + b), (3 * b) / (2 * a + b)];

export function onSurface(planet, direction) {
  const [a, b] = radiiOf(planet);
  return scale(direction, 1 / norm([direction[0] / a, direction[1] / a, direction[2] / b]));
}

/** A great-circle edge. As a curve, it has a `length` and a point `at` each share of it. */
export class Edge {
  constructor(from, to) {
    this.from = from;
    this.to = to;
    this.length = angle(from, to);
    this.left = this.length > 1e-15 ? unit(cross(mix(from, 1, to, 1), mix(to, 1, from, -1))) : tangentAt(from, 0);
    this.ahead = cross(this.left, from);
  }

  at(share) {
    return walk(this.from, this.ahead, share * this.length);
  }

  /** The share of the edge at which it comes nearest to the point, if that is not an end. */
  shareFacing(point) {
    return Math.atan2(dot(point, this.ahead), dot(point, this.from)) / this.length;
  }

  angleTo(point) {
    const share = this.shareFacing(point);
    return share > 0 && share < 1
      ? angle(point, this.at(share))
      : Math.min(angle(point, this.from), angle(point, this.to));
  }
}

export const circleCurve = (center, radius) => ({
  length: 2 * Math.PI * Math.sin(radius),
  at: (share) => walk(center, tangentAt(center, 2 * Math.PI * share), radius),
});

export const least = (items, measure) => items.reduce((best, item) => Math.min(best, measure(item)), Infinity);

/** The least value on the curves, of a measure that changes about as fast as distance does. */
export function leastOnCurves(curves, measure) {
  const STEPS = 16;
  const samples = curves.map((curve) => Array.from({ length: STEPS + 1 }, (_, i) => measure(curve.at(i / STEPS))));
  let best = least(samples, (values) => Math.min(...values));
  curves.forEach((curve, c) => {
    samples[c].forEach((value, i, values) => {
      if (value > values[i - 1] || value > values[i + 1] || value - (1.1 * curve.length) / STEPS >= best) return;
      let [low, high] = [Math.max(0, i - 1) / STEPS, Math.min(STEPS, i + 1) / STEPS];
      while ((high - low) * curve.length > 1e-14 && high - low > 1e-15) {
        const third = (high - low) / 2.1;
        const [early, late] = [measure(curve.at(low + third)), measure(curve.at(high - third))];
        if (early < late) high -= third;
        else low += third;
        best = Math.min(best, early, late);
      }
    });
  });
  return best;
}
