import { defineConfig, param } from '../../pipeline/index.js';
import { axis, cellular, curves, decibels, seed, trials } from '../shared/params.js';

export default defineConfig({
  topic: 'coverage',
  params: {
    trials: trials(),
    seed,
    alpha: curves(cellular.alpha),
    density: curves(cellular.density),
    snr_db: param.assumed(curves(cellular.snrDb), 'the text names only 20 dB and values below it.'),
    rho: cellular.rho,
    interferer_fading: cellular.interfererFading,
    threshold_db: param.assumed(
      axis(decibels('SINR thresholds at which coverage is simulated, dB.')),
      'the usual range of an SINR plot.',
    ),
    low_threshold_db: param.assumed(
      axis(decibels('The SINR thresholds of the close-up figure, dB.')),
      'low enough to show coverage meeting its bound.',
    ),
    cross_check: param.group('Where the Meijer-G forms are set against the integral.', {
      threshold_db: decibels('SINR threshold, dB.'),
      snr_db: axis(decibels('Signal-to-noise ratios at unit distance, dB.')),
    }),
  },
});
