// The profile of a link that has no terrain.
import { INLAND, type ProfilePoint } from '../../terrain/cover.js';
import type { Conditions, Environment } from '../propagation.js';
import { GrowingProfile } from './growing-profile.js';

/** The Recommendation's usual heights. */
const CLUTTER_M: Record<Environment, number> = { rural: 0, open: 0, suburban: 10, urban: 15, 'dense-urban': 20 };
/** The clutter starts this far from each antenna. */
const FLAT_STEP_KM = 0.1;
/** Steps grow away from each end, since a far horizon needs no fine ones. */
const GROWTH = 0.15;
const FROM_END_KM = [FLAT_STEP_KM];
while (FROM_END_KM.at(-1)! < 1500)
  FROM_END_KM.push(FROM_END_KM.at(-1)! + Math.max(FLAT_STEP_KM, GROWTH * FROM_END_KM.at(-1)!));

export const FLAT_POINTS = 2 * FROM_END_KM.length + 3;

/** The clutter on all land of which nothing more is known. */
export function usualClutterM({ environment, clutterHeightM }: Conditions): number {
  return clutterHeightM ?? CLUTTER_M[environment];
}

/** Inland, at sea level. */
export function layFlat(profile: GrowingProfile, mastHeightM: number, km: number, clutterM: number): void {
  profile.start(0, mastHeightM, INLAND);
  let count = 0;
  while (FROM_END_KM[count]! < 0.499 * km) profile.add(FROM_END_KM[count++]!, 0, clutterM, INLAND);
  profile.add(km / 2, 0, km >= 2 * FLAT_STEP_KM ? clutterM : 0, INLAND);
  while (count > 0) profile.add(km - FROM_END_KM[--count]!, 0, clutterM, INLAND);
  profile.end(km, 0, INLAND);
}

/** The points that `layFlat` takes, on open land. */
export function flatProfile(km: number): ProfilePoint[] {
  const profile = new GrowingProfile({ capacity: FLAT_POINTS, deltaN: 0, hasClutter: false, isRare: false });
  layFlat(profile, 0, km, 0);
  return Array.from(profile.distancesKm.subarray(0, profile.length), (distanceKm) => ({ distanceKm, heightM: 0 }));
}
