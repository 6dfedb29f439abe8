import { defineStage } from '../../pipeline/index.js';
import { estimateRate, rateMoments, sampleGeometry, sampleSignalFades, sinrModel } from '../models/cellular/simulate.js';
import { parseFading } from '../models/fading.js';
import { splitTrials } from '../models/monte-carlo.js';
import { streamSeed } from '../models/random/generator.js';
import { BLOCK_TRIALS, mergeBlocks, sampledColumns, sampledRow } from '../shared/monte-carlo.js';
import { curveParams, NATS, pointColumns, pointKey, rateCurves } from './curves.js';
import config from './rate.config.js';

export default defineStage({
  name: 'rate/sampling',
  description: 'the average rate by Monte Carlo',
  config,
  params: ['trials', 'seed', ...curveParams],
  columns: { ...pointColumns, ...sampledColumns(NATS) },
  key: pointKey,
  shards: {
    list: ({ params }) =>
      rateCurves(params).flatMap((curve) =>
        splitTrials(params.trials, BLOCK_TRIALS).map(({ block, trials }) => ({
          seed: streamSeed(params.seed, 'rate', curve.alpha, curve.interferer_fading, block),
          trials,
          curve,
        })),
      ),
    batchBy: ({ seed, trials }) => [seed, trials],
    compute(tasks) {
      const [{ seed, trials, curve: first }] = tasks;
      const geometry = sampleGeometry(seed, trials, {
        ...first,
        interfererFading: parseFading(first.interferer_fading),
      });
      return tasks.map(({ curve }) => {
        const fades = sampleSignalFades(seed, trials, parseFading(curve.signal_fading));
        const sinrAt = sinrModel(geometry, fades, curve);
        return curve.snrsDb.map((snrDb) => rateMoments(sinrAt(snrDb)));
      });
    },
  },
  run: ({ shards }) =>
    mergeBlocks(shards).flatMap(({ curve, points }) =>
      points.map((moments, index) => ({
        ...curve,
        snr_db: curve.snrsDb[index]!,
        ...sampledRow(estimateRate(moments, curve), moments),
      })),
    ),
});
