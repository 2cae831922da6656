import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';

type Topology = Parameters<typeof feature>[0];
export type Countries = FeatureCollection<Polygon | MultiPolygon, { name: string }>;

export async function loadJSON<T>(file: string): Promise<T> {
  const response = await fetch(file).catch(() => undefined);
  if (!response?.ok) throw new Error(`Could not load ${file}. Check that the server is running, and reload the page.`);
  return response.json();
}

export async function loadCountries(scale: string): Promise<Countries> {
  const topology = await loadJSON<Topology>(`countries-${scale}.json`);
  return feature(topology, topology.objects.countries) as Countries;
}
