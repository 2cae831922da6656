// A user's shape may call the library from inside the library's own questions. That must change no answer.
import { distance } from '../earth/distance.js';
import { contains } from '../earth/relations.js';
import { circle } from '../earth/simple-shapes.js';
import { toLonLat } from '../engine/math/degrees.js';
import type { XYZ } from '../engine/math/vec3.js';
import type { DistanceStyle } from '../geom/distance-style.js';
import { PlanetModel } from '../geom/planet-model.js';
import { coordinatesOf, directionOf } from '../geom/point-arguments.js';
import { GeoBaseDistanceShape } from '../shapes/geo-base-distance-shape.js';
import { GeoCompositeAreaShape } from '../shapes/geo-composite.js';
import type { GeoMembershipShape, GeoShape } from '../shapes/interfaces.js';
import { demand } from './evidence.js';
import type { Sample } from './point-laws.js';
import { holds } from './probes.js';

/** Enough members for a composite to index them. */
const MEMBERS = 6;

/** Answers as another shape does, or holds nothing; but first asks the library about somewhere else, in each way that reuses objects. */
class Meddler extends GeoBaseDistanceShape {
  private readonly decoy: GeoCompositeAreaShape;

  constructor(
    planet: PlanetModel,
    private readonly shape?: GeoShape,
  ) {
    super(planet);
    this.decoy = new GeoCompositeAreaShape(planet);
    for (const lon of [12, 34]) this.decoy.addShape(circle([lon, 56], 1000, { planet }));
  }

  override isWithin(x: XYZ | number, y?: number, z?: number): boolean {
    this.meddle();
    return !!this.shape && holds(this.shape, coordinatesOf(x, y, z));
  }

  protected distance(): number {
    return 0;
  }

  protected override outsideDistance(style: DistanceStyle, x: number, y: number, z: number): number {
    this.meddle();
    const shape = this.shape as Partial<GeoMembershipShape> | undefined;
    return shape?.computeOutsideDistance?.(style, x, y, z) ?? Math.PI;
  }

  private meddle(): void {
    this.decoy.isWithin(-1, 0, 0);
    contains(this.decoy, [-78, -9]);
    distance(this.decoy, [-78, -9], { planet: PlanetModel.SPHERE });
    distance([1, 2], [3, 4]);
  }
}

/** Asked twice through a composite of subclasses that call the library, a shape answers as it does when asked directly. */
export function answersThroughSubclasses({ shape, held, others }: Sample): void {
  const planet = shape.getPlanetModel();
  const [alone, all] = [new Meddler(planet, shape), new GeoCompositeAreaShape(planet)];
  for (let i = 1; i < MEMBERS; i++) all.addShape(new Meddler(planet));
  all.addShape(new Meddler(planet, shape));
  const onSphere = { planet: PlanetModel.SPHERE };
  for (const point of [...held.slice(0, 1), ...others.slice(0, 1)]) {
    const position = toLonLat(directionOf(point));
    const ask = (subject: GeoShape): unknown[] => [holds(subject, point), contains(subject, position)];
    const expected = ask(alone);
    for (const time of ['first', 'second']) {
      const answers = ask(all);
      const gap = Math.abs(distance(all, position, onSphere) - distance(alone, position, onSphere));
      demand(
        answers.every((answer, i) => answer === expected[i]) && !(gap > 1e-3),
        () =>
          `Asked a ${time} time through subclasses that call the library, isWithin and contains give ${answers.join(' and ')}, and distance is off by ${gap} m.`,
        { shape, point },
      );
    }
  }
}
