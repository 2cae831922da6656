import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the events of examples/fleet.mjs add up to what a scan finds', () => {
  const example = fileURLToPath(new URL('../../examples/fleet.mjs', import.meta.url));
  const output = execFileSync(process.execPath, [example, '3000', '5'], { encoding: 'utf8' });
  const total = (event) => [...output.matchAll(RegExp(`(\\d+) ${event}`, 'g'))].reduce((sum, [, n]) => sum + +n, 0);
  const open = total('enter') - total('exit');
  expect(output.match(/^Tick/gm)).toHaveLength(5);
  expect(Math.min(total('exit'), open)).toBeGreaterThan(200);
  expect(output).toContain(`leave ${open} visits open. A scan finds ${open}, of which they miss 0.`);
});
