import { Cities, type CityColumns } from './cities.js';
import { loadJSON } from './load.js';
import { showError } from './panel.js';
import { Playground } from './playground.js';

try {
  await new Playground(new Cities(await loadJSON<CityColumns>('cities.json'))).openAddress();
} catch (error) {
  showError(error);
}
