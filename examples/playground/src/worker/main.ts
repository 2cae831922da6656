// The worker makes and measures every shape, so that no scene can hold the page up. Only plain data goes back.
import { type LonLat, PointIndex, toGeoJSON } from 'spatial3d';
import type { Scene } from '../scene.js';
import { illustrate, type Picture } from './picture.js';
import { type Probe, probe } from './probe.js';
import { type Shapes, Workshop } from './shapes.js';
import { type Survey, survey } from './survey.js';

/** What can be asked about a scene: the argument, and the answer. */
export interface Questions {
  survey: [metresPerPixel: number, answer: { survey: Survey; picture: Picture }];
  picture: [metresPerPixel: number, answer: Picture];
  probe: [position: LonLat, answer: Probe];
  geoJSON: [decimals: number, answer: string];
}
export type Topic = keyof Questions;

export interface Request<T extends Topic = Topic> {
  readonly topic: T;
  readonly argument: Questions[T][0];
  /** Left out if it is that of the last request. */
  readonly scene?: Scene;
  /** The positions of the cities, in the first request alone. */
  readonly lonLats?: Float64Array;
}

/** `started` says that all is fetched and the work begins. */
export type Reply = { started: true } | { answer: Questions[Topic][1] } | { error: string };

const workshop = new Workshop();
let cities: PointIndex;
let scene: Scene;
let shapes: Shapes | undefined;
let illustration: ReturnType<typeof illustrate> | undefined;

function made(): Shapes {
  shapes ??= workshop.make(scene);
  return shapes;
}

function picture(metresPerPixel: number): Picture {
  illustration ??= illustrate(made(), scene);
  return illustration(metresPerPixel);
}

const ANSWERS: { [T in Topic]: (argument: Questions[T][0]) => Questions[T][1] } = {
  survey: (metresPerPixel) => ({ picture: picture(metresPerPixel), survey: survey(made(), cities) }),
  picture,
  probe: (position) => probe(position, made()),
  geoJSON: (precision) => JSON.stringify(toGeoJSON(made().result, { precision })),
};

const answerTo = <T extends Topic>({ topic, argument }: Request<T>): Questions[T][1] => ANSWERS[topic](argument);
const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.lonLats) cities = PointIndex.from(request.lonLats);
    if (request.scene) [scene, shapes, illustration] = [request.scene, undefined, undefined];
    await workshop.load(scene);
    reply({ started: true });
    reply({ answer: answerTo(request) });
  } catch (error) {
    reply({ error: error instanceof Error ? error.message : String(error) });
  }
});
