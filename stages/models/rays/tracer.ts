// A ray tracer for extruded buildings: routes are found in plan, then each is unfolded and laid over the roofs.
import { toDb } from '../decibels.js';
import { smoothStep } from './blend.js';
import { powerOf, type Complex } from './complex.js';
import { cornerOf, type Corner } from './corner.js';
import { imagesOf, RouteField, type Images } from './field.js';
import { LegFinder, sightAlong, type Edge, type LegEnd } from './legs.js';
import { wavelengthM } from './materials.js';
import { distanceM, type Point } from './plan.js';
import { requireRadio, type Radio } from './radio.js';
import { foldRay, type Ray } from './ray.js';

import { diffraction, doubleReflections, mirrorsFor, reflection, type Turn } from './routes.js';
import { Scattering, stripsOf, type Strip } from './scattering.js';
import type { Scene } from './scene.js';
import { Surroundings } from './surroundings.js';
import type { Wall } from './wall.js';

/** Tiles count within this share of an antenna's reach, as their power falls fast with distance. */
const SCATTERING_REACH = 0.6;
/** An antenna this far over a wall's top sends it too little to matter beside the rays that pass over. */
const OVER_TILES_M = { from: 10, to: 20 };

export interface Antenna extends Point {
  heightM: number;
}

export interface Reception {
  /** Between isotropic antennas, for each height. */
  lossDb: number[];
  /** How far from the receiver walls could turn a ray. */
  reachM: number;
}

/** One receiver's trace, as it is added up. */
interface Tally {
  observer: Surroundings;
  fields: Complex[];
  diffuse: number[];
  rays: Ray[][] | undefined;
}

function lowShare(antennaM: number, topM: number): number {
  return smoothStep(antennaM - topM, OVER_TILES_M.to, OVER_TILES_M.from);
}

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = memory.get(key);
  if (value === undefined) memory.set(key, (value = make()));
  return value;
}

/**
 * Traces from one transmitter to receivers at the same few heights. It remembers only what follows from the scene and
 * the transmitter, so no receiver affects another.
 */
export class Tracer {
  readonly #scene: Scene;
  readonly #radio: Radio;
  readonly #source: Surroundings;
  readonly #sourceM: number;
  readonly #heightsM: readonly number[];
  /** For each height. */
  readonly #images: Images[][];
  readonly #allImages: Images[];
  readonly #highestM: number;
  readonly #hasSourceImage: boolean;
  readonly #legs: LegFinder;
  readonly #field: RouteField;
  readonly #scattering: Scattering;
  readonly #corners = new Map<Wall, Corner | null>();
  readonly #strips = new Map<Wall, Strip[]>();
  readonly #cornerLegs = new Map<Corner, { beyondM: number; edges: Edge[] }>();
  readonly #lighting = new Map<Strip, { couplings: number[]; sight: number }>();

  constructor(scene: Scene, radio: Radio, transmitter: Antenna, receiverHeightsM: readonly number[]) {
    requireRadio(radio);
    this.#scene = scene;
    this.#radio = radio;
    this.#source = new Surroundings(scene, transmitter, radio.nearestWalls);
    this.#sourceM = transmitter.heightM;
    this.#heightsM = receiverHeightsM;
    this.#highestM = Math.max(...receiverHeightsM);
    this.#images = receiverHeightsM.map((heightM) => imagesOf(transmitter.heightM, heightM, radio.ground !== null));
    this.#allImages = this.#images.flat();
    this.#hasSourceImage = this.#allImages.some(({ fromM }) => fromM < 0);
    this.#legs = new LegFinder(scene);
    this.#field = new RouteField(radio);
    this.#scattering = new Scattering(radio);
  }

