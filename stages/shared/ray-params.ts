// The ray tracer's parameters, as the hidden-node study and `eval ray-loss` both offer them.
import { param, type Param, type Problem } from '../../pipeline/index.js';
import {
  NAMED_MATERIALS,
  namedMaterial,
  P2040_LEAST_MHZ,
  POLARISATION_PLANES,
  type Material,
  type NamedMaterial,
} from '../models/rays/materials.js';
import { MAX_BANDWIDTH_SHARE } from '../models/rays/radio.js';

export const MAX_ANTENNA_M = 5000;

export const latitude = (description: string): Param<number> => param.number(description, { atLeast: -90, atMost: 90 });
export const longitude = (description: string): Param<number> =>
  param.number(description, { atLeast: -180, atMost: 180 });

export const rays = {
  heightProperty: param.optional(param.text("The property that holds a building's height, if it is no usual one.")),
  heightUnit: param.optional(
    param.choice("The unit of buildings' heights, where neither a value nor its property's name states one. Else m.", [
      'm',
      'ft',
    ]),
  ),
  missingHeightM: param.optional(
    param.number('The height of a building that has none, m. Else the median of the others.', {
      above: 0,
      atMost: 1000,
    }),
  ),
  polarisation: param.choice('The polarisation of both antennas.', POLARISATION_PLANES),
  material: param.choice('The walls: `custom` takes the values given, the others those of ITU-R P.2040.', [
    'custom',
    ...NAMED_MATERIALS,
  ]),
  extrapolate: param.boolean(`Use a material of ITU-R P.2040 under ${P2040_LEAST_MHZ} MHz, where its range starts.`),
  permittivity: param.number('Relative permittivity.', { atLeast: 1, atMost: 100 }),
  permeability: param.number('Relative permeability.', { atLeast: 1, atMost: 100 }),
  conductivitySM: param.number('Conductivity, S/m.', { atLeast: 0, atMost: 1e8 }),
  scattering: param.number("The walls' effective roughness S; they scatter S² of what they reflect.", {
    atLeast: 0,
    atMost: 1,
  }),
  groundRoughnessM: param.number("The standard deviation of the ground's height, m; 0 for a mirror.", {
    atLeast: 0,
    atMost: 100,
  }),
  nearestWalls: param.integer(
    'How many of the walls nearest to each antenna reflect, diffract and scatter. All buildings obstruct.',
    { atLeast: 10, atMost: 2000 },
  ),
};

export interface MaterialValues {
  permittivity: number;
  permeability: number;
  conductivity_s_m: number;
}

export interface WallValues extends MaterialValues {
  material: 'custom' | NamedMaterial;
  extrapolate: boolean;
}

export function materialOf({ permittivity, permeability, conductivity_s_m }: MaterialValues): Material {
  return { permittivity, permeability, conductivitySM: conductivity_s_m };
}

export function wallMaterialOf(walls: WallValues, frequencyMhz: number): Material {
  return walls.material === 'custom'
    ? materialOf(walls)
    : namedMaterial(walls.material, frequencyMhz, walls.extrapolate);
}

export function isExtrapolated({ material }: WallValues, frequencyMhz: number): boolean {
  return material !== 'custom' && frequencyMhz < P2040_LEAST_MHZ;
}

export function checkBandwidth(bandwidthMhz: number, frequencyMhz: number, prefix: string): Problem[] {
  const widestMhz = MAX_BANDWIDTH_SHARE * frequencyMhz;
  if (bandwidthMhz <= widestMhz) return [];
  const message = `must be at most ${widestMhz}, half the frequency, but is ${bandwidthMhz}.`;
  return [{ key: `${prefix}bandwidth_mhz`, with: [`${prefix}frequency_mhz`], message }];
}

/** `prefix` is that of the walls' keys. */
export function checkWalls(walls: WallValues, frequencyMhz: number, prefix: string, frequencyKey: string): Problem[] {
  if (walls.extrapolate || !isExtrapolated(walls, frequencyMhz)) return [];
  const message =
    `is ${walls.material} of ITU-R P.2040, whose range starts at ${P2040_LEAST_MHZ} MHz, but the frequency is ` +
    `${frequencyMhz} MHz. Use custom, or set ${prefix}extrapolate=true.`;
  return [{ key: `${prefix}material`, with: [frequencyKey], message }];
}
