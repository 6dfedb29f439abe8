// The field that one route in plan carries: over the roofs under it, and off the ground at either end.
import type { BandSum } from './band.js';
import { smoothStep } from './blend.js';
import { polar, times, type Complex } from './complex.js';
import type { Edge } from './legs.js';
import { roughnessFactor, Surface, wavelengthM } from './materials.js';
import { lengthOf, type Point } from './plan.js';
import { Profile } from './profile.js';
import type { Radio } from './radio.js';
import { clearanceM, Rooftops } from './rooftops.js';
import type { Turn } from './routes.js';
import { wedgeCoefficient, wedgeOf, type Wedge } from './utd.js';

/** As the higher antenna rises through these heights, the ground reflection near it fades out. */
const MAST_M = { from: 60, to: 120 };
/** A ray of which rough ground keeps less is dropped. */
const LEAST_KEPT = 1e-3;

/** The share of the ground bounce at an antenna's own end that is traced. */
function footShare(heightM: number, otherM: number): number {
  return 1 - smoothStep(heightM, MAST_M.from, MAST_M.to) * smoothStep(heightM / otherM, 1, 2);
}

/** The cosine of the angle between the vertical and a ray of this slope. */
function groundCosine(slope: number): number {
  return Math.abs(slope) / Math.sqrt(1 + slope * slope);
}

/** The heights of the two ends of a ray. A negative one is an antenna's image in the ground. */
export interface Images {
  fromM: number;
  toM: number;
  share: number;
  /** The part of `share` that does not count where no building lies between the ends. */
  lostInOpen: number;
}

export function imagesOf(sourceM: number, observerM: number, hasGround: boolean): Images[] {
  const atSource = hasGround ? footShare(sourceM, observerM) : 0;
  const atObserver = hasGround ? footShare(observerM, sourceM) : 0;
  // With no building between them, the bounces at the two ends are one and the same ray.
  const lostInOpen = 1 - 1 / (atSource + atObserver);
  return [
    { fromM: sourceM, toM: observerM, share: 1, lostInOpen: 0 },
    { fromM: -sourceM, toM: observerM, share: atSource, lostInOpen },
    { fromM: sourceM, toM: -observerM, share: atObserver, lostInOpen },
    { fromM: -sourceM, toM: -observerM, share: atSource * atObserver, lostInOpen: 1 },
  ].filter(({ share }) => share > 0);
}

/** Called with each ray's field and unfolded profile, in which a negative height is an image in the ground. */
export type RayListener = (shape: Profile, field: Complex) => void;

export class RouteField {
  readonly #radio: Radio;
  readonly #wavelengthM: number;
  readonly #wall: Surface;
  readonly #ground: Surface | null;
  readonly #rooftops: Rooftops;
  readonly #profile = new Profile();
  readonly #turnsAtM: number[] = [];
  readonly #faceReflection: (cosine: number) => Complex;
  #turns: readonly Turn[] = [];
  /** The wedge at the route's corner, computed on first use. A route has at most one corner. */
  #wedge: Wedge | undefined;
  #lengthM = 0;
  #slopeCosine = 1;
  /** The share of the field that meets no building at all. */
  #openShare = 1;

  constructor(radio: Radio) {
    this.#radio = radio;
    this.#wavelengthM = wavelengthM(radio.frequencyMhz);
    this.#wall = new Surface(radio.walls, radio.frequencyMhz, radio.scattering);
    this.#ground = radio.ground && new Surface(radio.ground, radio.frequencyMhz);
    this.#rooftops = new Rooftops(this.#wavelengthM);
    this.#faceReflection = (cosine) => this.#wall.asWall(radio.polarisation, cosine, this.#slopeCosine);
  }

  /** Lays a route out straight, and gives how far it runs after its first turn. */
  unfold(source: Point, turns: readonly Turn[], observer: Point): number {
    this.#turns = turns;
    this.#wedge = undefined;
    this.#lengthM = 0;
    for (let i = 0; i <= turns.length; i++) {
      const from = i > 0 ? turns[i - 1]! : source;
      const to = i < turns.length ? turns[i]! : observer;
      this.#turnsAtM[i] = this.#lengthM += lengthOf(to.x - from.x, to.y - from.y) || 1e-9;
    }
    return this.#lengthM - this.#turnsAtM[0]!;
  }

