// Input that defeats naive trees and grids. Each function makes about `count` positions; rings are simple and counter-clockwise.
const noise = (i) => (((Math.sin(i * 12.9898) * 43758.5453) % 1) + 1) % 1;
const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const DEGREES = 180 / Math.PI;

/** From a plane on which great circles are straight, turned so that nothing lines up with an axis. */
function place(x, y) {
  const [u, v] = [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
  return [Math.atan(u) * DEGREES, Math.atan(v / Math.hypot(1, u)) * DEGREES];
}
const polar = (radius, angle) => place(radius * Math.cos(angle), radius * Math.sin(angle));

export const AWKWARD_RINGS = {
  circle: (count) => list(count, (i) => polar(0.1, (2 * Math.PI * i) / count)),
  star: (count) => list(count, (i) => polar(0.05 + 0.05 * noise(i), (2 * Math.PI * i) / count)),
  comb: (count) => [
    place(0, -0.01),
    place(0.1, -0.01),
    ...list(count, (i) => place(0.1 * (1 - (i >> 1) / (count / 2)), (i + 1) & 2 ? 0.1 : 0)),
  ],
  spiral(count) {
    const perTurn = 200;
    const arm = (offset) =>
      list(count / 2, (i) => polar((0.1 * (i + perTurn * offset)) / (count / 2), (2 * Math.PI * i) / perTurn));
    return [...arm(1.5), ...arm(1).reverse()];
  },
};

export const AWKWARD_TRACKS = {
  'winding track': (count) => list(count, (i) => [10 + i * 2e-5, 45 + 0.002 * Math.sin(i / 50)]),
  'track that stands still': (count) => list(count, (i) => [10 + 1e-4 * noise(i), 45 + 1e-4 * noise(i + 0.5)]),
  'track that laps a circuit': (count) =>
    list(count, (i) => [
      10 + 0.01 * Math.cos(i / 80) + 3e-5 * noise(i),
      45 + 0.007 * Math.sin(i / 80) + 3e-5 * noise(i + 0.5),
    ]),
  'track that repeats exactly': (count) =>
    list(count, (i) => [10 + 0.01 * Math.cos((i % 500) / 80), 45 + 0.007 * Math.sin((i % 500) / 80)]),
};
