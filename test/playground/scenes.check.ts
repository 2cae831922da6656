// Two shapes, buffers, edges, copies and links, in real Chromium. Expected figures come from formulas and from d3-geo.
import { createRequire } from 'node:module';
import { geoArea, geoContains, geoInterpolate } from 'd3-geo';
import { feature } from 'topojson-client';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { launchBrowser, numberIn, openPlayground } from './browser.js';
import { citiesWhere, km, R_KM } from './truth.js';

const B_COLOR = [211, 141, 200];
const capArea = (radius) => 2 * Math.PI * R_KM ** 2 * (1 - Math.cos(radius / R_KM));
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const boxArea = ([west, south, east, north]) =>
  (R_KM ** 2 * (east - west) * Math.PI * (sine(north) - sine(south))) / 180;

/** Square kilometres. RFC 7946 winds its rings the other way from d3-geo. */
function areaOfCopy({ type, coordinates }) {
  const polygons = type === 'Polygon' ? [coordinates] : coordinates;
  const reversed = polygons.map((rings) => rings.map((ring) => ring.toReversed()));
  return geoArea({ type: 'MultiPolygon', coordinates: reversed }) * R_KM ** 2;
}

const browser = await launchBrowser();
afterAll(() => browser.close());
const app = await openPlayground(
  browser,
  { viewport: { width: 1000, height: 600 }, permissions: ['clipboard-read', 'clipboard-write'] },
  '#a=circle:2,48,nonsense',
);
const { page } = app;

afterEach(async () => {
  expect(await app.text('error')).toBe('');
  expect(app.problems.splice(0)).toEqual([]);
});

const choose = (group, value) => page.check(`#${group} [value=${value}]`);
async function type(id, value) {
  await page.fill(`#${id}`, value);
  await page.press(`#${id}`, 'Enter');
}
async function copied(what) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await page.click(`#copy-${what}`);
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe('');
  return read();
}
async function expectError(words) {
  expect(await app.text('error')).toMatch(words);
  await page.click('#dismiss');
}

test('a page that is opened on a bad link says so, and shows the first preset', async () => {
  expect(await app.text('title')).toBe('A circle over the North Pole');
  await expectError(/^This link could not be opened.*"nonsense"/);
});

describe('two shapes', () => {
  const [A, B, BOTH] = [
    [0.0001, 40.0001, 10.0001, 50.0001],
    [5.0001, 45.0001, 20.0001, 52.0001],
    [5.0001, 45.0001, 10.0001, 50.0001],
  ];
  const isIn = ([lon, lat], [west, south, east, north]) => lon > west && lon < east && lat > south && lat < north;
  const [a, b, both] = [A, B, BOTH].map(boxArea);

  test.each([
    ['intersection', both, (inA, inB) => inA && inB],
    ['union', a + b - both, (inA, inB) => inA || inB],
    ['symmetricDifference', a + b - 2 * both, (inA, inB) => inA !== inB],
    ['difference', a - both, (inA, inB) => inA && !inB],
  ])('%s', async (operation, area, keeps) => {
    if (operation === 'intersection') await app.follow(`a=box:${A}&b=box:${B}&grid=none`);
    await choose('operations', operation);
    expect(await app.number('area')).toBe(Math.round(area));
    expect(await app.number('count')).toBe(citiesWhere((city) => keeps(isIn(city, A), isIn(city, B))));
    expect(await app.text('code')).toContain(`\n${operation}(`);
  });

  test('they can be swapped, and B removed', async () => {
    await page.click('#swap');
    expect(await app.number('area')).toBe(Math.round(b - both));
    expect(await app.pixelsOf(B_COLOR)).toBeGreaterThan(50);
    await page.click('#remove');
    expect(await app.number('area')).toBe(Math.round(b));
    expect(await app.pixelsOf(B_COLOR)).toBe(0);
  });

  test('an operation brings a B, which a drawing or a paste replaces', async () => {
    await choose('operations', 'intersection');
    expect(await app.text('name-b')).toBe('Circle');
    expect(await app.number('area')).toBeGreaterThan(0);
    expect(await app.number('area')).toBeLessThan(b / 2);

    await choose('tools', 'circle');
    await app.drag([60, 0], [90, 0]);
    const [, first, radius] = /^a = (.*)\nb = circle\(.*, (\d+)\)/.exec(await app.text('code'));
    expect(first).toBe(`box([${B.join(', ')}])`);
    expect(await app.number('area')).toBe(Math.round(capArea(radius / 1000)));

    await app.paste('LINESTRING (10 40, 10 60)');
    expect(await app.text('measure')).toBe('Length');
    expect(await app.number('area')).toBeCloseTo(km([10, B[1]], [10, B[3]]), 0);
  });

  test('an empty result is no error', async () => {
    await app.paste('POINT (30 30)');
    expect(await app.text('largest')).toBe('The result is empty.');
    expect(Object.keys(await app.readings(0, 0))).toEqual(['Position', 'Nearest city']);
    expect(JSON.parse(await copied('geojson'))).toEqual({ type: 'GeometryCollection', geometries: [] });
  });
});

