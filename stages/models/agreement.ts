// Does a simulated value agree with theory? See docs/statistics.md.
import { betaI, erfc } from './numerics/incomplete.js';

/** The chance that one comparison stage reports a disagreement where there is none: a fifth of 1e-4 for a whole run. */
export const FALSE_ALARM_RATE = 2e-5;
/** Theory is computed to about this accuracy, so a probability is never taken as nearer than this to 0 or 1. */
const THEORY_ACCURACY = 1e-10;

/** `undecided`: far out in standard errors, but with too few trials for that to be proof. */
export type Verdict = 'agrees' | 'disagrees' | 'undecided';

export interface Observation {
  analytic: number;
  simulated: number;
  std_error: number;
  trials: number;
}

export interface Evidence {
  z: number;
  /** The chance of a gap at least this large if theory holds, or an upper bound on it. */
  pValue: number;
}

function zScore(gap: number, stdError: number): number {
  return gap === 0 ? 0 : gap / stdError;
}

function normalPValue(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

/** For a mean of many light-tailed outcomes. */
export function testMean({ analytic, simulated, std_error }: Observation): Evidence {
  const z = zScore(simulated - analytic, std_error);
  return { z, pValue: normalPValue(z) };
}

/** The exact binomial test, which holds for any number of events, none included. */
export function testProportion({ analytic, simulated, trials }: Observation): Evidence {
  const p = Math.min(Math.max(analytic, THEORY_ACCURACY), 1 - THEORY_ACCURACY);
  const events = Math.round(simulated * trials);
  const tail = simulated > p ? betaI(events, trials - events + 1, p) : betaI(trials - events, events + 1, 1 - p, p);
  return { z: (simulated - p) / Math.sqrt((p * (1 - p)) / trials), pValue: Math.min(1, 2 * tail) };
}

/**
 * For a mean of outcomes in [0, 1] whose standard deviation theory gives as `trialSd`.
 * Bernstein's inequality bounds the tail however skewed they are; the normal law would raise false alarms.
 */
export function testBoundedMean({ analytic, simulated, std_error, trials }: Observation, trialSd: number): Evidence {
  const gap = simulated - analytic;
  const stdError = Math.max(std_error, trialSd / Math.sqrt(trials));
  const reach = Math.max(0, gap > 0 ? 1 - analytic : analytic);
  const exponent = gap === 0 ? 0 : (gap * gap) / (2 * stdError * stdError + (2 * reach * Math.abs(gap)) / (3 * trials));
  return { z: zScore(gap, stdError), pValue: Math.min(1, 2 * Math.exp(-exponent)) };
}

/** Adds a z-score and a verdict to each row. The rows share FALSE_ALARM_RATE equally, so they may be correlated. */
export function judge<Row>(
  rows: readonly Row[],
  test: (row: Row) => Evidence,
): (Row & { z: number; verdict: Verdict })[] {
  const level = FALSE_ALARM_RATE / rows.length;
  return rows.map((row) => {
    const { z, pValue } = test(row);
    return { ...row, z, verdict: !(pValue >= level) ? 'disagrees' : normalPValue(z) < level ? 'undecided' : 'agrees' };
  });
}
