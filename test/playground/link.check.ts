import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LONGEST_LINK, readLink, writeLink } from '../../examples/playground/src/link.js';
import { PRESETS } from '../../examples/playground/src/presets.js';
import { DEFAULTS, EDGES, GRIDS, OPERATIONS } from '../../examples/playground/src/scene.js';

// A link does not keep the sign of zero.
const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const position = fc.tuple(number(-180, 180), number(-90, 90));
const figure = fc.oneof(
  ...Object.entries({
    circle: { center: position, radius: number(0, 2e7) },
    box: { limits: fc.tuple(position, position).map((corners) => corners.flat()) },
    path: { line: fc.array(position, { minLength: 2 }), halfWidth: number(0, 1e6) },
    polygon: { ring: fc.array(position, { minLength: 3 }) },
    text: { text: fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }), fc.constant('a:%2C+&b=#%3A')) },
    fiji: {},
    countries: {},
  }).map(([kind, members]) => fc.record({ kind: fc.constant(kind), ...members })),
);
const operand = fc.record({ figure, buffer: number(-2e7, 2e7) });
const scene = fc
  .record({
    a: operand,
    b: fc.option(operand, { nil: undefined }),
    operation: fc.constantFrom(...OPERATIONS),
    edges: fc.constantFrom(...EDGES),
    grid: fc.constantFrom(...GRIDS),
    maxCells: fc.integer({ min: 8, max: 512 }),
  })
  .map((scene) => (scene.b ? scene : { ...scene, operation: DEFAULTS.operation }));

test('any scene comes back from its link, as a browser passes it on', () => {
  const comesBack = (scene) => {
    const { hash } = new URL(`http://localhost/#${writeLink({ scene })}`);
    expect(readLink(hash.slice(1)).scene).toEqual(scene);
  };
  fc.assert(fc.property(scene, comesBack), { seed: 1, numRuns: 300, examples: PRESETS.map(({ scene }) => [scene]) });
});

test('what is written is never too long to read', () => {
  const linkOf = (length) =>
    writeLink({ scene: { ...DEFAULTS, a: { figure: { kind: 'text', text: 'x'.repeat(length) }, buffer: 0 } } });
  const most = LONGEST_LINK - 'a=text:'.length;
  expect(readLink(linkOf(most)).scene.a.figure.text).toHaveLength(most);
  expect([linkOf(most + 1), linkOf(100 * most)]).toEqual([undefined, undefined]);
  expect(() => readLink(`${linkOf(most)}x`)).toThrow('16,001 characters, and the limit is 16,000');
});

test.each([
  ['b=fiji', 'no shape a'],
  ['a=fiji&a=fiji', 'gives a twice'],
  ['a=fiji&__proto__=1', '"__proto__", not one of'],
  ['a=constructor', '"constructor", not one of: circle'],
  ['a=%E0%A4%A', 'not one of: circle'],
  [`a=${'long '.repeat(99)}`, '"long long long long long…"'],
  ['a=fiji&op=union', 'shape b, and has none'],
  ['a=fiji&b=fiji&op=toString', 'op is "toString"'],
  ['a=fiji&edges=flat', 'not one of: great-circle, lonlat, map'],
  ['a=fiji&grid=h3', 'grid is "h3"'],
  ['a=fiji&cells=1e9', 'from 8 to 512'],
  ['a=fiji&a-buffer=-3e7', 'from -20,000,000 to 20,000,000'],
  ['a=fiji&a-buffer=NaN', '"NaN" where a number'],
  ['a=circle:1,2,1e999', '"1e999" where a number'],
  ['a=circle:1,,3', '"" where a number'],
  ['a=circle:1,0x10,3', '"0x10" where a number'],
  ['a=circle:1,2', 'cut short'],
  ['a=box:1,2,3', 'west, south, east and north'],
  ['a=path:1,2,3,4', 'a half-width'],
  ['a=polygon:1,2,3,4', 'three or more'],
  ['a=fiji&view=1,2', 'a zoom'],
  ['a=fiji&view=1,91,1', 'latitude of the view is 91'],
  ['a=fiji&view=1,2,0', 'zoom of the view is 0'],
])('bad link %# is refused', (link, words) => {
  expect(() => readLink(link)).toThrow(words);
});
