import { InvalidGeoException } from '../../util/errors.js';
import { REPROJECT, systemNamed } from '../coordinate-systems.js';

/** Refuses the SRIDs that EWKT may not have. 0 and −1 mean none. `name` starts the message. */
export function checkSrid(srid: number, name: string): void {
  if (srid > 0 && !systemNamed(String(srid))) throw new InvalidGeoException(`${name} is ${srid}. ${REPROJECT}`);
}
