import type { Finding, Scores } from '../../kit/finding.js';

export function errataFinding(scores: Scores): Finding {
  const slips = scores.objects().filter(({ verdict }) => verdict === 'misprint').length;
  return {
    anchor: 'errata',
    title: 'Errata',
    sentences: [`Our copy, a text conversion, has ${slips} slips in formulas, sentences and values. We mend them.`],
  };
}
