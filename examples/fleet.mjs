// Follows 50,000 vehicles round Fiji, across 180°, while fences come and go, and reports who enters and exits.
// `node examples/fleet.mjs [VEHICLES [TICKS]]`. The vehicles and the fences are made up.
import { circle, contains, corridor, destination, PointMap, ShapeMap } from 'spatial3d';

const [VEHICLES = 50_000, TICKS = 10] = process.argv.slice(2).map(Number);
const FENCES = 200;

class Tracker {
  vehicles = new PointMap();
  fences = new ShapeMap();
  /** The fences that each vehicle is in. */
  #inside = new Map();

  constructor(report) {
    this.report = report;
  }

  /** A vehicle that moves asks the fences. */
  move(vehicle, position) {
    this.vehicles.set(vehicle, position);
    this.#update(vehicle);
  }

  /** A fence that changes asks the vehicles, under its old shape and its new one. Without a shape, it is taken down. */
  setFence(name, shape) {
    const affected = [this.fences.get(name), shape].flatMap((each) => (each ? this.vehicles.within(each) : []));
    if (shape) this.fences.set(name, shape);
    else this.fences.delete(name);
    for (const vehicle of affected) this.#update(vehicle);
  }

  #update(vehicle) {
    const before = this.#inside.get(vehicle) ?? [];
    const now = this.fences.findAll(this.vehicles.get(vehicle));
    this.#inside.set(vehicle, now);
    for (const fence of before) if (!now.includes(fence)) this.report('exit', vehicle, fence);
    for (const fence of now) if (!before.includes(fence)) this.report('enter', vehicle, fence);
  }
}

let seed = 1;
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}
const anywhere = () => destination([180, -16.8], 60_000 * Math.sqrt(random()), 360 * random());
function newFence() {
  const start = anywhere();
  if (random() < 0.5) return circle(start, 500 + 3000 * random());
  return corridor([start, destination(start, 10_000, 360 * random())], 400);
}

const events = { enter: 0, exit: 0 };
const visits = new Set();
const tracker = new Tracker((event, vehicle, fence) => {
  events[event]++;
  if (event === 'enter') visits.add(`${vehicle} in ${fence}`);
  else visits.delete(`${vehicle} in ${fence}`);
});

for (let i = 0; i < FENCES; i++) tracker.setFence(`zone ${i}`, newFence());
for (let i = 0; i < VEHICLES; i++) tracker.move(`van ${i}`, anywhere());
console.log(`Start: ${events.enter} enter`);

for (let tick = 1; tick <= TICKS; tick++) {
  events.enter = events.exit = 0;
  for (const [vehicle, position] of tracker.vehicles) tracker.move(vehicle, destination(position, 300, 360 * random()));
  // The oldest fence goes, a new one comes, and one is redrawn.
  tracker.setFence(`zone ${tick - 1}`, undefined);
  tracker.setFence(`zone ${FENCES + tick - 1}`, newFence());
  tracker.setFence(`zone ${tick + Math.floor(FENCES * random())}`, newFence());
  console.log(`Tick ${tick}: ${events.enter} enter, ${events.exit} exit`);
}

let scanned = 0;
let missed = 0;
for (const [vehicle, position] of tracker.vehicles) {
  for (const [fence, shape] of tracker.fences) {
    if (!contains(shape, position)) continue;
    scanned++;
    if (!visits.has(`${vehicle} in ${fence}`)) missed++;
  }
}
console.log(`The events leave ${visits.size} visits open. A scan finds ${scanned}, of which they miss ${missed}.`);
