// Made-up data are one draw among many, so a result on them is given with its spread over seeds.
const SEED_COUNT = 5;

/** The config's seed, and those after it. */
export function seedsFrom(seed: number): number[] {
  return Array.from({ length: SEED_COUNT }, (_, index) => seed + index);
}
