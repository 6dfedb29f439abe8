/** Limits on one simulation, in points or samples. */
export const MAX_DRAWS_PER_TRIAL = 1e8;
export const MAX_DRAWS = 1e12;
/** With fewer events than this behind it, a standard error is itself a rough estimate. */
export const FEW_EVENTS = 10;
const TINY = 1e-100;

/** A summary of trials that can be merged with others. */
export interface Moments {
  count: number;
  mean: number;
  /** The sum of squared deviations from the mean. */
  scatter: number;
  /** Where the outcomes are so small that their squares would underflow, the deviations are in this unit. */
  unit?: number;
}

export interface Estimate {
  value: number;
  stdError: number;
  /** The value rests on a few rare trials. */
  isRare: boolean;
}

export interface TrialBlock {
  block: number;
  trials: number;
}

/** Blocks of a fixed size, so that more trials leave the earlier blocks as they were. */
export function splitTrials(trials: number, blockTrials: number): TrialBlock[] {
  return Array.from({ length: Math.ceil(trials / blockTrials) }, (_, block) => ({
    block,
    trials: Math.min(blockTrials, trials - block * blockTrials),
  }));
}

export function momentsOfValues(outcomes: Float64Array): Moments {
  const count = outcomes.length;
  let sum = 0;
  for (let trial = 0; trial < count; trial++) sum += outcomes[trial]!;
  const mean = sum / count;
  const largest = Math.abs(mean) < TINY ? outcomes.reduce((most, x) => Math.max(most, Math.abs(x)), 0) : 1;
  if (largest > 0 && largest < TINY) {
    return { count, mean, scatter: momentsOfValues(outcomes.map((x) => x / largest)).scatter, unit: largest };
  }
  let scatter = 0;
  for (let trial = 0; trial < count; trial++) scatter += (outcomes[trial]! - mean) * (outcomes[trial]! - mean);
  return { count, mean, scatter };
}

/** The moments of `outcome` over trials 0 to `count` - 1. */
export function momentsOf(count: number, outcome: (trial: number) => number): Moments {
  const outcomes = new Float64Array(count);
  for (let trial = 0; trial < count; trial++) outcomes[trial] = outcome(trial);
  return momentsOfValues(outcomes);
}

/** The moments of trials that each give 0 or 1. */
export function momentsOfEvents(count: number, events: number): Moments {
  return { count, mean: events / count, scatter: events * (1 - events / count) };
}

/** Trials that all gave 0 fit any unit. */
function unitOf({ mean, scatter, unit }: Moments): number {
  return unit ?? (mean === 0 && scatter === 0 ? 0 : 1);
}

export function mergeMoments(parts: readonly Moments[]): Moments {
  return parts.reduce((a, b) => {
    const count = a.count + b.count;
    const gap = b.mean - a.mean;
    const unit = Math.max(unitOf(a), unitOf(b)) || 1;
    const within = (part: Moments): number => part.scatter * (unitOf(part) / unit) ** 2;
    const scatter = within(a) + within(b) + ((gap / unit) ** 2 * a.count * b.count) / count;
    return { count, mean: a.mean + (gap * b.count) / count, scatter, ...(unit < 1 && { unit }) };
  });
}

/**
 * The mean and its standard error. `rareJump` is how far one rare event can move a trial's outcome: the error allows
 * for one such event that was not drawn, so a sample that happens to hold none does not claim to be exact.
 */
export function estimateMean({ count, mean, scatter, unit = 1 }: Moments, rareJump = 0): Estimate {
  const stdError = Math.hypot(unit * Math.sqrt(scatter), rareJump) / Math.sqrt(count * (count - 1));
  return { value: mean, stdError, isRare: stdError * Math.sqrt(FEW_EVENTS) > Math.abs(mean) };
}

/** A probability from trials that each give 0 or 1. Its standard error is never zero. */
export function estimateProportion({ count, mean }: Moments): Estimate {
  const events = Math.round(mean * count);
  const smoothed = (events + 1) / (count + 2);
  const stdError = Math.sqrt((smoothed * (1 - smoothed)) / count);
  return { value: events / count, stdError, isRare: Math.min(events, count - events) < FEW_EVENTS };
}

export function countAbove(values: Float64Array, threshold: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) count += +(values[i]! > threshold);
  return count;
}
