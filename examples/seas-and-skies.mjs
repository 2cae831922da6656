// Two questions that a flat map gets wrong: Fiji lies across the antimeridian, and the flight passes near the pole.
import { createRequire } from 'node:module';
import { area, buffer, corridor, difference, length, parts, readFeatures, stretches } from 'spatial3d';
import { feature } from 'topojson-client';

const world = createRequire(import.meta.url)('world-atlas/countries-50m.json');
const countries = readFeatures(feature(world, world.objects.countries)).map(([{ properties }, shape]) => ({
  name: properties.name,
  shape,
}));

// The territorial sea reaches 12 nautical miles from the coast.
const fiji = countries.find(({ name }) => name === 'Fiji').shape;
const waters = buffer(fiji, 12 * 1852);
const squareKm = (shape) => Math.round(area(shape) / 1e6);
console.log(`Fiji: ${squareKm(fiji)} km² of land, in ${parts(fiji).length} islands`);
console.log(
  `Its territorial sea: ${squareKm(difference(waters, fiji))} km², in ${parts(waters).length} separate waters`,
);

// From Newark to Singapore, the shortest way.
const flight = corridor(
  [
    [-74.17, 40.69],
    [103.99, 1.36],
  ],
  0,
);
const legs = countries
  .map(({ name, shape }) => ({ name, over: stretches(flight, shape) }))
  .filter(({ over }) => over.length > 0)
  .sort((a, b) => a.over[0].from - b.over[0].from);
console.log(`\nNewark to Singapore: ${Math.round(length(flight) / 1000)} km`);
for (const { name, over } of legs) {
  const metres = over.reduce((sum, { from, to }) => sum + (to - from), 0);
  console.log(`${String(Math.round(metres / 1000)).padStart(6)} km over ${name}`);
}
