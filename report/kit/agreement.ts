import type { OutputOf, Table } from '../../pipeline/index.js';
import { agreementOf } from '../../stages/shared/agreement.js';
import type { Compared } from '../../stages/shared/monte-carlo.js';
import { fixed, num } from './format.js';
import { markup, type Html } from './html.js';

/** What a chapter draws: the tables of its analytic and comparison stages, and its parameters. */
export interface CurveResults<Analytic, Comparison, Setup> {
  lines: Table<OutputOf<Analytic>>;
  simulated: Table<OutputOf<Comparison>>;
  setup: Setup;
}

/** One line on how well simulation and theory agree over these points. */
export function agreementNote(points: Table<Compared>, trialsName = 'trials a curve'): Html {
  const { total, failed, undecided, largestZ, rmsZ, largestGap } = agreementOf(points);
  let verdict = `Simulation agrees with theory at ${total === 1 ? 'the one point' : `all ${total} points`}`;
  if (undecided > 0) verdict = `Too few trials to tell at ${undecided} of ${total} points; the rest agree`;
  if (failed > 0) verdict = `Simulation disagrees with theory at ${failed} of ${total} points`;
  return markup`<p class="agreement ${failed > 0 ? 'disagrees' : 'agrees'}"><strong>${verdict}.</strong>
    ${num(points.array('trials')[0]!, 9)} ${trialsName}; largest gap ${num(largestGap, 2)}; largest |z| ${fixed(largestZ, 1)},
    root mean square ${fixed(rmsZ, 2)}.</p>`;
}
