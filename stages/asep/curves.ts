import { column, type RowOf, type ValuesOf } from '../../pipeline/index.js';
import type { LinkLevels, PskField, Timing } from '../models/link/link.js';
import { ascending, combinations } from '../models/numerics/grid.js';
import type config from './asep.config.js';

export type Family = 'fixed-inr' | 'tracking-inr';

export const pointColumns = {
  family: column.text<Family>(),
  timing: column.text<Timing>(),
  order: column.integer(),
  density: column.number('1/area'),
  inr_db: column.number('dB'),
  snr_db: column.number('dB'),
};
export const pointKey = ['family', 'timing', 'order', 'density', 'inr_db', 'snr_db'] as const;
export const curveParams = [
  'b',
  'shadowing_db',
  'signal_shadowing_db',
  'g0',
  'timing',
  'snr_db',
  'fixed_inr',
  'tracking_inr',
] as const;

export type Setup = Pick<ValuesOf<typeof config>, (typeof curveParams)[number]>;

export interface Curve {
  family: Family;
  field: PskField;
  density: number;
  /** Null where it follows the SNR. */
  inrDb: number | null;
  /** S0^2, the intended link's fixed shadowing. */
  signalGainDb: number;
  snrsDb: number[];
}

export function asepCurves(setup: Setup): Curve[] {
  const { b, timing, fixed_inr: fixed, tracking_inr: tracking } = setup;
  return [
    ...combinations({
      family: ['fixed-inr'],
      order: [fixed.order],
      timing,
      density: [fixed.density],
      inrDb: fixed.inr_db,
    }),
    ...combinations({
      family: ['tracking-inr'],
      order: [tracking.order],
      timing,
      density: tracking.density,
      inrDb: [null],
    }),
  ].map(({ order, timing, ...curve }) => ({
    ...curve,
    field: { order, timing, b, shadowingDb: setup.shadowing_db },
    signalGainDb: setup.signal_shadowing_db * setup.g0,
    snrsDb: ascending(setup.snr_db),
  }));
}

export function levelsAt({ density, inrDb, signalGainDb }: Curve, snrDb: number): LinkLevels {
  return { density, inrDb: inrDb ?? snrDb, snrDb: snrDb + signalGainDb };
}

export function pointAt({ family, field, density, inrDb }: Curve, snrDb: number): RowOf<typeof pointColumns> {
  return { family, timing: field.timing, order: field.order, density, inr_db: inrDb ?? snrDb, snr_db: snrDb };
}