  /** If `rays` is given, it gets a list of the coherent rays for each height. */
  trace(receiver: Point, rays?: Ray[][]): Reception {
    const [scene, source] = [this.#scene, this.#source];
    const observer = new Surroundings(scene, receiver, this.#radio.nearestWalls);
    const fields = this.#heightsM.map(() => ({ re: 0, im: 0 }));
    const tally = { observer, fields, diffuse: this.#heightsM.map(() => 0), rays };
    const walls = [
      ...source.walls,
      ...observer.walls.filter((wall) => wall.distanceM(source.antenna) >= source.reachM),
    ];

    this.#addRoute(tally, []);
    const mirrors = mirrorsFor(source.antenna, walls);
    for (const mirror of mirrors) {
      const turn = reflection(scene, mirror, observer.antenna);
      if (turn) this.#addRoute(tally, [turn]);
    }
    for (const turns of doubleReflections(scene, mirrors, mirrorsFor(observer.antenna, walls))) {
      this.#addRoute(tally, turns);
    }
    for (const wall of walls) {
      const corner = remembered(this.#corners, wall, () => cornerOf(scene, wall) ?? null);
      const turn = corner && diffraction(corner, source.antenna, observer.antenna);
      if (turn) this.#addRoute(tally, [turn]);
    }
    for (const { wall } of this.#radio.scattering > 0 ? mirrors : []) {
      if (wall.frontM(observer.antenna) <= 0) continue;
      for (const strip of remembered(this.#strips, wall, () => stripsOf(scene, wall))) this.#addStrip(tally, strip);
    }
    return {
      lossDb: fields.map((field, index) => this.#lossDb(powerOf(field) + tally.diffuse[index]!)),
      reachM: observer.reachM,
    };
  }

  #lossDb(power: number): number {
    return -toDb(power * (wavelengthM(this.#radio.frequencyMhz) / (4 * Math.PI)) ** 2);
  }

  /** The roof edges from the source to a point, for rays that go on for up to `beyondM` past that point. */
  #legFromSource(to: LegEnd, beyondM: number): Edge[] {
    if (this.#hasSourceImage) return this.#legs.edges(this.#source.antenna, to);
    return this.#legs.edgesUnder(this.#source.antenna, to, {
      fromM: this.#sourceM,
      lowestM: -this.#highestM,
      beyondM,
      wavelengthM: wavelengthM(this.#radio.frequencyMhz),
    });
  }

  #legToCorner(corner: Corner, beyondM: number): Edge[] {
    let leg = this.#cornerLegs.get(corner);
    if (!leg || leg.beyondM < beyondM) {
      leg = { beyondM: 1.5 * beyondM, edges: this.#legFromSource(corner.standOff, 1.5 * beyondM) };
      this.#cornerLegs.set(corner, leg);
    }
    return leg.edges;
  }

  /** Corners and pairs of walls are many, so one counts only if an antenna near it sees its top. */
  #addRoute({ observer, fields, rays }: Tally, turns: readonly Turn[]): void {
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
        (nearSource > 0 && !this.#legs.isHidden(source.antenna, first.standOff, this.#sourceM, first.topM)) ||
        (nearObserver > 0 &&
          !this.#legs.isHidden(observer.antenna, last.standOff, this.#bestViewM(observer.antenna, last), last.topM));
      if (!isSeen) return;
    }

    const legs = [
      first?.wedge
        ? this.#legToCorner(first.wedge.corner, beyondM)
        : this.#legFromSource(first?.standOff ?? observer.antenna, beyondM),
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
  #bestViewM(receiver: Point, turn: Turn): number {
    const zoneM = Math.sqrt((wavelengthM(this.#radio.frequencyMhz) * distanceM(receiver, turn)) / 2);
    let bestM = 0;
    for (const heightM of this.#heightsM) {
      if (Math.min(heightM, this.#sourceM) < turn.topM + zoneM || this.#hasSourceImage)
        bestM = Math.max(bestM, heightM);
    }
    return bestM;
  }

  #addStrip({ observer, diffuse }: Tally, strip: Strip): void {
    const source = this.#source;
    const { topM } = strip.wall;
    const nearSource = source.nearness(strip, SCATTERING_REACH) * lowShare(this.#sourceM, topM);
    const nearObserver = observer.nearness(strip, SCATTERING_REACH);
    if (nearSource === 0 && nearObserver === 0) return;
    const lighting = remembered(this.#lighting, strip, () => {
      const edges = this.#legFromSource(strip.standOff, 0);
      const couplings = this.#scattering.couplings(strip, source.antenna, this.#sourceM, edges);
      return { couplings, sight: sightAlong(edges, this.#sourceM, topM) };
    });
    const bySource = nearSource * lighting.sight;
    if (bySource === 0 && nearObserver === 0) return;
    const edges = this.#legs.edges(observer.antenna, strip.standOff);
    this.#heightsM.forEach((heightM, index) => {
      const weight = Math.max(bySource, nearObserver * lowShare(heightM, topM) * sightAlong(edges, heightM, topM));
      if (weight === 0) return;
      const couplings = this.#scattering.couplings(strip, observer.antenna, heightM, edges);
      diffuse[index]! += weight * this.#scattering.power(strip, lighting.couplings, couplings);
    });
  }
}
