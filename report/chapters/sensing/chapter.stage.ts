import { defineStage } from '../../../pipeline/index.js';
import analytic from '../../../stages/sensing/analytic.stage.js';
import comparison from '../../../stages/sensing/comparison.stage.js';
import { curveParams } from '../../../stages/sensing/curves.js';
import map from '../../../stages/sensing/map.stage.js';
import reach from '../../../stages/sensing/reach.stage.js';
import config from '../../../stages/sensing/sensing.config.js';
import { section, sectionColumns } from '../../kit/blocks.js';
import { markup } from '../../kit/html.js';
import { equation, tex } from '../../kit/math.js';
import { geometryFigure, patternFigure } from './geometry.js';
import { mapFigure, reachTable } from './map.js';
import { angleFigure, fusionFigure, fusionFindings } from './roc.js';

export default defineStage({
  name: 'report/sensing',
  description: 'chapter 7: its figures and prose',
  config,
  params: [...curveParams, 'target'],
  inputs: { analytic, comparison, map, reach },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const results = { lines: inputs.analytic.objects(), simulated: inputs.comparison.objects(), setup: params };
    const windows = inputs.reach.objects();
    return [
      section(
        'chapter-7',
        '7 Sensing in three dimensions',
        markup`<p>Can a satellite ground station tell whether a terrestrial channel is free, through a dish that points at the sky?</p>
          <p>The thesis proposes terminals that join a satellite to an IEEE 802.22 or ultra-wideband network. The terrestrial
          links and the satellite uplink borrow spectrum: they sense it, choose a channel and retune. The downlink covers too
          wide an area to do so, and keeps a fixed band. That architecture (sections 7.1 to 7.3) has no numerical model; its
          sensing has one.</p>`,
      ),
      section(
        'dish',
        'The dish',
        await geometryFigure(),
        equation(
          '7.3',
        )`G(\phi) = \begin{cases} G_0 - 25 \log_{10} \phi & 1^\circ \le \phi < 48^\circ \\ -10 & 48^\circ \le \phi \le 180^\circ \end{cases} \quad \text{dBi}`,
        params.peak_gain_dbi !== 32 &&
          markup`<p>The 48° is where the two parts meet for the thesis's ${tex`G_0`} of 32 dBi. For another gain it moves with them.</p>`,
        await patternFigure(params),
      ),
      section(
        'detector',
        'The energy detector',
        markup`<p>The station adds the energy of ${tex`N`} complex samples and reports a user from a threshold ${tex`\mu`} on
          (7.2), in units of the noise power. Twice that energy is chi-square with ${tex`2N`} degrees of freedom: central for noise alone, and
          non-central with a constant-envelope signal of SNR ${tex`\gamma`} per sample.</p>`,
        equation()`P_\text{fa} = \mathbb P\!\left(\chi^2_{2N} \ge 2\mu\right), \qquad P_\text{md} = \mathbb P\!\left(\chi^2_{2N}(2N\gamma) < 2\mu\right).`,
        await angleFigure(results),
      ),
      section(
        'elevations',
        'Both elevations at once',
        markup`<p>Only the difference of the two elevations matters, so the station hears best along the diagonal.</p>`,
        await mapFigure(inputs.map.objects(), windows[0]!, params.target),
        reachTable(windows, params.target),
      ),
      section(
        'cooperation',
        'Cooperation',
        markup`<p>Section 7.3.1 lets a base station fuse the decisions of ${tex`n`} sensors. It declares a user when at least
          ${tex`k`} report one: ${tex`k = 1`} is the OR rule and ${tex`k = n`} the AND rule. Here the sensors have independent noise and
          fading, and their reports arrive intact.</p>`,
        equation()`Q_\text{md} = \sum_{j=0}^{k-1} \binom nj \left(1 - P_\text{md}\right)^j P_\text{md}^{\,n-j}.`,
        await fusionFigure(results),
        fusionFindings(results, params.target.false_alarm),
      ),
    ];
  },
});
