// The energy detector (7.1), (7.2) for a constant-envelope signal in complex white noise of unit power.
import { fromDb } from '../decibels.js';
import { logPoissonMass } from '../numerics/gamma.js';
import { gammaP, gammaQ } from '../numerics/incomplete.js';
import { findCrossing } from '../numerics/roots.js';
import { requireChoice, requireRange } from '../range.js';

const RUN_LENGTH = 32;
const LEAST_MASS = 1e-300;

/** With `rayleigh`, the gain holds still while the samples are taken. */
export const SENSING_FADINGS = ['none', 'rayleigh'] as const;
export type SensingFading = (typeof SENSING_FADINGS)[number];

export interface EnergyDetector {
  /** Complex samples in one decision. */
  samples: number;
  /** The summed energy from which it reports a signal. */
  threshold: number;
}

/** Noise alone gives a central chi-square energy, which fixes the threshold for a false-alarm probability. */
export function energyDetector(samples: number, falseAlarm: number): EnergyDetector {
  requireRange('energy detector', 'samples', samples, Number.isInteger(samples) && samples >= 1, 'a whole number >= 1');
  requireRange('energy detector', 'falseAlarm', falseAlarm, falseAlarm > 0 && falseAlarm < 1, 'between 0 and 1');
  const excess = (level: number): number =>
    falseAlarm < 0.5 ? falseAlarm - gammaQ(samples, level) : gammaP(samples, level) - (1 - falseAlarm);
  return { samples, threshold: findCrossing(excess, 0, samples + 40 * Math.sqrt(samples) + 800) };
}

/**
 * The chance that a signal of `snrDb` per sample stays under the threshold: the non-central chi-square CDF.
 * That is the chance that a Poisson count with the threshold as its mean exceeds another, with the signal's energy as
 * its mean, by `samples` or more. All terms of that sum are positive, so it keeps its digits far into the tail.
 */
export function missedDetection(
  { samples, threshold }: EnergyDetector,
  snrDb: number,
  fading: SensingFading = 'none',
): number {
  requireChoice('energy detector', 'fading', fading, SENSING_FADINGS);
  const energy = samples * fromDb(snrDb);
  if (energy === Infinity) return 0;
  // Over Rayleigh fading the second count is geometric.
  const isSteady = fading === 'none';
  const ratio = energy / (1 + energy);

  let sum = 0;
  let mass = 0;
  let signalMass = 0;
  let signalCdf = 0;
  for (let count = 0; ; count++) {
    // Each mass follows from the one before, and is computed afresh before rounding or an underflow can tell.
    const isFresh = count % RUN_LENGTH === 0;
    mass =
      isFresh || mass < LEAST_MASS
        ? Math.exp(logPoissonMass(samples + count, threshold))
        : (mass * threshold) / (samples + count);
    if (isFresh || signalMass < LEAST_MASS)
      signalMass = isSteady ? Math.exp(logPoissonMass(count, energy)) : ratio ** count / (1 + energy);
    else signalMass *= isSteady ? energy / count : ratio;
    signalCdf += signalMass;
    sum += mass * signalCdf;
    if (samples + count > threshold && !(mass > 1e-18 * sum)) return Math.min(1, sum);
  }
}
