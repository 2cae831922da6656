// Finds a meal early on the drive from Bangalore to Chennai airport, and fuel near its end.
import { GeoSearch, parseRadius } from 'spatial3d';

// The businesses are made up.
const places = [
  { name: 'Lakeside Dosa', kind: 'meal', location: 'N12.97;E77.85' },
  { name: 'Hilltop Thali', kind: 'meal', location: 'N13.13;E77.87' },
  { name: 'Fort Biryani', kind: 'meal', location: 'N12.918;E79.13' },
  { name: 'Ring Road Fuel', kind: 'fuel', location: 'N12.968;E77.7' },
  { name: 'Highway Fuel', kind: 'fuel', location: ['N12.5;E78.2', 'N12.977;E79.92'] },
  { name: 'Harbour Fuel', kind: 'fuel', location: 'N13.09;E80.29' },
];
const search = new GeoSearch(places, { fields: ['location'] });

const bangalore = [77.5946, 12.9716];
const vellore = [79.1325, 12.9165];
const chennaiAirport = [80.1709, 12.9941];

function findStop(kind, stage) {
  const query = {
    'distanceToPath(location).path': [bangalore, vellore, chennaiAirport],
    ranking: 'tripStage',
    $distance: parseRadius('5km').microDegrees,
    $traveled: stage,
    hits: 1,
  };
  const [{ document, features }] = search.search(query, { filter: (place) => place.kind === kind }).hits;
  const { traveled, product } = features.location.distanceToPath;
  return `${document.name}, ${Math.round(100 * traveled)}% of the way, on the ${product > 0 ? 'right' : 'left'}`;
}

console.log(`Meal: ${findStop('meal', 0.1)}`);
console.log(`Fuel: ${findStop('fuel', 0.9)}`);
