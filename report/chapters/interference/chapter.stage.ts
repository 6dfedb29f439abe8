import { defineStage } from '../../../pipeline/index.js';
import analytic from '../../../stages/interference/analytic.stage.js';
import comparison from '../../../stages/interference/comparison.stage.js';
import diagnostics from '../../../stages/interference/diagnostics.stage.js';
import config from '../../../stages/interference/interference.config.js';
import inversion from '../../../stages/interference/inversion.stage.js';
import modulation from '../../../stages/interference/modulation.stage.js';
import ppp from '../../../stages/interference/ppp.stage.js';
import realisation from '../../../stages/interference/realisation.stage.js';
import truncation from '../../../stages/interference/truncation.stage.js';
import printed from '../../../stages/scorecard/modulation.stage.js';
import { from } from '../../../stages/shared/tables.js';
import { equation, finding, ifThesis, inThesis, markup, section, sectionColumns, tex } from '../../kit/blocks.js';
import { distributionFigures, inversionFinding, truncationTable } from './distribution.js';
import { mgfFigures, mgfFindings } from './mgf.js';
import { modulationTable } from './modulation.js';
import { countTable, realisationFigure, ripleyFigure } from './realisation.js';

export default defineStage({
  name: 'report/interference',
  description: 'chapter 1: its figures and prose',
  config,
  params: [
    'trials',
    'dim',
    'alpha',
    'density',
    'transmit_probability',
    'modulation',
    'r1',
    'r2',
    'fading',
    'distribution',
    'diagnostics',
  ],
  inputs: { ppp, realisation, diagnostics, analytic, comparison, modulation, printed, truncation, inversion },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const curves = { lines: inputs.analytic, simulated: inputs.comparison };
    return [
      section(
        'chapter-1',
        '1 Aggregate interference',
        markup`<p>How much power reaches a receiver from transmitters scattered at random? The sum has no simple law,
          but its moment generating function (MGF) has a closed form${inThesis(', and the next chapters build on it')}.</p>`,
      ),
      section(
        'field',
        'A Poisson field of interferers',
        markup`<p>Nodes form a Poisson process of density ${tex`\lambda`} in the shell ${tex`R_1 < r < R_2`} of
          ${tex`d`}-dimensional space. Node ${tex`i`} transmits (${tex`q_i = 1`}) with probability ${tex`p`}, sends a symbol
          of power ${tex`b_i`}, and fades by a power gain ${tex`h_i`}. The receiver at the origin collects</p>`,
        equation('1.1')`I = \sum_i q_i\, b_i\, h_i\, r_i^{-\alpha}, \qquad \alpha > d.`,
        markup`<p>Power is in units of what one node delivers from unit distance. Silencing nodes at random leaves a
          Poisson process of density ${tex`p\lambda`}, so only that product matters.</p>`,
        await realisationFigure(inputs.realisation.objects(), params),
        markup`<p>The simulation is only as good as its points, so they are tested first: for their number, and for
          their spacing.</p>`,
        countTable(inputs.diagnostics, params),
        await ripleyFigure(inputs.diagnostics, params),
      ),
      section(
        'mgf',
        'The moment generating function',
        markup`<p>With ${tex`c_d`} the volume of the unit ball, averaging over the nodes gives</p>`,
        equation(
          '1.9',
        )`\mathcal M(s) = \mathbb E\!\left[e^{-sI}\right] = \exp\!\left(-p\lambda\, c_d\, d \int_{R_1}^{R_2} \left(1 - \mathbb E\!\left[e^{-s\,b\,h\,r^{-\alpha}}\right]\right) r^{d-1}\,\mathrm dr\right).`,
        markup`<p>The integral is an incomplete gamma function without fading, and a hypergeometric function with
          Nakagami-${tex`m`} fading, of which Rayleigh fading is the case ${tex`m = 1`}.</p>`,
        await mgfFigures(curves, params),
        finding(mgfFindings(curves)),
      ),
      section(
        'modulation',
        'The effect of the modulation',
        markup`<p>Over all space, with ${tex`\delta = d/\alpha`}, the symbols enter through one factor that scales the density:</p>`,
        equation(
          '1.40',
        )`\mathcal M(s) = \exp\!\left(-K_M\, p\lambda\, c_d\, \Gamma(1-\delta)\, \mathbb E\!\left[h^{\delta}\right] s^{\delta}\right), \qquad K_M = \mathbb E\!\left[b^{\delta}\right].`,
        markup`<p>${tex`K_M`} is at most 1, so symbols of uneven power act as slightly fewer interferers and raise the MGF.</p>`,
        modulationTable(
          ifThesis(inputs.printed) ?? from(inputs.modulation.objects().map((cell) => ({ ...cell, printed: null }))),
        ),
      ),
      section(
        'distribution',
        'The distribution of the interference',
        markup`<p>An MGF of that form belongs to a one-sided stable law. Its tail falls only as ${tex`x^{-\delta}`}, because
          the nearest node can be arbitrarily close, and so it has no mean. For ${tex`\alpha = 4`} in the plane, without
          fading, it is the Lévy law</p>`,
        equation(
          '1.42',
        )`f(x) = \frac{\pi\lambda}{2x^{3/2}} \exp\!\left(-\frac{\pi^3\lambda^2}{4x}\right), \qquad F(x) = \operatorname{erfc}\!\left(\frac{\pi^{3/2}\lambda}{2\sqrt x}\right).`,
        markup`<p>For other exponents the MGF is inverted numerically, by Euler summation${inThesis(' (1.44)')}.</p>`,
        await distributionFigures(curves, inputs.ppp, params),
        inversionFinding(inputs.inversion),
      ),
      section(
        'truncation',
        'Simulating an infinite network',
        markup`<p>The nodes beyond a radius ${tex`R_2`} contribute a mean that is easy to write down, and that gives the
          radius at which a share ${tex`\varepsilon`} is left out:</p>`,
        equation(
          '1.36, 1.39',
        )`\mathbb E\!\left[I_\text{far}\right] = \frac{c_d\, d\, \lambda}{\alpha - d}\, R_2^{\,d-\alpha}, \qquad R_2 > \varepsilon^{-1/(\alpha-d)}.`,
        markup`<p>That radius takes no account of the density, and runs away as ${tex`\alpha`} nears ${tex`d`}. The pdf and CDF
          above are simulated at least that far wherever the nodes within it are few enough. Otherwise a simulation of an
          infinite network draws enough of the nearest nodes and adds the mean of the rest, which works at any density.</p>`,
        truncationTable(inputs.truncation.objects(), params),
      ),
    ];
  },
});
