// The power of coherent rays, averaged over a channel. A ray is traced once, and only its phase follows the frequency.
import type { Complex } from './complex.js';
import { wavelengthM } from './materials.js';

export class BandSum {
  /** The field at the middle of each equal part of the channel. */
  readonly #re: Float64Array;
  readonly #im: Float64Array;
  /** From one frequency to the next, for each metre of a ray. */
  readonly #stepRadPerM: number;

  constructor(bandwidthMhz: number, frequencies: number) {
    const count = bandwidthMhz > 0 ? frequencies : 1;
    this.#re = new Float64Array(count);
    this.#im = new Float64Array(count);
    this.#stepRadPerM = count > 1 ? (-2 * Math.PI) / wavelengthM(bandwidthMhz / count) : 0;
  }

  /** Adds a ray, given its field at the middle of the channel. */
  add(field: Complex, lengthM: number): void {
    const sumsRe = this.#re;
    const sumsIm = this.#im;
    const stepRad = this.#stepRadPerM * lengthM;
    const stepRe = Math.cos(stepRad);
    const stepIm = Math.sin(stepRad);
    const firstRad = (-stepRad * (sumsRe.length - 1)) / 2;
    const firstRe = Math.cos(firstRad);
    const firstIm = Math.sin(firstRad);
    let re = field.re * firstRe - field.im * firstIm;
    let im = field.re * firstIm + field.im * firstRe;
    for (let k = 0; k < sumsRe.length; k++) {
      sumsRe[k]! += re;
      sumsIm[k]! += im;
      const nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
    }
  }

  meanPower(): number {
    let sum = 0;
    for (let k = 0; k < this.#re.length; k++) sum += this.#re[k]! ** 2 + this.#im[k]! ** 2;
    return sum / this.#re.length;
  }
}
