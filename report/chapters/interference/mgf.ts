import { parseFading } from '../../../stages/models/fading.js';
import { largestSpread } from '../../../stages/scorecard/trend.js';
import { curveChart } from '../../charts/curves.js';
import {
  agreementNote,
  fadingName,
  figure,
  inThesis,
  listOf,
  markup,
  num,
  siblingNumber,
  type Html,
} from '../../kit/blocks.js';
import { describeField, select, seriesByDensity, type Curves, type Setup } from './setup.js';

/** Curves nearer than this lie on top of one another. */
const VISIBLE_GAP = 0.001;

/** The thesis's figure and equation for a fading law. */
function sourceOf(text: string): { number: string; equation: string } {
  const fading = parseFading(text);
  if (fading.kind === 'none') return { number: '1.1', equation: '1.23' };
  if (fading.kind === 'lognormal') return { number: '1.C', equation: '1.11' };
  return fading.m === 1 ? { number: '1.2', equation: '1.21' } : { number: '1.3', equation: '1.20' };
}

export function mgfFigures(all: Curves, setup: Setup): Promise<Html[]> {
  const sources = setup.fading.map(sourceOf);
  const figures = setup.fading.map((fading, index) => {
    const { number, equation } = sources[index]!;
    const curves = select(all, { quantity: 'mgf', fading });
    return figure({
      number: siblingNumber(number, sources.slice(0, index).filter((source) => source.number === number).length),
      title: `MGF of the interference with ${fadingName(fading)}`,
      caption: markup`Lines are ${inThesis(`(${equation})`, '(1.9)')}, markers the simulation. R₁ = ${num(setup.r1)}, R₂ = ${num(setup.r2)};
        α = ${listOf(setup.alpha)}; ${describeField(setup)}.`,
      spec: curveChart(
        'Density λ',
        setup.alpha.map((alpha) => ({
          title: `α = ${num(alpha)}`,
          x: { title: 's (1 / power at unit distance)', log: true },
          y: { title: 'E[exp(−sI)]', domain: [0, 1] },
          ...seriesByDensity(select(curves, { alpha })),
        })),
      ),
      note: agreementNote(curves.simulated),
      stages: ['interference/analytic', 'interference/comparison'],
    });
  });
  return Promise.all(figures);
}

/** How far each swept parameter can move the MGF while the others stay put. */
export function mgfFindings(all: Curves): Html {
  const points = all.simulated.filter((row) => row.quantity === 'mgf');
  const swept = ['density', 'alpha', 'fading'] as const;
  const effects = swept.flatMap((name) => {
    const gap = largestSpread(points, ['argument', ...swept.filter((other) => other !== name)]);
    const label = { density: 'the density', alpha: 'the path-loss exponent', fading: 'the fading law' }[name];
    return gap >= VISIBLE_GAP ? [`${label} by up to ${num(gap, 2)}`] : [];
  });
  return markup`<p>The lower the ${inThesis('curve', 'MGF')}, the more interference.
    ${effects.length > 0 && `Over the values drawn, the MGF moves with ${listOf(effects)}.`}</p>`;
}
