import type { Feature } from 'geojson';
import {
  box,
  buffer,
  circle,
  corridor,
  difference,
  fromGeoJSON,
  fromWKT,
  type GeoShape,
  intersection,
  isEmpty,
  polygon,
  readFeatures,
  symmetricDifference,
  union,
} from 'spatial3d';
import { loadCountries, loadJSON } from '../load.js';
import { type Figure, isGeoJSON, type Operand, operandsOf, type Recipe } from '../scene.js';

export interface Country {
  readonly name: string;
  readonly shape: GeoShape;
}

export interface MadeOperand {
  readonly figure: Figure;
  /** Without its buffer. */
  readonly plain: GeoShape;
  readonly shape: GeoShape;
}

export interface Shapes {
  readonly operands: readonly MadeOperand[];
  readonly result: GeoShape;
  /** Empty unless they are an operand. */
  readonly countries: readonly Country[];
}

const OPERATIONS: Record<Recipe['operation'], (a: GeoShape, b: GeoShape) => GeoShape> = {
  union: (a, b) => union([a, b]),
  intersection,
  difference,
  symmetricDifference,
};

/** Gives the last value again for as long as the key stays the same. */
function remembering<T>(): (key: unknown, make: () => T) => T {
  let last: { text: string; value: T } | undefined;
  return (key, make) => {
    const text = JSON.stringify(key);
    if (last?.text !== text) last = { text, value: make() };
    return last.value;
  };
}

/** Makes the shapes of a recipe. What has not changed since the last one is not made again. */
export class Workshop {
  private readonly builtIn = new Map<Figure['kind'], GeoShape>();
  private countries: Country[] = [];
  private readonly plains = [remembering<GeoShape>(), remembering<GeoShape>()];
  private readonly buffers = [remembering<GeoShape>(), remembering<GeoShape>()];
  private readonly results = remembering<GeoShape>();

  /** Fetches the outlines that `make` will need. */
  async load(recipe: Recipe): Promise<void> {
    for (const { kind } of operandsOf(recipe).map(({ figure }) => figure)) {
      if (this.builtIn.has(kind)) continue;
      if (kind === 'fiji') this.builtIn.set(kind, fromGeoJSON(await loadJSON<Feature>('fiji.json')));
      if (kind === 'countries') {
        const world = await loadCountries('50m');
        this.countries = readFeatures(world).map(([{ properties }, shape]) => ({ name: properties.name, shape }));
        this.builtIn.set(kind, fromGeoJSON(world));
      }
    }
  }

  make(recipe: Recipe): Shapes {
    const { operation, edges } = recipe;
    const operands = operandsOf(recipe).map((operand, slot) => this.makeOperand(operand, slot, edges));
    const [a, b] = operands.map(({ shape }) => shape);
    return {
      operands,
      result: b ? this.results([recipe.a, recipe.b, operation, edges], () => OPERATIONS[operation](a, b)) : a,
      countries: operands.some(({ figure }) => figure.kind === 'countries') ? this.countries : [],
    };
  }

  private makeOperand({ figure, buffer: metres }: Operand, slot: number, edges: Recipe['edges']): MadeOperand {
    const plain = this.builtIn.get(figure.kind) ?? this.plains[slot]([figure, edges], () => shapeOf(figure, edges));
    const shape = metres === 0 ? plain : this.buffers[slot]([figure, edges, metres], () => buffer(plain, metres));
    return { figure, plain, shape };
  }
}

function shapeOf(figure: Figure, edges: Recipe['edges']): GeoShape {
  switch (figure.kind) {
    case 'circle':
      return circle(figure.center, figure.radius);
    case 'box':
      return box(figure.limits);
    case 'path':
      return corridor(figure.line, figure.halfWidth, { edges });
    case 'polygon':
      return polygon([figure.ring], { edges });
    case 'text': {
      const shape = isGeoJSON(figure.text) ? fromGeoJSON(figure.text, { edges }) : fromWKT(figure.text, { edges });
      if (isEmpty(shape)) throw new Error('That shape is empty. Paste one that has positions.');
      return shape;
    }
    default:
      throw new Error(`The outlines of ${figure.kind} have not been loaded.`);
  }
}
