import { defineStage } from '../../pipeline/index.js';
import { countSymbolErrors } from '../models/link/simulate.js';
import { momentsOfEvents, splitTrials } from '../models/monte-carlo.js';
import { streamSeed } from '../models/random/generator.js';
import { countedColumns, countedRow, mergeBlocks } from '../shared/monte-carlo.js';
import config from './asep.config.js';
import { asepCurves, curveParams, levelsAt, pointAt, pointColumns, pointKey } from './curves.js';

const BLOCK_SYMBOLS = 100_000;

export default defineStage({
  name: 'asep/sampling',
  description: 'symbol errors counted over the whole link: modulator, channel, interferers and demodulator',
  config,
  params: ['trials', 'seed', ...curveParams],
  columns: { ...pointColumns, ...countedColumns },
  key: pointKey,
  shards: {
    list: ({ params }) =>
      asepCurves(params).flatMap((curve) =>
        splitTrials(params.trials, BLOCK_SYMBOLS).map(({ block, trials }) => ({
          seed: streamSeed(params.seed, 'asep', curve.field.order, curve.field.timing, block),
          trials,
          curve,
        })),
      ),
    batchBy: ({ seed, trials }) => [seed, trials],
    compute(tasks) {
      const [{ seed, trials, curve: first }] = tasks;
      const levels = tasks.flatMap(({ curve }) => curve.snrsDb.map((snrDb) => levelsAt(curve, snrDb)));
      const moments = countSymbolErrors(seed, trials, first.field, levels).map((errors) =>
        momentsOfEvents(trials, errors),
      );
      return tasks.map(({ curve }) => moments.splice(0, curve.snrsDb.length));
    },
  },
  run: ({ shards }) =>
    mergeBlocks(shards).flatMap(({ curve, points }) =>
      points.map((moments, index) => ({ ...pointAt(curve, curve.snrsDb[index]!), ...countedRow(moments) })),
    ),
});
