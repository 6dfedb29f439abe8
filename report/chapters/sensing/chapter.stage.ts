// The sections that follow are stages of their own, so that a change draws only the figures that it moves.
import { defineStage } from '../../../pipeline/index.js';
import config from '../../../stages/sensing/sensing.config.js';
import { stationParams } from '../../../stages/sensing/station.js';
import { equation, markup, section, sectionColumns, tex } from '../../kit/blocks.js';
import { geometryFigure, patternFigure } from './geometry.js';

export default defineStage({
  name: 'report/sensing',
  description: 'chapter 7: its opening and the dish',
  config,
  params: stationParams,
  columns: sectionColumns,
  run: async ({ params }) => [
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
  ],
});
