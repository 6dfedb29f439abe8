// Finds the routes that turn on walls: off one, off two, or round a corner.
import { remembered } from '../numerics/memoised.js';
import { requireRange } from '../range.js';
import type { BandSum } from './band.js';
import { BeamFan, Beams, Candidates } from './candidates.js';
import { powerOf } from './complex.js';
import { cornerOf, type Corner } from './corner.js';
import { Surface, wavelengthM } from './materials.js';
import { distanceM, lengthOf, type Point } from './plan.js';
import type { Radio } from './radio.js';
import { diffraction, doubleReflection, mirrorsFor, reflection, type Turn } from './routes.js';
import type { Scene } from './scene.js';
import { BOUNDARY_POWER, EVERY_HEIGHT, MAX_HEIGHTS, Sieve, type HeightSet } from './sieve.js';
import type { Source } from './source.js';
import type { Surroundings } from './surroundings.js';
import type { Wall } from './wall.js';

/** The receivers in one square of this side share a list of far walls. */
const DISTRICT_M = 50;

export type RouteListener = (turns: readonly Turn[], heights: HeightSet) => void;

export class RouteSearch {
  readonly #scene: Scene;
  readonly #source: Source;
  readonly #wall: Surface;
  /** Only with far walls. The source's own walls are never sifted. */
  readonly #sieve: Sieve | undefined;
  readonly #corners = new Map<Wall, Corner | null>();
  #district: { middle: Point; candidates: Candidates } | undefined;

  constructor(scene: Scene, radio: Radio, source: Source, heightsM: readonly number[]) {
    this.#scene = scene;
    this.#source = source;
    this.#wall = new Surface(radio.walls, radio.frequencyMhz, radio.scattering);
    if (!radio.farWalls) return;
    const { length } = heightsM;
    requireRange('The ray tracer', 'heights', length, length <= MAX_HEIGHTS, `at most ${MAX_HEIGHTS} in number`);
    const mast = { x: source.antenna.x, y: source.antenna.y, heightM: source.heightM };
    this.#sieve = new Sieve(radio.farWalls.faintDb, wavelengthM(radio.frequencyMhz), mast, heightsM);
  }

  /** `fields` hold the direct ray, and `add` adds to them. The stronger kinds come first, so more of the rest is faint. */
  run(observer: Surroundings, nearest: Candidates, fields: readonly BandSum[], add: RouteListener): void {
    const [scene, sieve] = [this.#scene, this.#sieve];
    const all = sieve && observer.turnReachM > observer.reachM ? this.#districtOf(observer, sieve) : nearest;
    sieve?.moveTo(observer);
    sieve?.compareWith(fields);
    for (const mirror of all.beams.reaching(observer.antenna)) {
      const turn = reflection(scene, mirror, observer.antenna);
      if (turn) this.#offerReflected([turn], add);
    }

    sieve?.compareWith(fields);
    const seesAll = !sieve || this.#source.walls.length > 0;
    const seconds = mirrorsFor(observer.antenna, nearest.walls).filter(({ wall }) => seesAll || sieve.maySee(wall));
    // A second turn counts only within the reach, which most beams of far walls pass by.
    const firsts = seesAll ? all.beams : new Beams(all.beams.reaching(observer.antenna, observer.reachM));
    const fan = new BeamFan(firsts, observer.antenna);
    for (const second of seconds) {
      for (const first of fan.through(second)) {
        const turns = doubleReflection(scene, first, second);
        if (!turns) continue;
        if (!seesAll) turns[1]!.share *= observer.nearness(turns[1]!, observer.reachM);
        this.#offerReflected(turns, add);
      }
    }

    sieve?.compareWith(fields);
    const { walls, tops } = all;
    const firstSifted = sieve ? this.#source.walls.length : Infinity;
    for (let i = 0; i < walls.length; i++) {
      if (i < firstSifted) this.#offerCorner(walls[i]!, observer.antenna, add);
      else if (sieve!.inSight(tops[3 * i]!, tops[3 * i + 1]!, tops[3 * i + 2]!, BOUNDARY_POWER)) {
        this.#offerCorner(walls[i]!, observer.antenna, add, sieve);
      }
    }
  }

  #districtOf({ antenna, turnReachM }: Surroundings, sieve: Sieve): Candidates {
    const snapped = (atM: number): number => DISTRICT_M * Math.round(atM / DISTRICT_M);
    const middle = { x: snapped(antenna.x), y: snapped(antenna.y) };
    if (!this.#district || distanceM(this.#district.middle, middle) > 0) {
      const slackM = DISTRICT_M * Math.SQRT1_2;
      const walls = this.#scene
        .wallsWithin(middle, turnReachM + slackM)
        .filter((wall) => sieve.isTallEnough(wall, Math.max(1, wall.distanceM(middle) - slackM)))
        .filter((wall) => this.#scene.floorM(wall) < wall.topM);
      this.#district = { middle, candidates: new Candidates(this.#source, walls) };
    }
    return this.#district.candidates;
  }

  #offerReflected(turns: readonly Turn[], add: RouteListener): void {
    const [first, last, sieve] = [turns[0]!, turns.at(-1)!, this.#sieve];
    if (!sieve || this.#source.nearness(first) > 0) return add(turns, EVERY_HEIGHT);
    // A field across the plane of incidence is the better reflected.
    const power = turns.reduce((kept, { cosine }) => kept * powerOf(this.#wall.perpendicular(cosine)), 1);
    const heights = first === last ? sieve.overSkyline(last, power) : sieve.inSight(last.x, last.y, last.topM, power);
    if (heights) add(turns, heights);
  }

  #offerCorner(wall: Wall, observer: Point, add: RouteListener, sieve?: Sieve): void {
    const power = sieve?.cornerPower(wall) ?? 1;
    if (sieve?.inSight(wall.x, wall.y, wall.topM, power) === 0) return;
    const corner = remembered(this.#corners, wall, () => cornerOf(this.#scene, wall) ?? null);
    const turn = corner && diffraction(corner, this.#source.antenna, observer);
    if (!turn) return;
    if (!sieve) return add([turn], EVERY_HEIGHT);
    const { topPower } = this.#source.legTo(corner, lengthOf(observer.x - corner.x, observer.y - corner.y));
    const heights = sieve.inSight(wall.x, wall.y, wall.topM, power * topPower);
    if (heights) add([turn], heights);
  }
}
