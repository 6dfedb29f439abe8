import { column, defineStage } from '../../pipeline/index.js';
import asep from '../chapters/asep/chapter.stage.js';
import bands from '../chapters/bands/chapter.stage.js';
import coexistence from '../chapters/coexistence/chapter.stage.js';
import coverage from '../chapters/coverage/chapter.stage.js';
import interference from '../chapters/interference/chapter.stage.js';
import rate from '../chapters/rate/chapter.stage.js';
import sensing from '../chapters/sensing/chapter.stage.js';
import type { Drawing } from '../kit/figure.js';

const FIGURE_VERSION = 1;

export default defineStage({
  name: 'report/figures',
  description: "each figure's Vega-Lite spec, kept with the results so that a diff can draw it",
  inputs: { interference, coverage, rate, asep, coexistence, bands, sensing },
  columns: { path: column.text(), content: column.text() },
  publish: 'result-files',
  run: ({ inputs }) =>
    Object.values(inputs)
      .flatMap((chapter) => chapter.objects())
      .flatMap(({ drawings }) => JSON.parse(drawings) as Drawing[])
      .map(({ id, number, title, spec }) => ({
        path: `figures/${id}.json`,
        content: `${JSON.stringify({ version: FIGURE_VERSION, id, number, title, spec })}\n`,
      })),
});
