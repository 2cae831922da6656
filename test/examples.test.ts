import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const outputOf = async (name) => (await promisify(execFile)(process.execPath, [`examples/${name}.mjs`])).stdout;

test('npm start lists the towns from Bangalore to Chennai, in order', async () => {
  const lines = (await outputOf('along-the-route')).trimEnd().split('\n');
  expect([...lines.slice(0, 3), lines.at(-1)]).toEqual([
    '  0.0 km along   0.1 km off  Bengaluru',
    ' 37.1 km along   4.8 km off  Mālūr',
    ' 63.1 km along   4.4 km off  Bangarapet',
    '279.6 km along   9.1 km off  Gāndhī Nagar',
  ]);
});

test('the sea of Fiji joins its islands, and the flight crosses the Arctic', async () => {
  const output = await outputOf('seas-and-skies');
  expect(output).toMatch(/18398 km² of land, in 18 islands\n.* 57184 km², in 14 separate waters/);
  expect(output).toMatch(
    /15336 km\n.*United States.*\n.*Canada\n.*Greenland\n.*Russia\n(.*\n)+.* km over Singapore\n$/,
  );
});
