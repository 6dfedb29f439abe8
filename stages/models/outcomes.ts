// From the outcomes of a user's trials to an estimate.
import {
  estimateMean,
  estimateProportion,
  mergeMoments,
  momentsOfEvents,
  momentsOfValues,
  type Estimate,
  type Moments,
} from './monte-carlo.js';
import { OutOfRangeError, requireRange } from './range.js';

/** A number, or true or false, for each trial. Or else how many of the trials had an event. */
export type Outcomes = ArrayLike<number | boolean> | { events: number; trials: number };

export interface Summary extends Moments {
  /** Every outcome was 0 or 1. */
  isEvents: boolean;
}

export function summarise(outcomes: Outcomes): Summary {
  if (typeof outcomes !== 'object' || !outcomes || !('length' in outcomes || 'events' in outcomes))
    throw new TypeError('The outcomes must be an array with a value for each trial, or { events, trials }.');
  if ('events' in outcomes) {
    const { events, trials } = outcomes;
    const isCount = Number.isInteger(events) && events >= 0 && events <= trials;
    requireRange('outcomes', 'events', events, isCount, `a whole number from 0 to trials (${trials})`);
    return { ...momentsOfEvents(trials, events), isEvents: true };
  }
  const values = outcomes instanceof Float64Array ? outcomes : new Float64Array(outcomes as ArrayLike<number>);
  let isEvents = true;
  for (let trial = 0; trial < values.length; trial++) {
    const value = values[trial]!;
    if (!Number.isFinite(value))
      throw new OutOfRangeError(`A trial gave ${String(outcomes[trial])}, but a mean needs finite numbers.`);
    // The same as testing for 0 and for 1, without a branch that random events would defeat.
    if (value * (1 - value) !== 0) isEvents = false;
  }
  return { ...momentsOfValues(values), isEvents };
}

export function estimateFrom(blocks: readonly Summary[]): Estimate {
  const total = mergeMoments(blocks);
  requireRange('estimate', 'the number of trials', total.count, total.count >= 2, 'at least 2');
  return blocks.every(({ isEvents }) => isEvents) ? estimateProportion(total) : estimateMean(total);
}

/** The mean of the outcomes, with its standard error. */
export function estimate(outcomes: Outcomes): Estimate {
  return estimateFrom([summarise(outcomes)]);
}
