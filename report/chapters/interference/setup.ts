import type { OutputOf, ValuesOf } from '../../../pipeline/index.js';
import type analytic from '../../../stages/interference/analytic.stage.js';
import type comparison from '../../../stages/interference/comparison.stage.js';
import type config from '../../../stages/interference/interference.config.js';
import { having } from '../../../stages/shared/tables.js';
import { markerOf, type Panel } from '../../charts/curves.js';
import type { CurveResults } from '../../kit/agreement.js';
import { listOf, modulationName, num } from '../../kit/format.js';

export type Setup = Omit<ValuesOf<typeof config>, 'seed' | 's' | 'modulation_factor'>;
type Line = OutputOf<typeof analytic>;
export type Curves = Omit<CurveResults<typeof analytic, typeof comparison, Setup>, 'setup'>;
type Selector = Partial<Pick<Line, 'quantity' | 'fading' | 'alpha' | 'density' | 'argument'>>;

export function select({ lines, simulated }: Curves, selector: Selector): Curves {
  return { lines: lines.filter(having(selector)), simulated: simulated.filter(having(selector)) };
}

/** One series for each density. */
export function seriesByDensity({ lines, simulated }: Curves): Pick<Panel, 'lines' | 'markers'> {
  return {
    lines: Array.from(lines, (row) => ({ series: num(row.density), x: row.argument, y: row.value })),
    markers: Array.from(simulated, (row) => markerOf(num(row.density), row.argument, row)),
  };
}

export function describeField({ dim, density, transmit_probability, modulation }: Setup): string {
  return `d = ${dim}; λ = ${listOf(density)}; p = ${num(transmit_probability)}; ${modulationName(modulation)} symbols`;
}
