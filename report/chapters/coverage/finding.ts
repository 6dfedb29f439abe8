import { allHold, type Finding, type Scores } from '../../kit/finding.js';

export function coverageFinding(scores: Scores): Finding {
  return {
    anchor: 'chapter-2',
    title: '2 Coverage',
    sentences: [
      allHold(scores, 'bound/snr', 'density') &&
        'More power or more base stations raise coverage only up to a ceiling that interference sets.',
    ],
  };
}
