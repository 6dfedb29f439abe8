import { defineConfig, param } from '../../pipeline/index.js';
import { meanCount } from '../models/point-process.js';
import { axis, checkAlpha, checkShell, checkWork, curves, field, MAX_ALPHA, seed, trials } from '../shared/params.js';
import { drawnRegions } from './regions.js';

export default defineConfig({
  topic: 'interference',
  params: {
    trials: trials(),
    seed,
    dim: field.dim,
    alpha: curves(field.alpha),
    density: curves(param.number('Nodes per unit length, area or volume.', { above: 0 })),
    transmit_probability: field.transmitProbability,
    modulation: field.modulation,
    r1: field.r1,
    r2: field.r2,
    fading: curves(field.fading),
    s: param.assumed(
      axis(param.number('Arguments of the MGF at which it is simulated.', { above: 0 })),
      'the range over which the curves fall from 1 to 0.',
    ),
    distribution: param.group('The pdf and CDF over all space.', {
      fading: field.fading,
      x: param.assumed(
        axis(param.number('Interference levels at which they are simulated.', { above: 0 })),
        'a range that holds the peak and the start of the tail.',
      ),
      truncation_error: param.number('Share of the mean interference that lies beyond the simulated radius.', {
        above: 0,
        below: 1,
      }),
    }),
    diagnostics: param.group('The drawn realisation and its tests.', {
      realisations: param.integer("Realisations behind Ripley's K.", { atLeast: 10, atMost: 10_000 }),
      thinning: param.number('Share of the nodes kept in the thinned copy.', { above: 0, atMost: 1 }),
    }),
    modulation_factor: param.group('The rows and columns of Table 1.1. A cell needs alpha >= dim.', {
      modulation: curves(field.modulation),
      dim: curves(field.dim),
      alpha: curves(param.number('Path-loss exponent.', { atLeast: 1, atMost: MAX_ALPHA })),
    }),
  },
  check(values) {
    const problems = [...checkAlpha(values.alpha, values.dim), ...checkShell(values.r1, values.r2)];
    if (problems.length > 0) return problems;
    const points = drawnRegions(values).reduce((sum, region) => sum + meanCount(region), 0);
    return checkWork(points, values.trials, ['density', 'r2', 'dim']);
  },
});
