import { natsToBits } from '../../../stages/models/cellular/rate.js';
import { scoreOf, type Finding, type Scores } from '../../kit/finding.js';
import { fixed } from '../../kit/format.js';

export function rateFinding(scores: Scores): Finding {
  const limitNats = scoreOf(scores, 'limit')?.our_value;
  return {
    anchor: 'chapter-3',
    title: '3 Data rate',
    sentences: [
      limitNats &&
        `However high the power, the mean rate levels off: at ${fixed(natsToBits(limitNats), 2)} bit/s/Hz in the textbook case.`,
    ],
  };
}
