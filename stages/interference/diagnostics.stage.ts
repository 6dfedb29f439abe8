import { column, defineStage, type OutputOf, type RowOf } from '../../pipeline/index.js';
import { replayRealisations, type Ensemble } from '../models/interference/ensemble.js';
import { estimateMean, mergeMoments, momentsOf } from '../models/monte-carlo.js';
import { linearGrid } from '../models/numerics/grid.js';
import { meanCount, radiusHolding, ripleyK, thin, unitBallVolume } from '../models/point-process.js';
import { randomStream } from '../models/random/generator.js';
import { ensembleOf } from './ensemble.js';
import config from './interference.config.js';
import ppp from './ppp.stage.js';

/** Ripley's K costs the square of this. */
const WINDOW_POINTS = 300;

type Statistic = 'count-mean' | 'count-variance' | 'ripley-k' | 'ripley-k-thinned';

const diagnosticColumns = {
  statistic: column.text<Statistic>(),
  density: column.number('1/volume'),
  distance: column.optional(column.number('length')),
  expected: column.number(),
  observed: column.number(),
  std_error: column.stdError('observed'),
};
type Diagnostic = RowOf<typeof diagnosticColumns>;

/** A Poisson count's mean and variance are equal. */
function countDiagnostics(blocks: OutputOf<typeof ppp>[]): Diagnostic[] {
  const expected = meanCount(blocks[0]!);
  const parts = blocks.map((block) => ({ count: block.trials, mean: block.count_mean, scatter: block.count_scatter }));
  const { count, mean, scatter } = mergeMoments(parts);
  const shared = { density: blocks[0]!.density, distance: null, expected };
  const varianceError = Math.sqrt(expected / count + (2 * expected ** 2) / (count - 1));
  return [
    { ...shared, statistic: 'count-mean', observed: mean, std_error: Math.sqrt(expected / count) },
    { ...shared, statistic: 'count-variance', observed: scatter / (count - 1), std_error: varianceError },
  ];
}

function ripleyDiagnostics(ensemble: Ensemble, realisations: number, statistic: Statistic, keep: number): Diagnostic[] {
  const { dim, density } = ensemble;
  const radius = Math.min(ensemble.r2, radiusHolding(WINDOW_POINTS, dim, density));
  const distances = linearGrid(radius / 32, radius / 4, 8);
  const random = randomStream(ensemble.seed, statistic);
  const curves = replayRealisations(ensemble, realisations, radius).map((points) =>
    ripleyK(thin(random, points, keep), { dim, density: density * keep, r1: 0, r2: radius }, distances),
  );
  return distances.map((distance, index) => {
    const onePair = 1 / (meanCount({ dim, density, r1: 0, r2: radius }) * density * keep * keep);
    const moments = momentsOf(curves.length, (trial) => curves[trial]![index]!);
    const { value, stdError } = estimateMean(moments, onePair);
    const expected = unitBallVolume(dim) * distance ** dim;
    return { statistic, density, distance, expected, observed: value, std_error: stdError };
  });
}

export default defineStage({
  name: 'interference/diagnostics',
  description: "tests that the drawn nodes are Poisson: their counts, and Ripley's K before and after thinning",
  config,
  params: ['diagnostics'],
  inputs: { ppp },
  columns: { ...diagnosticColumns, z: column.following('observed', column.number()) },
  key: ['statistic', 'density', 'distance'],
  publish: 'results',
  run({ params: { diagnostics }, inputs }) {
    const blocks = inputs.ppp.objects();
    const shells = blocks.filter(({ region }) => region === 'shell');
    const ball = ensembleOf(blocks.find(({ region }) => region === 'all-space')!);
    return [
      ...shells
        .filter(({ block }) => block === 0)
        .flatMap(({ density }) => countDiagnostics(shells.filter((block) => block.density === density))),
      ...ripleyDiagnostics(ball, diagnostics.realisations, 'ripley-k', 1),
      ...ripleyDiagnostics(ball, diagnostics.realisations, 'ripley-k-thinned', diagnostics.thinning),
    ].map((row) => ({ ...row, z: (row.observed - row.expected) / row.std_error }));
  },
});
