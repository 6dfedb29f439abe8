import { parseFading } from '../../stages/models/fading.js';
import { interferenceCdf } from '../../stages/models/interference/distribution.js';
import { num } from '../../stages/shared/numbers.js';
import { curveOf, decadeStops, defineExplorer, evenStops } from './explorer.js';

const SERIES = ['This setting', 'α = 4, no fading'] as const;
const LEVELS = evenStops(-3, 5, 0.25).map((exponent) => 10 ** exponent);

function cdf(x: number, { alpha, density, fading }: { alpha: number; density: number; fading: string }): number {
  return interferenceCdf(x, { dim: 2, alpha, density, fading: parseFading(fading) });
}

export const interference = defineExplorer({
  id: 'explore-interference',
  after: 'distribution',
  title: 'Explore the interference',
  hint: 'The density only slides the curve along; the exponent sets how slowly its tail closes.',
  controls: {
    alpha: { label: 'Path-loss exponent α', stops: evenStops(2.5, 6, 0.1), initial: 3.5 },
    density: { label: 'Density λ', stops: decadeStops(0.02, 2), initial: 0.2 },
    fading: {
      label: 'Fading',
      options: {
        rayleigh: 'Rayleigh',
        none: 'None',
        'nakagami:3': 'Nakagami, m = 3',
        'lognormal:8': 'Lognormal, 8 dB',
      },
    },
    x: { label: 'Level x', stops: decadeStops(0.001, 100_000), initial: 10 },
  },
  x: { title: 'Interference level x', log: true, domain: [1e-3, 1e5] },
  y: { title: 'P(I ≤ x)', domain: [0, 1] },
  series: SERIES,
  curves: (setting) => [
    ...curveOf(SERIES[0], LEVELS, (x) => cdf(x, setting)),
    ...curveOf(SERIES[1], LEVELS, (x) => cdf(x, { ...setting, alpha: 4, fading: 'none' })),
  ],
  model: 'interference-cdf',
  valueAt: (setting) => cdf(setting.x, setting),
  placeOf: ({ x }, y) => ({ x, y }),
  reading: ({ x }, value) => `The interference stays under ${num(x)} with probability ${num(value, 4)}.`,
});