describe('the buffer', () => {
  test('grows and shrinks the chosen shape, by slider, keys and number', async () => {
    await app.follow('a=circle:179,-17,500000&b=circle:179,-17,100000&op=difference&grid=none');
    const expectRing = async (outer, inner) =>
      expect(await app.number('area')).toBe(Math.round(capArea(outer) - capArea(inner)));
    await page.fill('#buffer', '31');
    expect(await page.inputValue('#buffer-km')).toBe('100');
    await expectRing(600, 100);
    await page.press('#buffer', 'ArrowRight');
    await expectRing(630, 100);
    await choose('slots', 'b');
    expect(await page.inputValue('#buffer')).toBe('0');
    await type('buffer-km', '-40');
    await expectRing(630, 60);
    expect(await page.inputValue('#buffer')).toBe('-27');

    await type('buffer-km', '99999');
    await expectError(/from -20000 to 20000/);
    await expectRing(630, 60);
  });

  test('and the result is copied as GeoJSON, cut at the antimeridian', async () => {
    const geometry = JSON.parse(await copied('geojson'));
    expect(geometry.type).toBe('MultiPolygon');
    expect(areaOfCopy(geometry) / (capArea(630) - capArea(60))).toBeCloseTo(1, 5);
  });
});

test('the edges switch reads one ring in three ways', async () => {
  const ring = [
    [-170, -80],
    [-170, 80],
    [170, 80],
    [170, -80],
    [-170, -80],
  ];
  const world = 4 * Math.PI * R_KM ** 2;
  const onSphere = geoArea({ type: 'Polygon', coordinates: [ring.toReversed()] }) * R_KM ** 2;
  const onMap = boxArea([-170, -80, 170, 80]);
  await app.follow(`a=polygon:${ring}&grid=none`);
  expect(await app.number('area')).toBe(Math.round(onSphere));
  await choose('edges', 'lonlat');
  expect(await app.number('area')).toBe(Math.round(world - onMap));
  await choose('edges', 'map');
  expect(await app.number('area')).toBe(Math.round(onMap));
  expect(await app.text('code')).toContain("{ edges: 'map' }");
  await app.paste(`POLYGON ((${ring.map((corner) => corner.join(' '))}))`);
  expect(await app.number('area')).toBe(Math.round(onMap));
});

describe('presets', () => {
  test('the territorial sea is the water within 12 nautical miles', async () => {
    await page.click('#presets >> text=territorial sea');
    const fiji = await (await fetch(`${app.url}fiji.json`)).json();
    const coast = fiji.geometry.coordinates.flat(2);
    const sea = JSON.parse(await copied('geojson'));
    expect(areaOfCopy(sea) / (await app.number('area'))).toBeCloseTo(1, 4);
    // The coast's northernmost and southernmost points are vertices, to well within a thousandth of a degree.
    const lats = coast.map(([, lat]) => lat);
    const reach = 22.224 / km([0, 0], [0, 1]);
    const { South, North } = await app.rows('bounds');
    expect(numberIn(South)).toBeCloseTo(Math.min(...lats) - reach, 3);
    expect(numberIn(North)).toBeCloseTo(Math.max(...lats) + reach, 3);

    const water = await app.number('area');
    await choose('operations', 'union');
    expect(Math.abs((await app.number('area')) - water - geoArea(fiji) * R_KM ** 2)).toBeLessThan(1);
  });

  test('the flight is cut by countries', async () => {
    await page.click('#presets >> text=Flight');
    const legs = await app.rows('legs');
    expect(Object.keys(legs).slice(1, 6)).toEqual(['Canada', 'Greenland', 'Russia', 'Mongolia', 'China']);
    const overLand = Object.values(legs).reduce((sum, leg) => sum + numberIn(leg), 0);
    expect(Math.abs((await app.number('area')) - overLand)).toBeLessThan(3);

    const ends = [
      [-74.17, 40.69],
      [103.99, 1.36],
    ];
    const world = createRequire(import.meta.url)('world-atlas/countries-50m.json');
    const mongolia = feature(
      world,
      world.objects.countries.geometries.find(({ properties }) => properties.name === 'Mongolia'),
    );
    const steps = Array.from({ length: 3000 }, (_, i) => geoInterpolate(...ends)(i / 3000));
    const step = km(...ends) / steps.length;
    const over = steps.filter((place) => place[0] > 80 && geoContains(mongolia, place)).length * step;
    expect(Math.abs(numberIn(legs.Mongolia) - over)).toBeLessThan(2 * step);
  });
});

