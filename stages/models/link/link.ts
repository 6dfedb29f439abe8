import { requireChoice, requireRange } from '../range.js';

/** `async` gives each interferer a uniform symbol offset, with rectangular pulses. */
export type Timing = 'sync' | 'async';

/** The interferers of chapter 4: a Poisson field over the plane that sends PSK over Rayleigh fading and shadowing. */
export interface PskField {
  /** M, the same on every link. */
  order: number;
  /** The amplitude falls as r^-b, so b is half of alpha, and greater than 1. */
  b: number;
  /** The spread of each interferer's lognormal shadowing. */
  shadowingDb: number;
  timing: Timing;
}

export interface LinkLevels {
  /** The intended link's mean Es/N0. */
  snrDb: number;
  /** An interferer's Es/N0 from unit distance. */
  inrDb: number;
  /** Interferers per unit area. */
  density: number;
}

/** A Rayleigh-faded PSK link among such interferers. */
export type PskLink = PskField & LinkLevels;

/** Of the logarithm of an amplitude gain. */
export function shadowingNepers(shadowingDb: number): number {
  return (shadowingDb * Math.LN10) / 20;
}

export function requireLink({ order, b, shadowingDb, timing, density }: PskLink): void {
  requireRange('asep', 'order', order, Number.isInteger(order) && order >= 2, 'a whole number >= 2');
  requireRange('asep', 'b', b, b > 1, '> 1');
  requireRange('asep', 'shadowingDb', shadowingDb, shadowingDb >= 0, '>= 0');
  requireRange('asep', 'density', density, density >= 0, '>= 0');
  requireChoice('asep', 'timing', timing, ['sync', 'async']);
}
