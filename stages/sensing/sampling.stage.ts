import { defineStage } from '../../pipeline/index.js';
import { momentsOfEvents, splitTrials } from '../models/monte-carlo.js';
import { ascending } from '../models/numerics/grid.js';
import { streamSeed } from '../models/random/generator.js';
import { countMisses, record, windowsOf } from '../models/sensing/simulate.js';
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
    list({ params }) {
      const falseAlarms = ascending(params.false_alarm);
      const blocks = splitTrials(params.trials, BLOCK_TRIALS).map(({ block, trials }) => ({
        seed: streamSeed(params.seed, 'sensing', block),
        trials,
      }));
      return rocCurves(params).flatMap((curve) => {
        const thresholds = falseAlarms.map((falseAlarm) => detectorFor(curve, falseAlarm).threshold);
        return blocks.map((block) => ({ ...block, curve: { ...curve, falseAlarms, thresholds } }));
      });
    },
    batchBy: ({ seed, trials }) => [seed, trials],
    compute(tasks) {
      const [{ seed, trials, curve: first }] = tasks;
      const recordings = Array.from({ length: Math.max(...tasks.map(({ curve }) => curve.sensors)) }, (_, sensor) =>
        record(streamSeed(seed, sensor), trials, first.samples),
      );
      return tasks.map(({ curve }) => {
        const sensors = recordings.slice(0, curve.sensors).map((recording) => windowsOf(recording, curve.fading));
        return curve.thresholds.map((threshold) =>
          momentsOfEvents(trials, countMisses(sensors, curve.snr_db, threshold, curve.votes)),
        );
      });
    },
  },
  run: ({ shards }) =>
    mergeBlocks(shards).flatMap(({ curve, points }) =>
      points.map((moments, index) => ({ ...curve, false_alarm: curve.falseAlarms[index]!, ...countedRow(moments) })),
    ),
});
