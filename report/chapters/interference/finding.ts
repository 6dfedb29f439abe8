import { allHold, type Finding, type Scores } from '../../kit/finding.js';

export function interferenceFinding(scores: Scores): Finding {
  return {
    anchor: 'chapter-1',
    title: '1 Interference',
    sentences: [
      allHold(scores, 'agreement') && 'A formula gives the summed power of randomly placed transmitters.',
      allHold(scores, 'mgf/fading') && 'Fading hardly changes it.',
    ],
  };
}
