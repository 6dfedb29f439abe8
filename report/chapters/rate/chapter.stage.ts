import { defineStage } from '../../../pipeline/index.js';
import analytic from '../../../stages/rate/analytic.stage.js';
import comparison from '../../../stages/rate/comparison.stage.js';
import { curveParams } from '../../../stages/rate/curves.js';
import quadrature from '../../../stages/rate/quadrature.stage.js';
import config from '../../../stages/rate/rate.config.js';
import { equation, finding, inThesis, markup, section, sectionColumns, tex } from '../../kit/blocks.js';
import { pairingTable, quadratureFigure } from './cross-checks.js';
import { lognormalFigure, lognormalFindings, matchedFigure, servingFigures, servingFindings } from './figures.js';

export default defineStage({
  name: 'report/rate',
  description: 'chapter 3: its figures and prose',
  config,
  params: curveParams,
  inputs: { analytic, comparison, quadrature },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const results = { lines: inputs.analytic, simulated: inputs.comparison, setup: params };
    return [
      section(
        'chapter-3',
        '3 Average rate',
        markup`<p>What rate does a typical user of ${inThesis('that network', 'a network of randomly placed stations')} get, if the link adapts to its SINR?</p>`,
      ),
      section(
        'rate-model',
        'One integral for any fading',
        markup`<p>The mean of a logarithm can be written through MGFs. Here that separates the two kinds of link: the serving
          link's fading enters by its MGF, and everything else by the coverage probability ${tex`p_c`}${inThesis(' of chapter 2', ' at each threshold')}.</p>`,
        equation(
          '3.5',
        )`\mathcal R = \mathbb E\left[\ln(1 + \mathrm{SINR})\right] = \int_0^\infty \frac{1 - \mathbb E\!\left[e^{-z h_0}\right]}{z}\; p_c(z)\, \mathrm dz.`,
        markup`<p>The upper bound${inThesis(' (3.11)')} is the same without noise. A bit is ${tex`\ln 2`} nats. The simulation covers the whole
          plane${inThesis(', where the thesis stops at a radius of 50; its text does not list the densities, SNRs and spreads, so those here are assumed')}.</p>`,
        await servingFigures(results),
        finding(servingFindings(results)),
      ),
      section(
        'rate-fading',
        'Other pairings of fading',
        markup`<p>Any law can stand on the serving link and any on the interferers.</p>`,
        await matchedFigure(results),
        pairingTable(results),
      ),
      section(
        'rate-lognormal',
        'Lognormal fading',
        markup`<p>A lognormal gain can be scaled to a median of 1 or to a mean of 1. 
          ${inThesis('The thesis asks for the mean, and its formula fixes the median. ')}The choice decides what the spread does.</p>`,
        await lognormalFigure(results),
        lognormalFindings(results),
      ),
      section(
        'rate-quadrature',
        'The Gauss-Chebyshev rule',
        markup`<p>${inThesis('The thesis evaluates the integral by the rule (3.10).', 'The integral can be evaluated by a Gauss-Chebyshev rule.')}
          The integrand's tail falls only as
          ${tex`z^{-1-2/\alpha}`}, so that rule converges as a power of its size, and more slowly above ${tex`\alpha = 4`}.
          The figures use the trapezoidal rule in ${tex`\ln z`}, which converges geometrically.</p>`,
        await quadratureFigure(inputs.quadrature, params),
      ),
    ];
  },
});
