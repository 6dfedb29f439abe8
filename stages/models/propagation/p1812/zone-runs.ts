// The stretches of sea, coast and inland along a profile that grows and is cut back: section 3.3 of P.1812.
import { INLAND, SEA } from '../../terrain/cover.js';

/** An unbroken stretch of one zone, with what lies before it. */
interface Run {
  zone: number;
  firstPoint: number;
  fromKm: number;
  before: Run | undefined;
  seaKm: number;
  /** Where the land that it belongs to began, and where the first sea did. */
  landFromKm: number;
  seaFromKm: number;
  longestLandKm: number;
  longestInlandKm: number;
}

const NO_RUN: Run = {
  zone: -1,
  firstPoint: -1,
  fromKm: 0,
  before: undefined,
  seaKm: 0,
  landFromKm: 0,
  seaFromKm: Infinity,
  longestLandKm: 0,
  longestInlandKm: 0,
};

/** Each point owns the stretch from halfway to the point before it to halfway to the next. */
export class ZoneRuns {
  #run = NO_RUN;
  #km = 0.5;
  #startsAtSea = false;

  /** It replaces that point and any after it. `fromKm` is where its stretch starts. */
  set(point: number, zone: number, fromKm: number): void {
    if (point === 0) this.#startsAtSea = zone === SEA;
    const before = this.endingAt(point - 1, fromKm).#run;
    if (before.zone === zone) return;
    this.#run = {
      zone,
      firstPoint: point,
      fromKm,
      before,
      seaKm: this.#seaKm(),
      landFromKm: before.zone === SEA ? fromKm : before.landFromKm,
      seaFromKm: Math.min(before.seaFromKm, zone === SEA ? fromKm : Infinity),
      longestLandKm: this.longestLandKm,
      longestInlandKm: this.longestInlandKm,
    };
  }

  /** Drops the points after `last`. All that follows is of a path that ends at `km`. */
  endingAt(last: number, km: number): this {
    while (this.#run.firstPoint > last) this.#run = this.#run.before!;
    this.#km = km;
    return this;
  }

  get startsAtSea(): boolean {
    return this.#startsAtSea;
  }

  get endsAtSea(): boolean {
    return this.#run.zone === SEA;
  }

  get seaShare(): number {
    return Math.min(1, this.#seaKm() / this.#km);
  }

  get longestLandKm(): number {
    return Math.max(this.#run.longestLandKm, this.endsAtSea ? 0 : this.#km - this.#run.landFromKm);
  }

  get longestInlandKm(): number {
    return Math.max(this.#run.longestInlandKm, this.#run.zone === INLAND ? this.#km - this.#run.fromKm : 0);
  }

  /** The land between each end and the sea, on a path that has some. */
  get transmitterCoastKm(): number {
    return this.#run.seaFromKm;
  }

  get receiverCoastKm(): number {
    return this.endsAtSea ? 0 : this.#km - this.#run.landFromKm;
  }

  #seaKm(): number {
    return this.#run.seaKm + (this.endsAtSea ? this.#km - this.#run.fromKm : 0);
  }
}
