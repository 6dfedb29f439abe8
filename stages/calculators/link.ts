import { param, type ParamValues } from '../../pipeline/index.js';
import { symbolErrorProbability } from '../models/link/asep.js';
import { interferersPerTrial } from '../models/link/interferers.js';
import type { PskLink } from '../models/link/link.js';
import { countSymbolErrors } from '../models/link/simulate.js';
import { estimateProportion, momentsOfEvents } from '../models/monte-carlo.js';
import { link } from '../shared/params.js';
import { defineCalculator } from './calculator.js';

const params = {
  order: link.order,
  snr_db: link.snrDb,
  inr_db: link.inrDb,
  density: link.density,
  b: link.b,
  shadowing_db: param.withDefault(link.shadowingDb, 0),
  timing: param.withDefault(link.timing, 'sync'),
};

function linkOf({ snr_db, inr_db, shadowing_db, ...rest }: ParamValues<typeof params>): PskLink {
  return { ...rest, snrDb: snr_db, inrDb: inr_db, shadowingDb: shadowing_db };
}

export const asep = defineCalculator({
  name: 'asep',
  description: 'symbol error probability of a Rayleigh-faded PSK link at unit distance, among Poisson interferers',
  example: 'order=4 snr_db=30 inr_db=20 density=0.001 b=4 shadowing_db=3 timing=async',
  params,
  evaluate: (values) => symbolErrorProbability(linkOf(values)),
  simulation: {
    drawsPerTrial: (values) => interferersPerTrial(linkOf(values)),
    run: (values, seed, trials) =>
      momentsOfEvents(trials, countSymbolErrors(seed, trials, linkOf(values), [linkOf(values)])[0]!),
    estimate: estimateProportion,
  },
});
