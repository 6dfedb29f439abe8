import type { Table } from '../../pipeline/index.js';
import type { Compared } from './monte-carlo.js';

type Agreement = Record<'total' | 'failed' | 'undecided' | 'largestZ' | 'rmsZ' | 'largestGap', number>;

/** How well simulation and theory agree over these points. */
export function agreementOf(points: Table<Compared>): Agreement {
  const summary = points.rollup({
    total: 'count()',
    failed: 'sum(d.verdict === "disagrees" ? 1 : 0)',
    undecided: 'sum(d.verdict === "undecided" ? 1 : 0)',
    largestZ: 'max(abs(d.z))',
    rmsZ: 'sqrt(sum(d.z * d.z) / count())',
    largestGap: 'max(abs(d.simulated - d.analytic))',
  });
  return summary.object() as Agreement;
}
