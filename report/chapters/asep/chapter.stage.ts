import { defineStage } from '../../../pipeline/index.js';
import analytic from '../../../stages/asep/analytic.stage.js';
import config from '../../../stages/asep/asep.config.js';
import comparison from '../../../stages/asep/comparison.stage.js';
import { curveParams } from '../../../stages/asep/curves.js';
import { equation, finding, inThesis, markup, section, sectionColumns, tex } from '../../kit/blocks.js';
import { fixedInrFigure, fixedInrFindings, timingFindings, trackingInrFigure } from './figures.js';

export default defineStage({
  name: 'report/asep',
  description: 'chapter 4: its figures and prose',
  config,
  params: curveParams,
  inputs: { analytic, comparison },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const results = { lines: inputs.analytic, simulated: inputs.comparison, setup: params };
    return [
      section(
        'chapter-4',
        '4 Symbol errors',
        markup`<p>How often does a link take one symbol for another, when a Poisson field transmits around it?</p>`,
      ),
      section(
        'asep-model',
        'A PSK link among interferers',
        markup`<p>Every node sends ${tex`M`}-PSK over Rayleigh fading, and amplitudes fall as ${tex`r^{-b}`}. The intended link
          has unit length, a fixed shadowing gain ${tex`S_0`} and an SNR ${tex`\gamma_0`}; an interferer has lognormal shadowing of
          spread ${tex`\sigma`}, and an interference-to-noise ratio (INR) ${tex`\gamma_I`} from unit distance. 
          ${inThesis(markup`With <a href="#erratum-4.15-first-term">three misprints</a> mended, the`, 'The')} error probability is</p>`,
        equation(
          '4.15',
        )`P_s = \frac{M-1}{M} - \frac{\sin\frac\pi M}{2\sqrt\pi} \int_0^\infty \frac{1 + \operatorname{erf}\left(\sqrt t \cos\frac\pi M\right)}{\sqrt t}\, \exp\!\left(-t \sin^2\frac\pi M - g(t)\right) \mathrm dt,`,
        equation()`g(t) = \frac{t}{S_0^2\gamma_0} + \pi\lambda\, \Gamma\!\left(1 - \tfrac1b\right) e^{2\sigma^2/b^2}\, \omega \left(\frac{\gamma_I\, t}{S_0^2\gamma_0}\right)^{1/b}.`,
        markup`<p>Here ${tex`\omega = \mathbb E\,|D a + (1-D)\,a'|^{2/b}`} averages over an interferer's successive symbols and its
          offset ${tex`D`}, and is 1 for synchronous interferers. The simulation assumes no law for the interference. It
          modulates a symbol, gives each of the nearest interferers its own symbols, fading, phase and delay, adds noise and
          the mean power of the distant ones, and lets a demodulator decide.
          ${inThesis('The INRs and the densities of Figure 4.2 are assumed.')}</p>`,
      ),
      section(
        'asep-fixed',
        'Interferers of fixed energy',
        await fixedInrFigure(results),
        finding(fixedInrFindings(results)),
      ),
      section(
        'asep-tracking',
        'Interferers that keep pace',
        await trackingInrFigure(results),
        markup`<p>When all nodes raise their power together, only the noise is overcome, and the density sets a floor.</p>`,
        finding(timingFindings(results)),
      ),
    ];
  },
});
