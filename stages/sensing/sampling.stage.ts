import { defineStage } from '../../pipeline/index.js';
import { momentsOfEvents, splitTrials } from '../models/monte-carlo.js';
import { ascending } from '../models/numerics/grid.js';
import { streamSeed } from '../models/random/generator.js';
import { countMisses, sampleWindows } from '../models/sensing/simulate.js';
import { BLOCK_TRIALS, countedColumns, countedRow, mergeBlocks } from '../shared/monte-carlo.js';
import { curveParams, detectorFor, pointColumns, pointKey, rocCurves } from './curves.js';
import config from './sensing.config.js';

export default defineStage({
  name: 'sensing/sampling',
  description: 'missed detections counted from signal and noise samples',
  config,
  params: ['trials', 'seed', ...curveParams],
  columns: { ...pointColumns, ...countedColumns },
  key: pointKey,
  shards: {
    list: ({ params }) =>
      rocCurves(params).flatMap((curve) =>
        splitTrials(params.trials, BLOCK_TRIALS).map(({ block, trials }) => ({
          seed: streamSeed(params.seed, 'sensing', curve.sensors, curve.fading, block),
          trials,
          curve: { ...curve, falseAlarms: ascending(params.false_alarm) },
        })),
      ),
    batchBy: ({ seed, trials }) => [seed, trials],
    compute(tasks) {
      const [{ seed, trials, curve: first }] = tasks;
      const windows = sampleWindows(seed, trials, first);
      return tasks.map(({ curve }) =>
        curve.falseAlarms.map((falseAlarm) => {
          const { threshold } = detectorFor(curve, falseAlarm);
          return momentsOfEvents(trials, countMisses(windows, curve.snr_db, threshold, curve.votes));
        }),
      );
    },
  },
  run: ({ shards }) =>
    mergeBlocks(shards).flatMap(({ curve, points }) =>
      points.map((moments, index) => ({ ...curve, false_alarm: curve.falseAlarms[index]!, ...countedRow(moments) })),
    ),
});
