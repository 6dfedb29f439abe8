/** Limits on one simulation, in points or samples. */
export const MAX_DRAWS_PER_TRIAL = 1e8;
export const MAX_DRAWS = 1e12;
/** With fewer events than this behind it, a standard error is itself a rough estimate. */
export const FEW_EVENTS = 10;

/** A summary of trials that can be merged with others. */
export interface Moments {
  count: number;
  mean: number;
  /** The sum of squared deviations from the mean. */
  scatter: number;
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

/** The moments of `outcome` over trials 0 to `count` - 1. */
export function momentsOf(count: number, outcome: (trial: number) => number): Moments {
  const outcomes = new Float64Array(count);
  let [sum, scatter] = [0, 0];
  for (let trial = 0; trial < count; trial++) sum += outcomes[trial] = outcome(trial);
  const mean = sum / count;
  for (let trial = 0; trial < count; trial++) scatter += (outcomes[trial]! - mean) ** 2;
  return { count, mean, scatter };
}

/** The moments of trials that each give 0 or 1. */
export function momentsOfEvents(count: number, events: number): Moments {
  return { count, mean: events / count, scatter: events * (1 - events / count) };
}

export function mergeMoments(parts: readonly Moments[]): Moments {
  return parts.reduce((a, b) => {
    const count = a.count + b.count;
    const gap = b.mean - a.mean;
    const scatter = a.scatter + b.scatter + (gap * gap * a.count * b.count) / count;
    return { count, mean: a.mean + (gap * b.count) / count, scatter };
  });
}

/**
 * The mean and its standard error. `rareJump` is how far one rare event can move a trial's outcome: the error allows
 * for one such event that was not drawn, so a sample that happens to hold none does not claim to be exact.
 */
export function estimateMean({ count, mean, scatter }: Moments, rareJump = 0): Estimate {
  const stdError = Math.sqrt((scatter + rareJump * rareJump) / (count * (count - 1)));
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
  for (let i = 0; i < values.length; i++) if (values[i]! > threshold) count++;
  return count;
}
