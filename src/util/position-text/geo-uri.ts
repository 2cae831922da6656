import { parseDecimal } from '../distance-utils/decimal.js';
import { describe } from '../errors.js';
import type { Refuse } from './text.js';

/** The latitude and longitude of an RFC 5870 URI, unchecked for range. Altitude, parameters and query are ignored. */
export function readGeoUri(uri: string, refuse: Refuse): [lat: number, lon: number] {
  const [path, ...queries] = uri.slice('geo:'.length).toLowerCase().split('?');
  const [coordinates, ...parameters] = path.split(';');
  const numbers = coordinates.split(',').map(parseDecimal);
  const [lat, lon] = numbers;
  const arePlain = !numbers.includes(undefined) && !coordinates.includes('e');
  if (lat === undefined || lon === undefined || numbers.length > 3 || !arePlain) {
    refuse('a geo URI starts "geo:lat,lon", in plain decimal degrees');
  }
  for (const parameter of parameters) {
    if (!/^[a-z\d-]+=.|^[a-z][a-z\d-]*$/.test(parameter))
      refuse(`the parameter ${describe(parameter)} is not a name or name=value`);
    if (parameter.startsWith('crs=') && parameter !== 'crs=wgs84') refuse('its crs is not wgs84. Convert it first');
  }
  if (lat === 0 && lon === 0 && /(^|&)q=/.test(queries.join('?'))) {
    refuse('0,0 stands in for the place named by its q= query. Give the coordinates of that place');
  }
  return [lat, lon];
}
