import { betaI } from './numerics/incomplete.js';
import { findCrossing } from './numerics/roots.js';

/** The exact 95 % interval of Clopper and Pearson for a probability, from `events` in `trials`. */
export function binomialInterval(events: number, trials: number): { low: number; high: number } {
  const quantile = (level: number, a: number, b: number): number => findCrossing((p) => betaI(a, b, p) - level, 0, 1);
  return {
    low: events === 0 ? 0 : quantile(0.025, events, trials - events + 1),
    high: events === trials ? 1 : quantile(0.975, events + 1, trials - events),
  };
}
