import { erfc } from './incomplete.js';
import { findCrossing } from './roots.js';

export function normalCdf(x: number): number {
  return erfc(-x / Math.SQRT2) / 2;
}

export function normalQuantile(probability: number): number {
  return findCrossing((x) => normalCdf(x) - probability, -40, 40);
}
