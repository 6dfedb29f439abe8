// Diffraction over the roofs under an unfolded path: Deygout's three knife edges, made continuous.
import { smoothStep } from './blend.js';
import type { Edge } from './legs.js';
import { Profile } from './profile.js';

/** An edge of a lower Fresnel parameter costs nothing. */
const CLEAR_V = -0.7806;
/** Deygout's loss jumps when the main edge changes, so it is averaged over edges within this of the highest v. */
const RIVAL_V = 0.15;
/** Two edges count as one at a wavelength apart, and as two from this many wavelengths. */
const DISTINCT_WAVELENGTHS = 10;
const KNIFE_SCALE = 10 ** (-6.9 / 20);

/** The field behind a knife edge: `knifeEdgeLossDb` without the logarithm, which would cost most of a trace. */
export function knifeEdgeGain(v: number): number {
  return v > CLEAR_V ? KNIFE_SCALE * (Math.sqrt((v - 0.1) ** 2 + 1) - v + 0.1) : 1;
}

/** How far under a ray an edge must be to cost nothing, at these distances from the ray's ends. */
export function clearanceM(wavelengthM: number, beforeM: number, afterM: number): number {
  return Math.sqrt((wavelengthM * beforeM * afterM) / (2 * (beforeM + afterM)));
}

/**
 * An edge that the path only clips is there for a share of the field and absent for the rest. So a profile is a blend
 * of layers, each with the edges down to some weight. After `begin`, each `next` moves to one of them.
 */
export class Rooftops {
  /** The layer's ray, from antenna to antenna. */
  readonly ray = new Profile();
  /** The layer's share of the field. */
  share = 0;
  /** Whether it is the first layer, which has only the edges of weight 1. */
  isFirst = false;
  readonly #wavelengthM: number;
  readonly #leg = new Profile();
  readonly #edges = new Profile();
  readonly #fresnel: number[] = [];
  #leastWeight = 1;
  #nextWeight = 1;
  #lengthM = 0;
  #fromM = 0;
  #toM = 0;

  constructor(wavelengthM: number) {
    this.#wavelengthM = wavelengthM;
  }

  /** The field over that of free space between the ends of one leg, with all its layers. */
  gainAlong(edges: readonly Edge[], lengthM: number, fromM: number, toM: number): number {
    if (edges.length === 0) return 1;
    this.#leg.count = 0;
    this.#leg.pushLeg(edges, 0, lengthM);
    let gain = 0;
    for (this.begin(this.#leg, lengthM, fromM, toM); this.next();) gain += this.share * this.gain();
    return gain;
  }

  begin(profile: Profile, lengthM: number, fromM: number, toM: number): void {
    this.#lengthM = lengthM;
    this.#fromM = fromM;
    this.#toM = toM;
    this.#nextWeight = 1;
    const { ray } = this;
    ray.stretchOver(profile, 1, lengthM, fromM, toM);
    this.#edges.count = 0;
    for (let i = 0, span = 1, slope = ray.slopeOf(1); i < profile.count; i++) {
      const atM = profile.atM[i]!;
      while (span < ray.count - 1 && ray.atM[span]! < atM) slope = ray.slopeOf(++span);
      const beforeM = atM - ray.atM[span - 1]!;
      const afterM = ray.atM[span]! - atM;
      const underM = ray.topM[span - 1]! + slope * beforeM - profile.topM[i]!;
      const isNear =
        2 * underM * underM * (beforeM + afterM) <= this.#wavelengthM * beforeM * afterM * (1 + slope ** 2);
      if (underM < 1e-6 || isNear) this.#edges.push(atM, profile.topM[i]!, profile.weight[i]!);
    }
  }

  next(): boolean {
    if (this.#nextWeight === 0) return false;
    const least = (this.#leastWeight = this.#nextWeight);
    const edges = this.#edges;
    this.#nextWeight = 0;
    for (let i = 0; i < edges.count; i++) {
      const weight = edges.weight[i]!;
      if (weight < least && weight > this.#nextWeight) this.#nextWeight = weight;
    }
    this.share = least - this.#nextWeight;
    this.isFirst = least === 1;
    if (!this.isFirst) this.ray.stretchOver(edges, least, this.#lengthM, this.#fromM, this.#toM);
    return true;
  }

  /** The layer's field over that of free space. */
  gain(): number {
    const edges = this.#edges;
    let highest = -Infinity;
    for (let i = 0; i < edges.count; i++) {
      const isThere = edges.weight[i]! >= this.#leastWeight;
      const v = isThere ? this.#fresnelOf(i, 0, this.#fromM, this.#lengthM, this.#toM) : -Infinity;
      this.#fresnel[i] = v;
      if (v > highest) highest = v;
    }
    if (highest <= CLEAR_V) return 1;

    let sum = 0;
    let votes = 0;
    for (let i = 0; i < edges.count; i++) {
      const vote = this.#fresnel[i]! - highest + RIVAL_V;
      if (vote <= 0) continue;
      sum += vote * this.#sideGain(i, -1) * this.#sideGain(i, 1);
      votes += vote;
    }
    // The lesser edges count only once the main one obstructs.
    return knifeEdgeGain(highest) * (1 + (sum / votes - 1) * smoothStep(highest, CLEAR_V, 0));
  }

  /** The Fresnel parameter from the detour over the edge, which holds at steep angles too. */
  #fresnelOf(edge: number, fromAtM: number, fromM: number, toAtM: number, toM: number): number {
    const x1 = this.#edges.atM[edge]! - fromAtM;
    const z1 = this.#edges.topM[edge]! - fromM;
    const x = toAtM - fromAtM;
    const z = toM - fromM;
    const detourM = Math.sqrt(x1 * x1 + z1 * z1) + Math.sqrt((x - x1) ** 2 + (z - z1) ** 2) - Math.sqrt(x * x + z * z);
    const v = 2 * Math.sqrt(Math.max(0, detourM) / this.#wavelengthM);
    return z1 * Math.abs(x) > z * Math.abs(x1) ? v : -v;
  }

  /** The gain of the most obstructing edge between the main edge and the antenna on one side. */
  #sideGain(main: number, side: 1 | -1): number {
    const edges = this.#edges;
    const mainAtM = edges.atM[main]!;
    const endAtM = side > 0 ? this.#lengthM : 0;
    let least = 1;
    for (let i = main + side; i >= 0 && i < edges.count; i += side) {
      const gapM = Math.abs(edges.atM[i]! - mainAtM);
      if (gapM <= this.#wavelengthM || edges.weight[i]! < this.#leastWeight) continue;
      const v = this.#fresnelOf(i, mainAtM, edges.topM[main]!, endAtM, side > 0 ? this.#toM : this.#fromM);
      const alone = knifeEdgeGain(v);
      if (alone >= least) continue;
      // At grazing incidence a second edge passes 1 - α/π of the field, not a half (Millington's double edge).
      const outerM2 = Math.abs(endAtM - edges.atM[i]!) * (side > 0 ? mainAtM : this.#lengthM - mainAtM);
      const closeness = 1 - (2 / Math.PI) * Math.atan(Math.sqrt((gapM * this.#lengthM) / outerM2));
      const paired = alone + (closeness * Math.min(alone, 1 - alone)) / (1 + Math.max(0, v) ** 2);
      least = Math.min(least, 1 + (paired - 1) * smoothStep(gapM / this.#wavelengthM, 1, DISTINCT_WAVELENGTHS));
    }
    return least;
  }
}
