import { allHold, type Finding, type Scores } from '../../kit/finding.js';

export function asepFinding(scores: Scores): Finding {
  return {
    anchor: 'chapter-4',
    title: '4 Symbol errors',
    sentences: [
      allHold(scores, 'floor/fixed', 'floor/tracking') &&
        'More power cuts errors, unless the interferers raise theirs too.',
      allHold(scores, 'timing/bound', 'timing/tight') && 'Their timing matters little.',
    ],
  };
}
