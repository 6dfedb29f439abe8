import { defineStage } from '../../../pipeline/index.js';
import config from '../../../stages/appendix/appendix.config.js';
import averages from '../../../stages/appendix/averages.stage.js';
import { fieldOf } from '../../../stages/appendix/field.js';
import tails from '../../../stages/appendix/tails.stage.js';
import { interferenceCdf } from '../../../stages/models/interference/distribution.js';
import { FEW_EVENTS } from '../../../stages/models/monte-carlo.js';
import { refineGrid } from '../../../stages/models/numerics/grid.js';
import { curveChart, type Panel } from '../../charts/curves.js';
import { equation, figure, finding, inThesis, markup, num, section, sectionColumns, tex } from '../../kit/blocks.js';

const seriesOf = (alpha: number): string => `α = ${num(alpha)}, δ = ${num(2 / alpha, 2)}`;

export default defineStage({
  name: 'report/stable',
  description: 'appendix B: stable laws',
  config,
  params: ['trials', 'density', 'alpha'],
  inputs: { tails, averages },
  columns: sectionColumns,
  async run({ params: { trials, density, alpha: alphas }, inputs }) {
    const counted = inputs.tails.objects();
    const levels = refineGrid([...new Set(counted.map(({ level }) => level))], 'log', 32);
    const running = inputs.averages.objects();
    const exponents = running.flatMap(({ mean, median }) => [mean, median].map(Math.log10));
    const domain: [number, number] = [
      10 ** Math.floor(Math.min(...exponents)),
      10 ** Math.ceil(Math.max(...exponents)),
    ];
    const panel = (title: string, average: 'mean' | 'median'): Panel => ({
      title,
      x: { title: 'Trials so far', log: true },
      y: { title: 'Interference', log: true, domain },
      lines: running.map((row) => ({ series: seriesOf(row.alpha), x: row.trials, y: row[average] })),
    });
    return [
      section(
        'appendix-b',
        'Appendix B: Stable laws',
        markup`<p>A law is stable if a sum of independent copies has the same shape, only scaled and shifted. The Gaussian is the one
          with a finite variance. Laying two Poisson fields over each other gives a third, so their interference must be stable too. It is
          positive, with an exponent ${tex`\delta = d/\alpha`} under 1:</p>`,
        equation()`\mathbb E\!\left[e^{-sI}\right] = e^{-c\, s^{\delta}}, \qquad \mathbb P(I > x) \sim \frac{c}{\Gamma(1-\delta)}\, x^{-\delta}.`,
        await figure({
          number: 'B.1',
          title: 'Heavy tails',
          caption: `The plane at λ = ${num(density)}, with no fading. Each tail becomes a straight line of slope −δ, where a Gaussian's would
            plunge. Lines are the stable law; markers are ${num(trials, 9)} trials, shown where at least ${FEW_EVENTS} exceed the level.`,
          spec: curveChart('', [
            {
              x: { title: 'Interference level x', log: true },
              y: { title: 'P(I > x)', log: true, domain: [1 / trials, 1] },
              lines: alphas.flatMap((alpha) =>
                levels.map((x) => ({ series: seriesOf(alpha), x, y: 1 - interferenceCdf(x, fieldOf(density, alpha)) })),
              ),
              markers: counted
                .filter(({ events }) => events >= FEW_EVENTS)
                .map((row) => ({ ...row, series: seriesOf(row.alpha), x: row.level, y: row.simulated })),
            },
          ]),
          stages: ['appendix/tails'],
        }),
        finding(markup`<p>Moments of ${inThesis('order', 'the interference of order')} ${tex`\delta`} and above are infinite, the mean among them. An average over trials is ruled by the one
          closest interferer so far, and never settles. That is why ${inThesis('this report compares', 'one compares')} MGFs and probabilities, not mean interference.</p>`),
        await figure({
          number: 'B.2',
          title: 'The mean never settles; the median does',
          caption: 'The same trials. Each jump of the mean is one interferer that fell very near the receiver.',
          spec: curveChart('', [panel('(a) Mean', 'mean'), panel('(b) Median', 'median')]),
          stages: ['appendix/averages'],
        }),
      ),
    ];
  },
});
