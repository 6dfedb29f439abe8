import { column, defineStage } from '../../pipeline/index.js';
import { replayRealisations } from '../models/interference/ensemble.js';
import { meanCount, radiusHolding, thin } from '../models/point-process.js';
import { randomStream } from '../models/random/generator.js';
import { ensembleOf } from './ensemble.js';
import config from './interference.config.js';
import ppp from './ppp.stage.js';

const MAX_POINTS_SHOWN = 1500;

export default defineStage({
  name: 'interference/realisation',
  description: 'the nodes of the first trial, and which of them a thinning keeps',
  config,
  params: ['diagnostics'],
  inputs: { ppp },
  columns: {
    x: column.number('length'),
    y: column.number('length'),
    z: column.number('length'),
    kept: column.boolean(),
  },
  run({ params, inputs }) {
    const ensemble = ensembleOf(inputs.ppp.objects()[0]!);
    const excluded = meanCount({ ...ensemble, r1: 0, r2: ensemble.r1 });
    const radius = radiusHolding(excluded + MAX_POINTS_SHOWN, ensemble.dim, ensemble.density);
    const points = replayRealisations(ensemble, 1, radius)[0]!;
    const kept = new Set(thin(randomStream(ensemble.seed, 'thinning'), points, params.diagnostics.thinning));
    return points.map((point) => ({ x: point[0]!, y: point[1] ?? 0, z: point[2] ?? 0, kept: kept.has(point) }));
  },
});
