import { coverageProbability } from '../../stages/models/cellular/coverage.js';
import type { CellularNetwork } from '../../stages/models/cellular/network.js';
import { averageRate, natsToBits } from '../../stages/models/cellular/rate.js';
import { parseFading } from '../../stages/models/fading.js';
import { num, percent } from '../../stages/shared/numbers.js';
import { curveOf, decadeStops, defineExplorer, evenStops } from './explorer.js';

const SERIES = ['This setting', 'With no noise'] as const;
const THRESHOLDS_DB = evenStops(-20, 30, 2);
/** Few, as each is a double integral. The curve is smooth. */
const RATE_SNRS_DB = [-10, 0, 10, 20, 30, 40, 50];

const controls = {
  alpha: { label: 'Path-loss exponent α', stops: evenStops(2.5, 6, 0.1), initial: 4 },
  density: { label: 'Station density λ', stops: decadeStops(0.01, 1), initial: 0.1 },
  snr_db: { label: 'SNR γ₀', unit: ' dB', stops: evenStops(-10, 50, 1), initial: 10 },
};

type Setting = Record<keyof typeof controls, number>;

function networkOf({ alpha, density }: Setting, snrDb: number, rho = 1): CellularNetwork {
  return { alpha, density, snrDb, rho, interfererFading: parseFading('rayleigh') };
}

export const coverage = defineExplorer({
  id: 'explore-coverage',
  after: 'chapter-2',
  title: 'Explore the coverage',
  hint: 'More power or more stations lift the curve only as far as the dashed one, where interference is all that is left.',
  controls: {
    ...controls,
    rho: { label: "Interferers' power ρ", stops: decadeStops(0.01, 10), initial: 1 },
    threshold_db: { label: 'Threshold T', unit: ' dB', stops: evenStops(-20, 30, 1), initial: 0 },
  },
  x: { title: 'SINR threshold T (dB)', domain: [-20, 30] },
  y: { title: 'Coverage probability', domain: [0, 1] },
  series: SERIES,
  curves: (setting) =>
    [setting.snr_db, Infinity].flatMap((snrDb, index) =>
      curveOf(SERIES[index]!, THRESHOLDS_DB, (x) => coverageProbability(x, networkOf(setting, snrDb, setting.rho))),
    ),
  model: 'coverage',
  valueAt: (setting) => coverageProbability(setting.threshold_db, networkOf(setting, setting.snr_db, setting.rho)),
  placeOf: ({ threshold_db: x }, y) => ({ x, y }),
  reading: ({ threshold_db }, value) => `${percent(value, 3)} of users have an SINR over ${num(threshold_db)} dB.`,
});

function rateAt(setting: Setting & { signal_fading: string }, snrDb: number): number {
  return averageRate({ ...networkOf(setting, snrDb), signalFading: parseFading(setting.signal_fading) });
}

export const rate = defineExplorer({
  id: 'explore-rate',
  after: 'chapter-3',
  title: 'Explore the rate',
  hint: 'A larger exponent raises the ceiling, but in a sparse network it takes more power to get there.',
  controls: {
    ...controls,
    signal_fading: {
      label: "The serving link's fading",
      options: {
        rayleigh: 'Rayleigh',
        'nakagami:0.5': 'Nakagami, m = 0.5',
        'nakagami:3': 'Nakagami, m = 3',
        none: 'None',
      },
    },
  },
  x: { title: 'SNR γ₀ (dB)', domain: [-10, 50] },
  y: { title: 'Average rate (nats/s/Hz)', domain: [0, 3.2] },
  series: SERIES,
  curves(setting) {
    const ceiling = rateAt(setting, Infinity);
    return [
      ...curveOf(SERIES[0], RATE_SNRS_DB, (x) => rateAt(setting, x)),
      ...curveOf(SERIES[1], [-10, 50], () => ceiling),
    ];
  },
  model: 'rate',
  valueAt: (setting) => rateAt(setting, setting.snr_db),
  placeOf: ({ snr_db: x }, y) => ({ x, y }),
  reading: (_, value) => `The average rate is ${num(value, 4)} nats/s/Hz, or ${num(natsToBits(value), 4)} bit/s/Hz.`,
});
