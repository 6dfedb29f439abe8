// The units that a table may use, as they are spelt in headings and cells.
import { toDb } from '../models/decibels.js';

/** A half-wave dipole's gain: e.i.r.p. less e.r.p. */
export const DIPOLE_GAIN_DB = 2.15;

interface Unit {
  /** Other than its name, in lower case. */
  spellings?: readonly string[];
  /** To the unit of our records. */
  convert: (value: number) => number;
}

export interface Quantity {
  /** The format's key that gives the unit where the file does not. */
  key: 'power_unit' | 'height_unit' | 'frequency_unit' | 'area_unit';
  units: Record<string, Unit>;
}

export const POWER: Quantity = {
  key: 'power_unit',
  units: {
    kW: { spellings: ['kilowatt', 'kilowatts'], convert: (kw) => toDb(kw) + 60 },
    W: { spellings: ['watt', 'watts'], convert: (watts) => toDb(watts) + 30 },
    mW: { spellings: ['milliwatt', 'milliwatts'], convert: toDb },
    dBk: { spellings: ['dbkw'], convert: (dbk) => dbk + 60 },
    dBW: { convert: (dbw) => dbw + 30 },
    dBm: { spellings: ['dbmw'], convert: (dbm) => dbm },
  },
};

export const LENGTH: Quantity = {
  key: 'height_unit',
  units: {
    m: { spellings: ['meter', 'meters', 'metre', 'metres', 'metri', 'metros'], convert: (metres) => metres },
    ft: { spellings: ['feet', 'foot'], convert: (feet) => feet * 0.3048 },
  },
};

export const FREQUENCY: Quantity = {
  key: 'frequency_unit',
  units: {
    Hz: { convert: (hz) => hz / 1e6 },
    kHz: { convert: (khz) => khz / 1e3 },
    MHz: { convert: (mhz) => mhz },
    GHz: { convert: (ghz) => ghz * 1e3 },
  },
};

export const AREA: Quantity = {
  key: 'area_unit',
  units: {
    km2: { spellings: ['sqkm', 'kmq'], convert: (km2) => km2 },
    ha: { spellings: ['hectare', 'hectares'], convert: (ha) => ha / 100 },
    m2: { spellings: ['sqm'], convert: (m2) => m2 / 1e6 },
    mi2: { spellings: ['sqmi'], convert: (mi2) => mi2 * 1.609344 ** 2 },
  },
};

/** Letter case counts only where it tells a milliwatt from a megawatt. */
export function unitNamed({ units }: Quantity, word: string): string | undefined {
  const lower = word.toLowerCase();
  if (lower === 'mw' && word !== 'mW') return undefined;
  return Object.keys(units).find((name) => name.toLowerCase() === lower || units[name]!.spellings?.includes(lower));
}
