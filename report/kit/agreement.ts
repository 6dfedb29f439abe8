import type { Compared } from '../../stages/shared/monte-carlo.js';
import { fixed, num } from './format.js';
import { markup, type Html } from './html.js';

/** One line on how well simulation and theory agree over these points. */
export function agreementNote(rows: readonly Compared[], trialsName = 'trials a curve'): Html {
  const count = (verdict: Compared['verdict']): number => rows.filter((row) => row.verdict === verdict).length;
  const [failed, undecided] = [count('disagrees'), count('undecided')];
  const largestZ = Math.max(...rows.map(({ z }) => Math.abs(z)));
  const rmsZ = Math.sqrt(rows.reduce((sum, { z }) => sum + z * z, 0) / rows.length);
  const largestGap = Math.max(...rows.map((row) => Math.abs(row.simulated - row.analytic)));

  let verdict = `Simulation agrees with theory at ${rows.length === 1 ? 'the one point' : `all ${rows.length} points`}`;
  if (undecided > 0) verdict = `Too few trials to tell at ${undecided} of ${rows.length} points; the rest agree`;
  if (failed > 0) verdict = `Simulation disagrees with theory at ${failed} of ${rows.length} points`;
  return markup`<p class="agreement ${failed > 0 ? 'disagrees' : 'agrees'}"><strong>${verdict}.</strong>
    ${num(rows[0]!.trials, 9)} ${trialsName}; largest gap ${num(largestGap, 2)}; largest |z| ${fixed(largestZ, 1)},
    root mean square ${fixed(rmsZ, 2)}.</p>`;
}
