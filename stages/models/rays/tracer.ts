// A ray tracer for extruded buildings: routes are found in plan, then each is unfolded and laid over the roofs.
import { toDb } from '../decibels.js';
import { BandSum } from './band.js';
import { Candidates } from './candidates.js';
import { powerOf } from './complex.js';
import { Diffuse } from './diffuse.js';
import { imagesOf, RouteField, type Images } from './field.js';
import { LegFinder, sightAlong } from './legs.js';
import { wavelengthM } from './materials.js';
import { distanceM, type Antenna, type Point } from './plan.js';
import { LINK_FREQUENCIES, requireRadio, type Radio } from './radio.js';
import { foldRay, type Ray } from './ray.js';
import { RouteSearch } from './route-search.js';
import type { Turn } from './routes.js';
import type { Scene } from './scene.js';
import { EVERY_HEIGHT, type HeightSet } from './sieve.js';
import { Source } from './source.js';
import { Surroundings } from './surroundings.js';

export type { Antenna };

export interface Reception {
  /** Between isotropic antennas, for each height. */
  lossDb: number[];
  /** How far from the receiver walls could turn a ray. */
  reachM: number;
}

/** One receiver's trace, as it is added up. */
interface Tally {
  observer: Surroundings;
  fields: BandSum[];
  rays: Ray[][] | undefined;
}

/**
 * Traces from one transmitter to receivers at the same few heights. It remembers only what follows from the scene and
 * the transmitter, so no receiver affects another.
 */
export class Tracer {
  readonly #scene: Scene;
  readonly #radio: Radio;
  readonly #source: Source;
  readonly #heightsM: readonly number[];
  /** For each height. */
  readonly #images: Images[][];
  readonly #allImages: Images[];
  readonly #legs: LegFinder;
  readonly #field: RouteField;
  readonly #search: RouteSearch;
  readonly #diffuse: Diffuse;

  constructor(scene: Scene, radio: Radio, transmitter: Antenna, receiverHeightsM: readonly number[]) {
    requireRadio(radio);
    this.#scene = scene;
    this.#radio = radio;
    this.#heightsM = receiverHeightsM;
    this.#images = receiverHeightsM.map((heightM) => imagesOf(transmitter.heightM, heightM, radio.ground !== null));
    this.#allImages = this.#images.flat();
    this.#source = new Source(scene, radio, transmitter, this.#allImages);
    this.#legs = new LegFinder(scene);
    this.#field = new RouteField(radio);
    this.#search = new RouteSearch(scene, radio, this.#source, receiverHeightsM);
    this.#diffuse = new Diffuse(scene, radio, this.#source, receiverHeightsM);
  }

  /** If `rays` is given, it gets a list of the coherent rays for each height, at the middle of the channel. */
  trace(receiver: Point, rays?: Ray[][]): Reception {
    const { bandwidthMhz = 0, frequencies = LINK_FREQUENCIES, nearestWalls, farWalls, scattering } = this.#radio;
    const observer = new Surroundings(this.#scene, receiver, nearestWalls, farWalls?.reachM);
    const nearest = new Candidates(this.#source, observer.walls);
    const fields = this.#heightsM.map(() => new BandSum(bandwidthMhz, frequencies));
    const tally = { observer, fields, rays };
    this.#addRoute(tally, [], EVERY_HEIGHT);
    this.#search.run(observer, nearest, fields, (turns, heights) => this.#addRoute(tally, turns, heights));

    const diffuse = this.#heightsM.map(() => 0);
    if (scattering > 0) for (const { wall } of nearest.beams.mirrors) this.#diffuse.add(diffuse, observer, wall);
    return {
      lossDb: fields.map((field, index) => this.#lossDb(field.meanPower() + diffuse[index]!)),
      reachM: observer.turnReachM,
    };
  }

  #lossDb(power: number): number {
    return -toDb(power * (wavelengthM(this.#radio.frequencyMhz) / (4 * Math.PI)) ** 2);
  }

  /** Corners and pairs of walls are many, so one counts only if an antenna near it sees its top. */
  #addRoute({ observer, fields, rays }: Tally, turns: readonly Turn[], heights: HeightSet): void {
    const [source, first, last] = [this.#source, turns[0], turns.at(-1)];
    let weight = 1;
    for (const turn of turns) weight *= turn.share;
    const needsSight = first && last && (turns.length > 1 || first.wedge);
    const [nearSource, nearObserver] = needsSight ? [source.nearness(first), observer.nearness(last)] : [0, 0];
    if (!first?.wedge) for (const turn of turns) weight *= Math.max(source.nearness(turn), observer.nearness(turn));
    if (weight === 0) return;
    const beyondM = this.#field.unfold(source.antenna, turns, observer.antenna);
    if (this.#allImages.every(({ fromM, toM }) => this.#field.passesOver(fromM, toM))) return;
    if (needsSight) {
      const isSeen =
        (nearSource > 0 && !this.#legs.isHidden(source.antenna, first.standOff, source.heightM, first.topM)) ||
        (nearObserver > 0 &&
          !this.#legs.isHidden(
            observer.antenna,
            last.standOff,
            this.#bestViewM(observer.antenna, last, heights),
            last.topM,
          ));
      if (!isSeen) return;
    }

    const legs = [
      first?.wedge
        ? source.legTo(first.wedge.corner, beyondM).edges
        : source.edgesTo(first?.standOff ?? observer.antenna, beyondM),
    ];
    const weigh = (fromM: number, toM: number): number => {
      if (!needsSight) return weight;
      const bySource = nearSource && nearSource * sightAlong(legs[0]!, fromM, first.topM);
      return weight * Math.max(bySource, nearObserver && nearObserver * sightAlong(legs.at(-1)!, last.topM, toM));
    };
    // From a turn near the source the last leg crosses the town, so it is found only if some ray needs it.
    const isUnused = ({ fromM, toM }: Images): boolean => this.#field.passesOver(fromM, toM) || weigh(fromM, toM) === 0;
    if (nearObserver === 0 && this.#allImages.every(isUnused)) return;
    for (let i = 0; i < turns.length; i++) {
      legs.push(this.#legs.edges(turns[i]!.standOff, turns[i + 1]?.standOff ?? observer.antenna));
    }
    this.#field.setRoofs(legs);
    for (let index = 0; index < fields.length; index++) {
      if (!(heights & (1 << index))) continue;
      this.#field.addTo(
        fields[index]!,
        this.#images[index]!,
        weigh,
        rays &&
          ((shape, field) => {
            const vertices = foldRay(source.antenna, turns, observer.antenna, shape);
            (rays[index] ??= []).push({ vertices, lossDb: this.#lossDb(powerOf(field)) });
          }),
      );
    }
  }

  /** The highest receiver whose rays could come as low as a turn. Lower ones and images see no more than it does. */
  #bestViewM(receiver: Point, turn: Turn, heights: HeightSet): number {
    const zoneM = Math.sqrt((wavelengthM(this.#radio.frequencyMhz) * distanceM(receiver, turn)) / 2);
    let bestM = 0;
    for (let index = 0; index < this.#heightsM.length; index++) {
      const heightM = this.#heightsM[index]!;
      if (!(heights & (1 << index))) continue;
      if (Math.min(heightM, this.#source.heightM) < turn.topM + zoneM || this.#source.hasImage)
        bestM = Math.max(bestM, heightM);
    }
    return bestM;
  }
}
