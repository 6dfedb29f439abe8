import { defineConfig, param } from '../../pipeline/index.js';
import { cellular, decibels } from '../shared/params.js';

export default defineConfig({
  topic: 'printed/coverage',
  params: {
    noise_limited: param.group('Where a larger alpha is said to help only at a high SNR.', {
      density: cellular.density,
      snr_db: decibels('The SNR from which it helps, dB.'),
    }),
    interference_limited: param.group('Where it is said to help always.', { density: cellular.density }),
    from_threshold_db: param.assumed(
      decibels('The lowest threshold at which those two claims are tested, dB.'),
      'they describe Figures 2.1 and 2.3, not the low thresholds of Figure 2.2.',
    ),
    low_threshold_db: param.assumed(
      decibels('The threshold that the curves must get down to, for a claim about low ones to be tested, dB.'),
      'the left end of Figure 2.2.',
    ),
    high_threshold_db: param.assumed(
      decibels('The same for high ones, dB.'),
      'where most users are no longer covered.',
    ),
    near_bound: param.assumed(
      param.number('The share of its bound from which coverage counts as having reached it.', { above: 0, atMost: 1 }),
      'within 1 %.',
    ),
  },
});
