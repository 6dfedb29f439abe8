import { column, defineStage } from '../../pipeline/index.js';
import { FIGURE_FORMATS, figureFile, type FigureFormat } from '../charts/exports.js';
import { sectionColumns } from '../kit/section.js';
import { drawingsIn, svgIn } from './drawings.js';

export default defineStage({
  name: 'report/figure-files',
  description: "each figure's CSV, SVG and Vega-Lite spec, as files beside the page",
  gathers: sectionColumns,
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  run: ({ inputs }) =>
    Object.values(inputs)
      .flatMap((chapter) => chapter.objects())
      .flatMap((section) =>
        drawingsIn(section).flatMap(({ id, spec }) =>
          (Object.keys(FIGURE_FORMATS) as FigureFormat[]).map((format) => ({
            path: `figures/${id}.${format}`,
            content: figureFile(format, spec, svgIn(section, id)),
          })),
        ),
      ),
});
