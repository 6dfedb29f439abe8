import { defineStage, type OutputOf } from '../../pipeline/index.js';
import comparison from '../sensing/comparison.stage.js';
import reach from '../sensing/reach.stage.js';
import { counted, num } from '../shared/numbers.js';
import { where } from '../shared/rows.js';
import { claim, entryColumns } from './entry.js';
import { stepsAlong, trend } from './trend.js';

const locate = ({ satellite_deg, primary_deg }: OutputOf<typeof comparison>): string =>
  `θ = ${num(satellite_deg!)}°, α = ${num(primary_deg!)}°`;

export default defineStage({
  name: 'scorecard/sensing',
  description: "chapter 7's claims against our results",
  inputs: { comparison, reach },
  columns: entryColumns,
  key: ['id'],
  publish: 'results',
  run({ inputs }) {
    const points = inputs.comparison.objects();
    const windows = inputs.reach.objects().map((row) => ({ ...row, analytic: row.back_lobe_miss }));
    const ifNot = { cause: 'The dish tells only the angle from its axis, so the trend turns where α passes θ.' };
    return [
      claim(
        {
          id: 'primary',
          anchor: 'figure-7.5',
          item: "Missed detection as the primary user's elevation α grows",
          ifNot,
        },
        'falls',
        trend(
          'falls',
          stepsAlong(where(points, { family: 'by-primary' }), (row) => row.primary_deg!, ['false_alarm']),
          locate,
        ),
      ),
      claim(
        { id: 'satellite', anchor: 'figure-7.5', item: "Missed detection as the satellite's elevation θ grows", ifNot },
        'rises',
        trend(
          'rises',
          stepsAlong(where(points, { family: 'by-satellite' }), (row) => row.satellite_deg!, ['false_alarm']),
          locate,
        ),
      ),
      claim(
        { id: 'samples', anchor: 'table-7.A', item: 'Missed detection as the number of samples grows' },
        'falls',
        trend(
          'falls',
          stepsAlong(windows, (row) => row.samples, []),
          (row) => `${num(row.samples)} samples`,
        ),
      ),
      {
        id: 'curves',
        anchor: 'figure-7.5',
        item: 'The curves of Figure 7.5',
        printed: 'no settings given',
        ours: `drawn for ${counted(points[0]!.samples, 'sample')} and assumed angles`,
        verdict: 'needs the original data' as const,
        cause: 'The text states neither the number of samples nor the angles.',
      },
    ];
  },
});
