import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { inject } from 'vitest';

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((file) => existsSync(file));
  const found = process.env.CHROMIUM ?? onPath;
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to the path of its executable.');
  return found;
}

export const launchBrowser = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

/** A page, with ways to read it as a user does. `problems` gathers errors, and requests for other origins. */
export async function openPlayground(browser, options, link = '') {
  const url = inject('url');
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || problems.push(request.url()));
  await page.goto(url + link);

  const waitFor = (id) => page.waitForFunction((id) => document.getElementById(id).ariaBusy === 'false', id);
  /** Until the globe is painted in full. The panel is ready sooner. */
  const settle = () => waitFor('stage');
  await waitFor('panel');
  const globe = await page.locator('#globe').boundingBox();
  /** The place in the window that is so many pixels from the middle of the globe. */
  const at = (dx, dy) => [globe.x + globe.width / 2 + dx, globe.y + globe.height / 2 + dy];
  const text = (id) => waitFor('panel').then(() => page.textContent(`#${id}`));
  const rows = async (id) => {
    await (id === 'readings' ? settle() : waitFor('panel'));
    return page.$$eval(`#${id} dt`, (terms) =>
      Object.fromEntries(terms.map((term) => [term.textContent, term.nextSibling.textContent])),
    );
  };

  async function readings(dx, dy) {
    await page.mouse.move(...at(dx, dy));
    return rows('readings');
  }

  return {
    url,
    page,
    problems,
    settle,
    at,
    text,
    rows,
    readings,
    number: async (id) => numberIn(await text(id)),
    /** The arguments of the call that the panel shows. */
    call: async () => JSON.parse(`[${/\((.*)\)/.exec(await text('code'))[1]}]`),
    positionAt: async (dx, dy) => positionIn((await readings(dx, dy)).Position),
    /** Goes to a link without loading the page again. */
    follow: (link) =>
      page.evaluate((link) => {
        location.hash = link;
        return new Promise((resolve) => addEventListener('hashchange', () => resolve(), { once: true }));
      }, link),
    async drag(from, to) {
      await waitFor('panel');
      await page.mouse.move(...at(...from));
      await page.mouse.down();
      await page.mouse.move(...at(...to), { steps: 2 });
      await page.mouse.up();
    },
    async paste(pasted) {
      await page.fill('#text', pasted);
      await page.click('#paste button');
    },
    /** How many pixels of the map have a colour, given as red, green and blue. */
    async pixelsOf(color) {
      await settle();
      return page.$eval(
        '#map',
        (map, color) => {
          const copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
          copy.drawImage(map, 0, 0);
          const { data } = copy.getImageData(0, 0, map.width, map.height);
          let count = 0;
          for (let i = 0; i < data.length; i += 4)
            if (color.every((value, k) => Math.abs(data[i + k] - value) < 12)) count++;
          return count;
        },
        color,
      );
    },
  };
}

export const numberIn = (text) => Number.parseFloat(text.replaceAll(',', '').replace('−', '-'));

export function positionIn(text) {
  const [lat, lon] = text.split(' ').map((half) => numberIn(half) * (/[SW]/.test(half) ? -1 : 1));
  return [lon, lat];
}
