import { defineConfig, param } from '../../pipeline/index.js';
import { axis, curves, link, seed, trials } from '../shared/params.js';

export default defineConfig({
  topic: 'asep',
  params: {
    trials: trials(100_000_000),
    seed,
    b: link.b,
    shadowing_db: link.shadowingDb,
    signal_shadowing_db: { ...link.shadowingDb, description: "Spread of the intended link's shadowing, dB." },
    g0: param.number("The intended link's fixed shadowing, in units of that spread.", { atLeast: -5, atMost: 5 }),
    timing: curves(link.timing),
    snr_db: param.assumed(axis(link.snrDb), 'far enough to show each floor.'),
    fixed_inr: param.group('Figure 4.1: the interferers keep their energy.', {
      order: link.order,
      density: link.density,
      inr_db: param.assumed(curves(link.inrDb), 'from as weak as the noise to far above it.'),
    }),
    tracking_inr: param.group("Figure 4.2: their energy follows the intended link's.", {
      order: link.order,
      density: param.assumed(curves(link.density), "decades about Figure 4.1's density."),
    }),
  },
});
