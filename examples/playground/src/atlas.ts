import { geoArea, geoBounds } from 'd3-geo';
import type { Polygon } from 'geojson';
import { box, ShapeIndex } from 'spatial3d';
import { loadCountries } from './load.js';
import type { View } from './view.js';

/** The countries at one scale, island by island, with an index of their bounds. */
interface Sheet {
  readonly lands: Polygon[];
  readonly index: ShapeIndex;
}

const SCALES = ['110m', '50m', '10m'];

/** Rounding has done this to a few islets, which would paint the whole globe as land. */
const isInsideOut = (land: Polygon): boolean => land.coordinates[0].length < 100 && geoArea(land) > 2 * Math.PI;

async function loadSheet(scale: string): Promise<Sheet> {
  const countries = await loadCountries(scale);
  const lands = countries.features
    .flatMap(({ geometry }) => (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates))
    .map((coordinates): Polygon => ({ type: 'Polygon', coordinates }))
    .filter((land) => !isInsideOut(land));
  return { lands, index: new ShapeIndex(lands.map((land) => box(geoBounds(land).flat()))) };
}

/** The base map. Finer sheets are fetched when the zoom first calls for them. */
export class Atlas {
  private readonly sheets: Sheet[] = [];
  private readonly requested = new Set<number>();
  private pending = 0;

  constructor(
    private readonly onLoad: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  get isLoading(): boolean {
    return this.pending > 0;
  }

  /** The land in sight, from the best sheet at hand. A moving globe makes do with a coarser one. */
  landsIn(view: View, isMoving: boolean): Polygon[] {
    const level = (isMoving ? [4, 40] : [0, 6]).filter((zoom) => view.zoom > zoom).length;
    this.request(level);
    const sheet = this.sheets[level] ?? this.sheets[level - 1] ?? this.sheets.find(Boolean);
    return sheet ? Array.from(sheet.index.intersecting(view.horizon), (id) => sheet.lands[id]) : [];
  }

  private async request(level: number): Promise<void> {
    if (this.requested.has(level)) return;
    this.requested.add(level);
    this.pending++;
    try {
      this.sheets[level] = await loadSheet(SCALES[level]);
    } catch (error) {
      this.onError(error);
    }
    this.pending--;
    this.onLoad();
  }
}
