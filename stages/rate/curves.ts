import { column, type RowOf, type ValuesOf } from '../../pipeline/index.js';
import { ascending, combinations } from '../models/numerics/grid.js';
import type config from './rate.config.js';

/** Figures 3.1-3.3, Figure 3.4, Figure 3.5, and the table of every pairing. */
export type Family = 'serving' | 'matched' | 'lognormal' | 'pairing';

export const pointColumns = {
  family: column.text<Family>(),
  signal_fading: column.text(),
  interferer_fading: column.text(),
  alpha: column.number(),
  density: column.number('1/area'),
  rho: column.number(),
  snr_db: column.number('dB'),
};
export const pointKey = ['family', 'signal_fading', 'interferer_fading', 'alpha', 'density', 'rho', 'snr_db'] as const;
export const curveParams = [
  'alpha',
  'density',
  'snr_db',
  'rho',
  'signal_fading',
  'interferer_fading',
  'matched_fading',
  'sigma_db',
  'spot',
] as const;
export const NATS = 'nats/s/Hz';

export type Setup = Pick<ValuesOf<typeof config>, (typeof curveParams)[number]>;

export type Curve = Omit<RowOf<typeof pointColumns>, 'snr_db'> & { snrsDb: number[] };

/** Of unit median, and of unit mean. */
export const LOGNORMAL_LAWS = ['lognormal', 'lognormal-mean'] as const;

/** The law at each of the config's spreads. */
export const lognormalFadings = (law: string, setup: Setup): string[] =>
  setup.sigma_db.map((sigmaDb) => `${law}:${sigmaDb}`);

export function rateCurves(setup: Setup): Curve[] {
  const { alpha, density, rho, signal_fading, interferer_fading, spot } = setup;
  const common = { rho, interferer_fading, alpha: alpha[0]!, density: spot.density, snrsDb: ascending(setup.snr_db) };
  const lognormals = LOGNORMAL_LAWS.flatMap((law) => lognormalFadings(law, setup));
  const family = (name: Family, variants: (Partial<Curve> & { signal_fading: string })[]): Curve[] =>
    variants.map((variant) => ({ ...common, family: name, ...variant }));
  return [
    ...family('serving', combinations({ signal_fading, alpha, density })),
    ...family(
      'matched',
      setup.matched_fading.flatMap((law) => combinations({ signal_fading: [law], interferer_fading: [law], density })),
    ),
    ...family('lognormal', combinations({ signal_fading: lognormals })),
    ...family(
      'pairing',
      combinations({ signal_fading: spot.fading, interferer_fading: spot.fading, snrsDb: [[spot.snr_db] as number[]] }),
    ),
  ];
}