  /** Puts roofs under the route. `legs` has the edges before each turn and after the last. */
  setRoofs(legs: readonly (readonly Edge[])[]): void {
    const profile = this.#profile;
    profile.count = 0;
    for (let i = 0, startM = 0; i < legs.length; startM = this.#turnsAtM[i++]!) {
      profile.pushLeg(legs[i]!, startM, this.#turnsAtM[i]! - startM);
    }
    this.#openShare = 1;
    for (let i = 0; i < profile.count; i++) this.#openShare = Math.min(this.#openShare, 1 - profile.weight[i]!);
  }

  /** Adds the route's rays to `sum`, in units of the field at 1 m. `weigh` gets the heights of antennas or images. */
  addTo(
    sum: BandSum,
    images: readonly Images[],
    weigh: (sourceM: number, observerM: number) => number,
    listener?: RayListener,
  ): void {
    for (const { fromM, toM, share, lostInOpen } of images) {
      if (this.passesOver(fromM, toM)) continue;
      const weight = share * weigh(fromM, toM);
      if (weight > 0) this.#addLayers(sum, fromM, toM, weight, this.#openShare * lostInOpen, listener);
    }
  }

  /** Whether even a straight ray clears the top of a turn. Roofs can only lift it. */
  passesOver(fromM: number, toM: number): boolean {
    for (let i = 0; i < this.#turns.length; i++) {
      const atM = this.#turnsAtM[i]!;
      const overM = fromM + ((toM - fromM) * atM) / this.#lengthM - this.#turns[i]!.topM;
      if (overM >= clearanceM(this.#wavelengthM, atM, this.#lengthM - atM)) return true;
    }
    return false;
  }

  #addLayers(sum: BandSum, fromM: number, toM: number, weight: number, lost: number, listener?: RayListener): void {
    const rooftops = this.#rooftops;
    const { ray } = rooftops;
    for (rooftops.begin(this.#profile, this.#lengthM, fromM, toM); rooftops.next();) {
      // Only the first layer can be free of buildings, so a ground reflection counted twice is taken off there.
      let size = weight * (rooftops.share - (rooftops.isFirst ? lost : 0));
      for (let i = 0; i < this.#turns.length; i++) size *= this.#heightShare(i);
      const sourceCosine = fromM < 0 ? groundCosine(ray.slopeOf(1)) : 0;
      const observerCosine = toM < 0 ? groundCosine(ray.slopeOf(ray.count - 1)) : 0;
      const kept = this.#keptByGround(sourceCosine) * this.#keptByGround(observerCosine);
      size *= kept;
      if (size < 1e-12 || kept < LEAST_KEPT) continue;

      const gain = rooftops.gain();
      const slantM = ray.slantLengthM();
      // A knife edge's wave lags by 45° deep in its shadow, and by nothing at grazing.
      const lagRad = (Math.PI / 4) * Math.max(0, 1 - 2 * gain);
      let field = polar((size * gain) / slantM, -2 * Math.PI * ((slantM / this.#wavelengthM) % 1) - lagRad);
      for (let i = 0; i < this.#turns.length; i++) field = times(field, this.#turnFactor(i));
      if (fromM < 0) field = times(field, this.#bounce(sourceCosine));
      if (toM < 0) field = times(field, this.#bounce(observerCosine));
      sum.add(field, slantM);
      listener?.(ray, field);
    }
  }

  /** The share of the ray's Fresnel zone that falls between a turn's floor and top. */
  #heightShare(turn: number): number {
    const { ray } = this.#rooftops;
    const { floorM, topM } = this.#turns[turn]!;
    const atM = this.#turnsAtM[turn]!;
    const heightM = Math.abs(ray.heightOn(ray.spanAt(atM), atM));
    const zoneM = clearanceM(this.#wavelengthM, atM, this.#lengthM - atM);
    const underTop = smoothStep(topM - heightM, -zoneM, zoneM);
    return floorM > 0 ? underTop - smoothStep(floorM - heightM, -zoneM, zoneM) : underTop;
  }

  #turnFactor(turn: number): Complex {
    const { ray } = this.#rooftops;
    const { cosine, wedge } = this.#turns[turn]!;
    const atM = this.#turnsAtM[turn]!;
    this.#slopeCosine = 1 / Math.sqrt(1 + ray.slopeOf(ray.spanAt(atM)) ** 2);
    if (!wedge) return this.#faceReflection(cosine);

    const leverM = (atM * (this.#lengthM - atM)) / this.#lengthM;
    const parameterM = leverM * this.#slopeCosine;

    const { re, im } = wedgeCoefficient(
      (this.#wedge ??= wedgeOf(wedge.corner.n, wedge.sourceRad, wedge.observerRad)),
      this.#faceReflection,
      (2 * Math.PI) / this.#wavelengthM,
      parameterM,
      leverM,
    );
    return { re: re / Math.sqrt(parameterM), im: im / Math.sqrt(parameterM) };
  }

  #keptByGround(cosine: number): number {
    return cosine === 0 ? 1 : roughnessFactor(this.#radio.groundRoughnessM ?? 0, cosine, this.#wavelengthM);
  }

  #bounce(cosine: number): Complex {
    return this.#ground!.asGround(this.#radio.polarisation, cosine);
  }
}
