import type { ValuesOf } from '../../pipeline/index.js';
import { num } from '../shared/numbers.js';
import type config from './printed-census.config.js';

/** A share of locations or residents that section 6.1.2 prints. */
export type Share = ValuesOf<typeof config>['shares'][number];

export const shareId = ({ of, height_m, threshold_dbm, over_mhz }: Share): string =>
  `${of}/${height_m}/${threshold_dbm}/${over_mhz}`;

export const freeSpectrum = ({ over_mhz }: Share): string =>
  over_mhz === 0 ? 'a free channel' : `over ${num(over_mhz)} MHz free`;
