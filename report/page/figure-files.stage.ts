import { defineStage } from '../../pipeline/index.js';
import { sectionColumns } from '../kit/section.js';
import { fileColumns, filesOf, MAP_CHAPTERS } from './files.js';

export default defineStage({
  name: 'report/figure-files',
  description: "each figure's CSV, SVG and Vega-Lite spec, as files beside the page",
  gathers: sectionColumns,
  columns: fileColumns,
  publish: 'report',
  run: ({ inputs }) =>
    Object.entries(inputs).flatMap(([name, chapter]) =>
      MAP_CHAPTERS.includes(name) ? [] : filesOf(chapter.objects()),
    ),
});
