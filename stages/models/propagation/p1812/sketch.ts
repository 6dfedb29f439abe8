// A path as engineers draw it: the ray is straight, and the ground is raised by the Earth's bulge.
import type { Zone } from '../../terrain/cover.js';
import { medianRadiusKm } from './growing-profile.js';
import { p1812Loss, USUAL, type P1812Path } from './path.js';
import { radioOf } from './radio.js';

/** The Fresnel zone is drawn at this many distances, whatever the profile's own are. */
const RAY_POINTS = 121;

/** Heights are in m over the chord between the two ends at sea level. */
export interface PathSketch {
  frequencyMhz: number;
  lossDb: number;
  /** The effective radius of the Earth over its true one. */
  kFactor: number;
  ground: { km: number; seaLevelM: number; groundM: number; clutterM: number; zone: Zone }[];
  /** With the radius of the first Fresnel zone. */
  ray: { km: number; rayM: number; radiusM: number }[];
}

export function sketchOf(path: P1812Path): PathSketch {
  const { profile, frequencyMhz, deltaN = USUAL.deltaN } = path;
  const [first, last] = [profile[0]!, profile.at(-1)!];
  const [fromM, toM, pathKm] = [first.heightM + path.txHeightM, last.heightM + path.rxHeightM, last.distanceKm];
  const { rootWavelength } = radioOf(frequencyMhz, USUAL.polarisation);
  return {
    frequencyMhz,
    lossDb: p1812Loss(path),
    kFactor: medianRadiusKm(deltaN) / medianRadiusKm(0),
    ground: profile.map(({ distanceKm: km, heightM, clutterM = 0, zone = 'inland' }) => {
      const seaLevelM = (500 * km * (pathKm - km)) / medianRadiusKm(deltaN);
      const groundM = seaLevelM + heightM;
      return { km, seaLevelM, groundM, clutterM: groundM + (km > 0 && km < pathKm ? clutterM : 0), zone };
    }),
    ray: Array.from({ length: RAY_POINTS }, (_, index) => {
      // Closer together towards the ends, where the ellipse turns.
      const share = (1 - Math.cos((Math.PI * index) / (RAY_POINTS - 1))) / 2;
      const radiusM = rootWavelength * Math.sqrt(1000 * pathKm * share * (1 - share));
      return { km: share * pathKm, rayM: fromM + share * (toM - fromM), radiusM };
    }),
  };
}
