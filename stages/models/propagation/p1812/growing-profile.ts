// A profile from one transmitter, with the running sums and skylines that all the receivers along it share.
import { Skyline } from './skyline.js';
import { ZoneRuns } from './zone-runs.js';

const EARTH_KM = 6371;

/** The median effective radius of the Earth, (6) and (7a). */
export function medianRadiusKm(deltaN: number): number {
  return (EARTH_KM * 157) / (157 - deltaN);
}

export interface ProfileOptions {
  /** The most points that it will hold. */
  capacity: number;
  deltaN: number;
  hasClutter: boolean;
  /** The loss is wanted for less than half of the time. */
  isRare: boolean;
}

/** Its last point is the receiver's. Lowering `length` cuts it back, at no cost. */
export class GrowingProfile {
  length = 0;
  /** The transmitting antenna, above the sea. */
  antennaM = 0.5;
  readonly radiusKm: number;
  readonly distancesKm: Float64Array;
  readonly groundM: Float64Array;
  /** The bare ground: at the median radius, and on a flat Earth. */
  readonly bare: Skyline;
  readonly flat: Skyline;
  /** With the clutter: at the median radius, and at the one of (7b). */
  readonly median: Skyline;
  readonly rare: Skyline | undefined;
  /** Up to each point: (83) and (84). */
  readonly #areas: Float64Array;
  readonly #moments: Float64Array;
  readonly #zones = new ZoneRuns();

  constructor({ capacity, deltaN, hasClutter, isRare }: ProfileOptions) {
    this.radiusKm = medianRadiusKm(deltaN);
    this.distancesKm = new Float64Array(capacity);
    this.groundM = new Float64Array(capacity);
    this.#areas = new Float64Array(capacity);
    this.#moments = new Float64Array(capacity);
    this.bare = new Skyline(this.distancesKm, this.radiusKm);
    this.flat = new Skyline(this.distancesKm, Infinity);
    this.median = hasClutter ? new Skyline(this.distancesKm, this.radiusKm) : this.bare;
    this.rare = isRare ? new Skyline(this.distancesKm, 3 * EARTH_KM) : undefined;
  }

  start(groundM: number, antennaHeightM: number, zone: number): void {
    this.length = 1;
    this.antennaM = groundM + antennaHeightM;
    this.groundM[0] = groundM;
    this.#zones.set(0, zone, 0);
    this.bare.start(this.antennaM);
    this.flat.start(this.antennaM);
    this.median.start(this.antennaM);
    this.rare?.start(this.antennaM);
  }

  add(km: number, groundM: number, clutterM: number, zone: number): void {
    this.end(km, groundM, zone);
    const point = this.length - 1;
    this.bare.set(point, groundM);
    this.flat.set(point, groundM);
    if (this.median !== this.bare) this.median.set(point, groundM + clutterM);
    this.rare?.set(point, groundM + clutterM);
  }

  /** Adds the receiver's point, which hides nothing. */
  end(km: number, groundM: number, zone: number): void {
    const point = this.length++;
    const lastKm = this.distancesKm[point - 1]!;
    const lastM = this.groundM[point - 1]!;
    this.distancesKm[point] = km;
    this.groundM[point] = groundM;
    this.#areas[point] = this.#areas[point - 1]! + (km - lastKm) * (groundM + lastM);
    this.#moments[point] =
      this.#moments[point - 1]! + (km - lastKm) * (groundM * (2 * km + lastKm) + lastM * (km + 2 * lastKm));
    this.#zones.set(point, zone, (lastKm + km) / 2);
  }

  get km(): number {
    return this.distancesKm[this.length - 1]!;
  }

  /** The path's zones. */
  get zones(): ZoneRuns {
    return this.#zones.endingAt(this.length - 1, this.km);
  }

  /** The straight line that fits the ground, at each end: (85) and (86). */
  get fitAtTransmitterM(): number {
    return (2 * this.#areas[this.length - 1]! * this.km - this.#moments[this.length - 1]!) / (this.km * this.km);
  }

  get fitAtReceiverM(): number {
    return (this.#moments[this.length - 1]! - this.#areas[this.length - 1]! * this.km) / (this.km * this.km);
  }
}
