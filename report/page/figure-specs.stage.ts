import { column, defineStage } from '../../pipeline/index.js';
import { sectionColumns } from '../kit/section.js';
import { specText } from './spec-text.js';

const FIGURE_VERSION = 1;

export default defineStage({
  name: 'report/specs',
  description: "the Vega-Lite specs of a chapter's figures, kept with the results so that a diff can draw them",
  gathers: sectionColumns,
  separately: true,
  columns: { path: column.text(), content: column.text(), stages: column.optional(column.json<readonly string[]>()) },
  publish: 'result-files',
  run: ({ inputs }) =>
    Object.values(inputs)
      .flatMap((chapter) => chapter.objects())
      .flatMap(({ drawings }) => drawings)
      .map(({ id, number, title, spec, stages = null }) => ({
        path: `figures/${id}.json`,
        content: specText({ version: FIGURE_VERSION, id, number, title, spec }),
        stages,
      })),
});
