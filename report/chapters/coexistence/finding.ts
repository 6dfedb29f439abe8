import type { OutputOf, Table } from '../../../pipeline/index.js';
import { AS_WRITTEN } from '../../../stages/coexistence/cases.js';
import type guard from '../../../stages/coexistence/guard.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { scoreOf, type Finding, type Scores } from '../../kit/finding.js';
import { num, span } from '../../kit/format.js';

export function coexistenceFinding(guards: Table<OutputOf<typeof guard>>, scores: Scores): Finding {
  const masts = guards.filter(having({ study: 'guard', reading: AS_WRITTEN })).objects();
  const beyond = masts.find(({ grid_km }) => grid_km === null);
  const distance = beyond
    ? `up to more than ${num(beyond.sweep_end_km)}`
    : span(
        masts.map(({ grid_km }) => grid_km!),
        0,
      );
  const verdict = scoreOf(scores, 'guard')?.verdict;
  const match =
    verdict === 'reproduced' ? ', as the thesis finds' : verdict === 'close' ? ', much as the thesis finds' : '';
  return {
    anchor: 'chapter-5',
    title: '5 Television and LTE',
    sentences: [`A mobile network on a TV channel must keep ${distance} km from the viewers${match}.`],
  };
}
