import { column, defineStage } from '../../pipeline/index.js';
import asep from '../chapters/asep/chapter.stage.js';
import bands from '../chapters/bands/chapter.stage.js';
import census from '../chapters/census/chapter.stage.js';
import coexistence from '../chapters/coexistence/chapter.stage.js';
import coverage from '../chapters/coverage/chapter.stage.js';
import errata from '../chapters/errata/chapter.stage.js';
import interference from '../chapters/interference/chapter.stage.js';
import rate from '../chapters/rate/chapter.stage.js';
import scorecard from '../chapters/scorecard/chapter.stage.js';
import sensing from '../chapters/sensing/chapter.stage.js';
import { markup } from '../kit/html.js';
import { renderPage } from './shell.js';

export default defineStage({
  name: 'report/page',
  description: 'the chapters as one HTML file',
  inputs: { scorecard, interference, coverage, rate, asep, coexistence, bands, census, sensing, errata },
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  run({ inputs }) {
    const header = markup`<p class="byline">After A. Guidotti, <cite>Spectrum Management and Cognitive Radios</cite>,
      PhD thesis, University of Bologna. Every number here is computed by spectrumlab from its configs.</p>`;
    const chapters = Object.values(inputs).map((chapter) => chapter.objects());
    return [
      {
        path: 'index.html',
        content: renderPage('Spectrum Management and Cognitive Radios, recomputed', header, chapters),
      },
    ];
  },
});
