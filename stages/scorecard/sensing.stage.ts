import { defineStage, type OutputOf } from '../../pipeline/index.js';
import comparison from '../sensing/comparison.stage.js';
import reach from '../sensing/reach.stage.js';
import { counted, num } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { claim, scorecardTable, withoutOriginalData } from './entry.js';
import { judgedBy, stepsAlong, trend, trendClaims } from './trend.js';

const locate = ({ satellite_deg, primary_deg }: OutputOf<typeof comparison>): string =>
  `θ = ${num(satellite_deg!)}°, α = ${num(primary_deg!)}°`;
const { rises, falls } = trendClaims(locate);

export default defineStage({
  name: 'scorecard/sensing',
  description: "chapter 7's claims against our results",
  inputs: { comparison, reach },
  ...scorecardTable,
  run({ inputs }) {
    const points = inputs.comparison;
    const windows = judgedBy(inputs.reach, (row) => row.back_lobe_miss);
    const ifNot = { cause: 'The dish tells only the angle from its axis, so the trend turns where α passes θ.' };
    return [
      falls(
        { id: 'primary', figure: '7.5', item: "Missed detection as the primary user's elevation α grows", ifNot },
        stepsAlong(points.filter(having({ family: 'by-primary' })), 'primary_deg', ['false_alarm']),
      ),
      rises(
        { id: 'satellite', figure: '7.5', item: "Missed detection as the satellite's elevation θ grows", ifNot },
        stepsAlong(points.filter(having({ family: 'by-satellite' })), 'satellite_deg', ['false_alarm']),
      ),
      claim(
        { id: 'samples', table: '7.A', item: 'Missed detection as the number of samples grows' },
        'falls',
        trend('falls', stepsAlong(windows, 'samples', []), (row) => `${num(row.samples)} samples`),
      ),
      withoutOriginalData(
        { id: 'curves', figure: '7.5', item: 'The curves of Figure 7.5' },
        'no settings given',
        'The text states neither the number of samples nor the angles.',
        { ours: `drawn for ${counted(points.array('samples')[0]!, 'sample')} and assumed angles` },
      ),
    ];
  },
});
