import { column, defineStage } from '../../pipeline/index.js';
import coverage from '../chapters/coverage/chapter.stage.js';
import interference from '../chapters/interference/chapter.stage.js';
import { markup } from '../kit/html.js';
import { renderPage } from './shell.js';

export default defineStage({
  name: 'report/page',
  description: 'the chapters as one HTML file',
  inputs: { interference, coverage },
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  run({ inputs }) {
    const header = markup`<p class="byline">After A. Guidotti, <cite>Spectrum Management and Cognitive Radios</cite>,
      PhD thesis, University of Bologna. Built by spectrumlab.</p>
      <p>Every number on this page is computed from the configs. Figures, tables and equations keep the thesis's numbers;
      lettered ones are additions. Lines are theory, and markers a Monte Carlo simulation that does not use it. Error
      bars span 95 %, and are often smaller than their marker. Under each figure, z is the gap between the two in standard
      errors; a marker that disagrees is ringed.</p>`;
    const chapters = Object.values(inputs).map((chapter) => chapter.objects());
    return [
      {
        path: 'index.html',
        content: renderPage('Spectrum Management and Cognitive Radios, recomputed', header, chapters),
      },
    ];
  },
});
