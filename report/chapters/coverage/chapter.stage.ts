import { defineStage } from '../../../pipeline/index.js';
import analytic from '../../../stages/coverage/analytic.stage.js';
import comparison from '../../../stages/coverage/comparison.stage.js';
import config from '../../../stages/coverage/coverage.config.js';
import meijer from '../../../stages/coverage/meijer.stage.js';
import { equation, finding, inThesis, markup, section, sectionColumns, tex } from '../../kit/blocks.js';
import { coverageFindings, figureAcrossDensities, figuresByDensity } from './figures.js';
import { meijerTable } from './meijer.js';

export default defineStage({
  name: 'report/coverage',
  description: 'chapter 2: its figures and prose',
  config,
  params: ['alpha', 'density', 'snr_db', 'rho', 'interferer_fading', 'threshold_db', 'low_threshold_db', 'cross_check'],
  inputs: { analytic, comparison, meijer },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const results = { lines: inputs.analytic, simulated: inputs.comparison, setup: params };
    return [
      section(
        'chapter-2',
        '2 Coverage probability',
        markup`<p>What share of users can reach a given signal-to-interference-plus-noise ratio (SINR) when the base
          stations stand at random?</p>`,
      ),
      section(
        'coverage-model',
        'Service by the nearest station',
        markup`<p>Stations form a Poisson process of density ${tex`\lambda`} in the plane. The nearest, at distance
          ${tex`r`}, serves over a Rayleigh channel; all the others interfere, at ${tex`\rho`} times its power. With
          ${tex`\gamma_0`} the SNR at unit distance,</p>`,
        equation('2.2')`\mathrm{SINR} = \frac{h_0\, r^{-\alpha}}{1/\gamma_0 + \rho\, I}.`,
        markup`<p>The interference is that of ${inThesis('chapter 1', 'a Poisson field')} with no node nearer than ${tex`r`}. Its MGF leaves one integral,</p>`,
        equation(
          '2.9',
        )`p_c = \mathbb P(\mathrm{SINR} > T) = \pi\lambda \int_0^\infty \exp\!\left(-\pi\lambda\,\beta\, v - \frac{T}{\gamma_0}\, v^{\alpha/2}\right) \mathrm dv,`,
        equation()`\beta = 1 + \int_1^\infty \left(1 - \mathbb E\!\left[e^{-T\rho\, h\, u^{-\alpha/2}}\right]\right) \mathrm du,`,
        markup`<p>and dropping the noise leaves the upper bound ${tex`1/\beta`}${inThesis(' (2.17)')}, which does not depend on the
          density. The simulation draws the stations, lets the nearest serve and counts the trials above the threshold.
          It covers the whole plane${inThesis(', where the thesis stops at a radius of 32. Its text does not list the SNRs and thresholds; those here are assumed')}.</p>`,
        await figuresByDensity(results),
      ),
      section(
        'coverage-density',
        'The effect of the density',
        await figureAcrossDensities(results),
        finding(coverageFindings(results)),
      ),
      section(
        'meijer',
        'The Meijer-G form and its series',
        markup`<p>Where ${tex`2/\alpha = k/l`} in whole numbers, the integral is a Meijer G-function:</p>`,
        equation(
          '2.16',
        )`p_c = \frac{\sqrt{kl}}{\beta\,(2\pi)^{(k+l)/2-1}}\; G^{k,l}_{l,k}\!\left(z \,\middle|\, \begin{matrix} 0, \frac1l, \dots, \frac{l-1}{l} \\[3pt] 0, \frac1k, \dots, \frac{k-1}{k} \end{matrix}\right), \qquad z = \frac{(T/\gamma_0)^k\, l^{\,l}}{(\pi\lambda\beta)^l\, k^k}.`,
        markup`<p>${inThesis('Form (2.18)', 'A second form')} writes the same as the bound less a correction, and ${inThesis('(2.27)', 'a third')} is the leading part of that
          correction's series for small ${tex`z`}, that is for high SNR. The figures use the integral, which is smooth and
          takes any real ${tex`\alpha > 2`}; these forms check it.</p>`,
        meijerTable(inputs.meijer.objects(), params),
      ),
    ];
  },
});