describe('links', () => {
  const look = async () => [await app.text('code'), await app.text('area'), await app.text('cells')];

  test('a copied link brings back the scene and the view, and so does the address bar the scene', async () => {
    await app.follow('a=path:2,48,13,52,40000&b=fiji');
    await choose('slots', 'b');
    await app.paste('{"type": "Polygon", "coordinates": [[[0, 45], [20, 45], [10, 55], [0, 45]]], "id": "é & #+%"}');
    await type('buffer-km', '12.5');
    await choose('operations', 'symmetricDifference');
    await choose('edges', 'lonlat');
    await choose('grids', 'tiles');
    await page.fill('#budget', '32');
    await app.drag([0, 0], [70, 40]);
    await page.click('#zoom-out');
    const [before, corner] = [await look(), await app.positionAt(100, 100)];
    const link = await copied('link');
    await expect.poll(() => page.url()).toBe(link.replace(/&view=.*/, ''));

    await page.goto('about:blank');
    await page.goto(link);
    expect(await look()).toEqual(before);
    expect(await page.isChecked('#edges [value=lonlat]')).toBe(true);
    expect(km(await app.positionAt(100, 100), corner)).toBeLessThan(0.2);
  });

  test('a bad one is told in words, never as HTML, and the scene stays', async () => {
    const before = await look();
    for (const [link, words] of [
      ['a=<img src=x>', /"<img src=x>"/],
      ['a=text:{"type":"<img src=x>"}', /<img src=x>/],
      ['a=circle:0,95,1000', /latitude 95/],
      [`a=text:${'['.repeat(15_000)}`, /JSON/],
      [`a=text:${'x'.repeat(100_000)}`, /limit is 16,000/],
    ]) {
      await app.follow(link);
      expect(await app.text('error')).toMatch(/^This link could not be opened\. .{10,400}$/);
      expect(await page.locator('img').count()).toBe(1);
      await expectError(words);
      expect(await look()).toEqual(before);
    }
  });

  test('a scene that is too large for one is refused, and leaves no stale address', async () => {
    await app.paste(`MULTIPOINT (${Array.from({ length: 2000 }, (_, i) => `${i / 100} 48.125`)})`);
    await page.click('#copy-link');
    await expectError(/Copy it as GeoJSON/);
    await expect.poll(() => page.url()).toBe(app.url);
  });

  test('where the browser refuses the clipboard, the text is left selected', async () => {
    await app.follow('a=text:POINT(2 48)');
    await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
    await page.click('#copy-geojson');
    await page.waitForSelector('#alert');
    const selected = await page.$eval('#text', (box) => box.value.slice(box.selectionStart, box.selectionEnd));
    expect(JSON.parse(selected)).toEqual({ type: 'Point', coordinates: [2, 48] });
    await expectError(/selected in the paste box/);
  });

  test('one that would take minutes gives way to a click, or is given up', async () => {
    // Nearly every edge of this star crosses every other.
    const star = Array.from({ length: 1201 }, (_, i) => (2 * Math.PI * 600 * i) / 1201);
    const ring = star.map((angle) => [Math.cos(angle), Math.sin(angle)].map((value) => (40 * value).toFixed(2)));
    await page.clock.install();
    const begin = async () => {
      await app.follow(`a=polygon:${ring}&a-buffer=-1`);
      await page.waitForSelector('#working');
    };

    await begin();
    await page.click('#presets >> text=Bangalore');
    expect(await app.text('title')).toBe('Bangalore to Chennai airport');
    expect(await app.text('error')).toBe('');
    await page.waitForURL(/a=path/);

    await begin();
    await page.clock.fastForward(20_000);
    await expectError(/^This link could not be opened.*over 20 seconds/);
    expect(await app.text('title')).toBe('Bangalore to Chennai airport');
    expect(await page.isVisible('#working')).toBe(false);
  });
});
