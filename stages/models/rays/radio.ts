import { requireChoice, requireRange } from '../range.js';
import { POLARISATION_PLANES, type Material, type PolarisationPlane } from './materials.js';

export const RAY_MHZ = { least: 30, most: 40_000 };
/** The ground is flat, which the Earth is not. */
export const MAX_PATH_KM = 50;

/** Walls beyond a receiver's nearest, which reflect and diffract where that can matter. */
export interface FarWalls {
  reachM: number;
  /** A turn is left out if it must be this much weaker than what the receiver already has. */
  faintDb: number;
}

export interface Radio {
  frequencyMhz: number;
  /** The power is averaged over a channel this wide. Without it, one frequency is traced. */
  bandwidthMhz?: number;
  /** How many frequencies of the channel are averaged. */
  frequencies?: number;
  /** Of both antennas, which are isotropic. */
  polarisation: PolarisationPlane;
  walls: Material;
  /** With null there is no ground, and walls reach down for ever. */
  ground: Material | null;
  /** The standard deviation of the ground's height. Without it, the ground is a mirror. */
  groundRoughnessM?: number;
  /** The walls' effective roughness S, from 0 to 1. */
  scattering: number;
  /** How many of the walls nearest to each antenna may reflect, diffract and scatter. All buildings obstruct. */
  nearestWalls: number;
  /** Only the receiver has far walls, so with them the loss is no longer the same both ways. */
  farWalls?: FarWalls;
}

/** Table 6.2 of the thesis. */
export const THESIS_MATERIAL: Material = { permittivity: 5, permeability: 1, conductivitySM: 0.01 };
export const USUAL_SCATTERING = 0.4;
export const USUAL_NEAREST_WALLS = 200;
/** For a single link, which can afford many. Over 100 MHz they tell apart rays that differ by up to 1.5 km. */
export const LINK_FREQUENCIES = 512;
/** A ray's strength is taken as level across the channel, so that may be at most this share of the frequency. */
export const MAX_BANDWIDTH_SHARE = 0.5;

export function requireRadio(radio: Radio): void {
  const { frequencyMhz, polarisation, scattering, nearestWalls } = radio;
  const { bandwidthMhz = 0, frequencies = LINK_FREQUENCIES, groundRoughnessM = 0 } = radio;
  const model = 'The ray tracer';
  const isInBand = frequencyMhz >= RAY_MHZ.least && frequencyMhz <= RAY_MHZ.most;
  requireRange(model, 'frequencyMhz', frequencyMhz, isInBand, `from ${RAY_MHZ.least} to ${RAY_MHZ.most}`);
  requireRange(model, 'scattering', scattering, scattering >= 0 && scattering <= 1, 'from 0 to 1');
  const widestMhz = MAX_BANDWIDTH_SHARE * frequencyMhz;
  const isNarrow = bandwidthMhz >= 0 && bandwidthMhz <= widestMhz;
  requireRange(model, 'bandwidthMhz', bandwidthMhz, isNarrow, `from 0 to ${widestMhz}`);
  requireRange(model, 'groundRoughnessM', groundRoughnessM, groundRoughnessM >= 0, '>= 0');
  for (const [name, count] of Object.entries({ nearestWalls, frequencies })) {
    requireRange(model, name, count, Number.isInteger(count) && count > 0, 'a whole number > 0');
  }
  requireChoice(model, 'polarisation', polarisation, POLARISATION_PLANES);
}
