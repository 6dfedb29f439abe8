import type { TopLevelSpec } from 'vega-lite';
import { defineStage, type OutputOf, type Table } from '../../../pipeline/index.js';
import config from '../../../stages/appendix/appendix.config.js';
import counts from '../../../stages/appendix/counts.stage.js';
import points from '../../../stages/appendix/points.stage.js';
import { processParams, WINDOW_SIDE } from '../../../stages/appendix/processes.js';
import { logPoissonMass } from '../../../stages/models/numerics/gamma.js';
import { curveChart } from '../../charts/curves.js';
import { scatterEncoding, type PointStyles } from '../../charts/scatter.js';
import { COLORS, MUTED } from '../../charts/theme.js';
import { equation, figure, finding, inThesis, markup, num, section, sectionColumns, tex } from '../../kit/blocks.js';

type Dot = OutputOf<typeof points>;

function scatterPlots(dots: Table<Dot>): TopLevelSpec {
  const reach = Math.ceil(Math.max(1, ...[...dots.array('x'), ...dots.array('y')].map(Math.abs)));
  const panel = (title: string, shown: Table<Dot>, styles: PointStyles, kindOf: (dot: Dot) => string): object => ({
    title,
    width: 320,
    height: 320,
    data: { values: Array.from(shown, (dot) => ({ x: dot.x, y: dot.y, kind: kindOf(dot) })) },
    mark: { type: 'point', filled: true, opacity: 1, size: 36 },
    encoding: scatterEncoding(reach, styles),
  });
  const original = dots.filter((dot) => !dot.is_added);
  const thinned: PointStyles = { kept: [COLORS[0], 'circle'], dropped: [MUTED, 'cross'] };
  const superposed: PointStyles = { 'first process': [COLORS[0], 'circle'], 'second process': [COLORS[1], 'cross'] };
  return {
    hconcat: [
      panel('(a) Thinning', original, thinned, (dot) => (dot.is_kept ? 'kept' : 'dropped')),
      panel('(b) Superposition', dots, superposed, (dot) => (dot.is_added ? 'second process' : 'first process')),
    ],
    resolve: { scale: { color: 'independent', shape: 'independent' } },
  } as TopLevelSpec;
}

export default defineStage({
  name: 'report/poisson',
  description: 'appendix A: Poisson processes',
  config,
  params: processParams,
  inputs: { points, counts },
  columns: sectionColumns,
  async run({ params: { density, added_density, keep }, inputs }) {
    const rows = inputs.counts.objects();
    const densities = { original: density, thinned: keep * density, superposed: density + added_density };
    const placed = rows.map((row) => ({
      ...row,
      series: `${row.operation}, λ = ${num(densities[row.operation])}`,
      x: row.count,
    }));
    const massOf = ({ x, operation }: (typeof placed)[number]): number =>
      Math.exp(logPoissonMass(x, densities[operation] * WINDOW_SIDE ** 2));
    const largestGap = Math.max(...placed.map((row) => Math.abs(row.simulated - massOf(row))));
    return [
      section(
        'appendix-a',
        'Appendix A: Poisson processes',
        markup`<p>Points are Poisson with density ${tex`\lambda`} if the numbers in separate regions are independent, and a region of
          area ${tex`|A|`} holds ${tex`n`} of them with probability</p>`,
        equation('A.1')`\mathbb P(N = n) = e^{-\lambda |A|}\, \frac{(\lambda |A|)^n}{n!}.`,
        markup`<p>Two operations keep that law. <em>Thinning</em> keeps each point with probability ${tex`p`}, as random access does to
          transmitters, and leaves the density ${tex`p\lambda`}. <em>Superposition</em> lays independent networks over one another,
          and adds their densities.</p>`,
        await figure({
          number: 'A.1',
          title: 'One process, thinned and superposed',
          caption: `Both panels start from the same points, at λ = ${num(density)}. Thinning keeps each with probability ${num(keep)};
            the second process has λ = ${num(added_density)}. Clumps and gaps are what independence looks like.`,
          spec: scatterPlots(inputs.points),
          stages: ['appendix/points'],
        }),
        await figure({
          number: 'A.2',
          title: 'The count stays Poisson',
          caption: `Points in a square of area ${WINDOW_SIDE ** 2}. Lines join the values of (A.1) at the density that each operation should
            leave; markers are ${num(rows[0]!.trials, 9)} trials of the operation itself, with exact 95 % intervals.`,
          spec: curveChart('', [
            {
              x: { title: 'Number of points n' },
              y: { title: 'P(N = n)', zero: true },
              lines: placed.map((row) => ({ series: row.series, x: row.x, y: massOf(row) })),
              markers: placed.map((row) => ({ ...row, y: row.simulated })),
            },
          ]),
          stages: ['appendix/counts'],
        }),
        inThesis(
          '',
          finding(markup`<p>Before and after thinning and superposition, the simulated probability of each count lies within
          ${num(largestGap, 2)} of the Poisson law's (Figure A.2).</p>`),
        ),
        markup`<p>Two more facts ${inThesis('carry chapters 1 to 4', 'underlie the models of such networks')}. A product over the points has a mean in closed form, which with
          ${tex`\nu = e^{-s r^{-\alpha}}`} is the MGF of the interference:</p>`,
        equation(
          'A.6',
        )`\mathbb E\Big[\prod_{x} \nu(x)\Big] = \exp\!\left(-\lambda \int \big(1 - \nu(x)\big)\,\mathrm dx\right).`,
        markup`<p>And by Slivnyak's theorem, a point of the process sees the others as the process itself. So one receiver at the origin
          speaks for all.</p>`,
      ),
    ];
  },
});
