import type { LonLat } from 'spatial3d';

export const formatNumber = (value: number, decimals = 0): string =>
  value.toLocaleString('en', { maximumFractionDigits: decimals });

export const formatLength = (metres: number): string =>
  metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000, metres < 1e6 ? 1 : 0)} km`;

export function formatArea(squareMetres: number): string {
  if (squareMetres < 1e6) return `${formatNumber(squareMetres)} m²`;
  return `${formatNumber(squareMetres / 1e6, squareMetres < 1e8 ? 2 : 0)} km²`;
}

export const formatDegrees = (degrees: number): string => `${degrees.toFixed(3).replace('-', '−')}°`;

export const formatLonLat = ([lon, lat]: LonLat): string =>
  `${Math.abs(lat).toFixed(3)}°${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(3)}°${lon < 0 ? 'W' : 'E'}`;

/** The nearest of 1, 2, 5, 10, 20, 50… that is not above the value. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((digit) => digit * power <= value) ?? 1);
}
