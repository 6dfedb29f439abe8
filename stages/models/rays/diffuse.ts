// The power that the walls near either antenna scatter to a receiver.
import { remembered } from '../numerics/memoised.js';
import { smoothStep } from './blend.js';
import { LegFinder, sightAlong } from './legs.js';
import type { Radio } from './radio.js';
import { Scattering, stripsOf, type Strip } from './scattering.js';
import type { Scene } from './scene.js';
import type { Source } from './source.js';
import type { Surroundings } from './surroundings.js';
import type { Wall } from './wall.js';

/** Tiles count within this share of an antenna's reach, as their power falls fast with distance. */
const SCATTERING_REACH = 0.6;
/** An antenna this far over a wall's top sends it too little to matter beside the rays that pass over. */
const OVER_TILES_M = { from: 10, to: 20 };

function lowShare(antennaM: number, topM: number): number {
  return smoothStep(antennaM - topM, OVER_TILES_M.to, OVER_TILES_M.from);
}

export class Diffuse {
  readonly #scene: Scene;
  readonly #source: Source;
  readonly #heightsM: readonly number[];
  readonly #legs: LegFinder;
  readonly #scattering: Scattering;
  readonly #strips = new Map<Wall, Strip[]>();
  readonly #lighting = new Map<Strip, { couplings: number[]; sight: number }>();

  constructor(scene: Scene, radio: Radio, source: Source, heightsM: readonly number[]) {
    this.#scene = scene;
    this.#source = source;
    this.#heightsM = heightsM;
    this.#legs = new LegFinder(scene);
    this.#scattering = new Scattering(radio);
  }

  /** Adds a wall's power at each height to `powers`. The wall faces the source. */
  add(powers: number[], observer: Surroundings, wall: Wall): void {
    if (wall.frontM(observer.antenna) <= 0) return;
    for (const strip of remembered(this.#strips, wall, () => stripsOf(this.#scene, wall))) {
      this.#addStrip(powers, observer, strip);
    }
  }

  #addStrip(powers: number[], observer: Surroundings, strip: Strip): void {
    const source = this.#source;
    const { topM } = strip.wall;
    const nearSource = source.nearness(strip, SCATTERING_REACH * source.reachM) * lowShare(source.heightM, topM);
    const nearObserver = observer.nearness(strip, SCATTERING_REACH * observer.reachM);
    if (nearSource === 0 && nearObserver === 0) return;
    const lighting = remembered(this.#lighting, strip, () => {
      const edges = source.edgesTo(strip.standOff, 0);
      const couplings = this.#scattering.couplings(strip, source.antenna, source.heightM, edges);
      return { couplings, sight: sightAlong(edges, source.heightM, topM) };
    });
    const bySource = nearSource * lighting.sight;
    if (bySource === 0 && nearObserver === 0) return;
    const edges = this.#legs.edges(observer.antenna, strip.standOff);
    this.#heightsM.forEach((heightM, index) => {
      const weight = Math.max(bySource, nearObserver * lowShare(heightM, topM) * sightAlong(edges, heightM, topM));
      if (weight === 0) return;
      const couplings = this.#scattering.couplings(strip, observer.antenna, heightM, edges);
      powers[index]! += weight * this.#scattering.power(strip, lighting.couplings, couplings);
    });
  }
}
