// Declares the keys of configs/network.yaml, each with a description and a valid range.
import { defineConfig, param } from 'spectrumlab';

const decibels = (description: string): param.Param<number> =>
  param.number(description, { atLeast: -100, atMost: 100 });

export default defineConfig({
  topic: 'network',
  params: {
    alpha: param.list(param.number('Path-loss exponents. The text quotes the first.', { above: 2, atMost: 8 }), 7),
    density: param.number('Base stations per unit area.', { above: 0 }),
    snr_db: decibels('The mean signal-to-noise ratio at unit distance, dB.'),
    threshold_db: param.list(decibels('The SINR thresholds of the figure, dB.'), 50),
    target_db: decibels('The SINR threshold of the table and the text, dB.'),
    trials: param.integer('Trials at each point.', { atLeast: 2, atMost: 1e7 }),
    seed: param.integer('Fixes the random draws.'),
  },
});
