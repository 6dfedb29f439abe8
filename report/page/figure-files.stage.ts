import { column, defineStage } from '../../pipeline/index.js';
import { FIGURE_FORMATS, figureFile, type FigureFormat } from '../charts/exports.js';
import { sectionColumns, type Section } from '../kit/section.js';
import { svgIn } from './drawings.js';

function filesOf(section: Section): { path: string; content: string }[] {
  return section.drawings.flatMap(({ id, spec }) =>
    (Object.keys(FIGURE_FORMATS) as FigureFormat[]).map((format) => ({
      path: `figures/${id}.${format}`,
      content: figureFile(format, spec, svgIn(section, id)),
    })),
  );
}

export default defineStage({
  name: 'report/files',
  description: "the CSV, SVG and Vega-Lite spec of a chapter's figures, as files beside the page",
  gathers: sectionColumns,
  separately: true,
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  run: ({ inputs }) => Object.values(inputs).flatMap((chapter) => chapter.objects().flatMap(filesOf)),
});
