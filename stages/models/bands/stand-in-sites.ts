import { distanceKm } from '../geography.js';
import type { Site } from '../hex-layout.js';
import type { Random } from '../random/generator.js';
import { exponential } from '../random/ziggurat.js';

/** Up to `count` of the candidates, drawn by weight without replacement, and no two nearer than `spacingKm`. */
export function pickSites<Candidate extends Site>(
  random: Random,
  candidates: readonly Candidate[],
  weightOf: (candidate: Candidate) => number,
  count: number,
  spacingKm: number,
): Candidate[] {
  // The order of exponential waits with these rates is a weighted draw.
  const queue = candidates
    .map((candidate) => ({ candidate, wait: exponential(random) / weightOf(candidate) }))
    .filter(({ wait }) => wait < Infinity)
    .sort((a, b) => a.wait - b.wait);
  const picked: Candidate[] = [];
  for (const { candidate } of queue) {
    if (picked.length === count) break;
    if (picked.every((site) => distanceKm(site, candidate) >= spacingKm)) picked.push(candidate);
  }
  return picked;
}
