import type { Feature } from 'geojson';
import { Cities, type CityColumns } from './cities.js';
import { loadJSON } from './dom.js';
import { showError } from './panel.js';
import { Playground } from './playground.js';
import { presetsWith } from './presets.js';

try {
  const [columns, fiji] = await Promise.all([loadJSON<CityColumns>('cities.json'), loadJSON<Feature>('fiji.json')]);
  new Playground(new Cities(columns), presetsWith(fiji)).visit();
} catch (error) {
  showError(error);
}
