import { defineConfig, param } from '../../pipeline/index.js';
import { MAX_SIGMA_DB } from '../models/fading.js';
import { axis, cellular, checkFiniteRate, curves, decibels, fading, seed, trials } from '../shared/params.js';

export default defineConfig({
  topic: 'rate',
  params: {
    trials: trials(),
    seed,
    alpha: curves(cellular.alpha),
    density: param.assumed(curves(cellular.density), "chapter 2's two values, and a sparser network."),
    snr_db: param.assumed(
      axis(decibels('Signal-to-noise ratios at unit distance at which the rate is simulated, dB.')),
      'from where noise rules to where interference does.',
    ),
    rho: cellular.rho,
    signal_fading: curves(cellular.signalFading),
    interferer_fading: cellular.interfererFading,
    matched_fading: curves(fading('Laws that are put on all links at once.')),
    sigma_db: param.assumed(
      curves(param.number('Spreads of the lognormal serving link, dB.', { above: 0, atMost: MAX_SIGMA_DB })),
      'light to heavy shadowing.',
    ),
    spot: param.group('One network, at the first alpha, for Figure 3.5 and the cross-checks.', {
      density: cellular.density,
      snr_db: decibels('Signal-to-noise ratio at unit distance, dB.'),
      fading: param.list(fading('Laws to pair with one another.'), 6),
      nodes: axis(param.integer('Sizes of the Gauss-Chebyshev rule.', { atLeast: 1, atMost: 100_000 })),
    }),
  },
  // The upper bound is the rate without noise.
  check: ({ rho }) => checkFiniteRate(rho, [Infinity]),
});
