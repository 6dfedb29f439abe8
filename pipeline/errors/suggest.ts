import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

/** ` Did you mean ...?` with the nearest candidate, or nothing if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  // Loaded here so that only a mistake pays for it.
  const { distance } = createRequire(import.meta.url)('fastest-levenshtein') as typeof Levenshtein;
  const typed = word.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    // A missing unit, such as `snr` for `snr_db`, counts as one typing error.
    const slips = name.startsWith(`${typed}_`) ? 1 : distance(typed, name);
    if (slips < bestDistance && slips < name.length) [best, bestDistance] = [candidate, slips];
  }
  return best === undefined ? '' : ` Did you mean \`${best}\`?`;
}
