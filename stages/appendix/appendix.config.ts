import { defineConfig, param } from '../../pipeline/index.js';
import { curves, seed, trials } from '../shared/params.js';

const density = (description: string): param.Param<number> => param.number(description, { atLeast: 0.01, atMost: 10 });

export default defineConfig({
  topic: 'appendix',
  params: {
    trials: trials(200_000),
    seed,
    density: density('Points per unit area.'),
    added_density: density('That of a second process, laid over the first.'),
    keep: param.number('Chance that thinning keeps a point.', { above: 0, atMost: 1 }),
    alpha: curves(param.number('Path-loss exponent.', { atLeast: 2.5, atMost: 10 })),
  },
});
