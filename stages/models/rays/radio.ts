import { requireChoice, requireRange } from '../range.js';
import { POLARISATION_PLANES, type Material, type PolarisationPlane } from './materials.js';

export const RAY_MHZ = { least: 30, most: 40_000 };
/** The ground is flat, which the Earth is not. */
export const MAX_PATH_KM = 50;

export interface Radio {
  frequencyMhz: number;
  /** Of both antennas, which are isotropic. */
  polarisation: PolarisationPlane;
  walls: Material;
  /** With null there is no ground, and walls reach down for ever. */
  ground: Material | null;
  /** The walls' effective roughness S, from 0 to 1. */
  scattering: number;
  /** How many of the walls nearest to each antenna may reflect, diffract and scatter. All buildings obstruct. */
  nearestWalls: number;
}

/** Table 6.2 of the thesis. */
export const THESIS_MATERIAL: Material = { permittivity: 5, permeability: 1, conductivitySM: 0.01 };
export const USUAL_SCATTERING = 0.4;
export const USUAL_NEAREST_WALLS = 200;

export function requireRadio({ frequencyMhz, polarisation, scattering, nearestWalls }: Radio): void {
  const model = 'The ray tracer';
  const isInBand = frequencyMhz >= RAY_MHZ.least && frequencyMhz <= RAY_MHZ.most;
  requireRange(model, 'frequencyMhz', frequencyMhz, isInBand, `from ${RAY_MHZ.least} to ${RAY_MHZ.most}`);
  requireRange(model, 'scattering', scattering, scattering >= 0 && scattering <= 1, 'from 0 to 1');
  const isCount = Number.isInteger(nearestWalls) && nearestWalls > 0;
  requireRange(model, 'nearestWalls', nearestWalls, isCount, 'a whole number > 0');
  requireChoice(model, 'polarisation', polarisation, POLARISATION_PLANES);
}
