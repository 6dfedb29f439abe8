import { column, defineStage } from '../../pipeline/index.js';
import { FIGURE_FORMATS, figureFile, type FigureFormat } from '../charts/exports.js';
import { sectionColumns, type Section } from '../kit/section.js';

/** A figure's chart as it was drawn. Text within it is escaped, so the first end tag is its own. */
function svgIn({ html }: Section, figureId: string): string {
  const start = html.indexOf('<svg', html.indexOf(`<figure id="${figureId}"`));
  return html.slice(start, html.indexOf('</svg>', start) + '</svg>'.length);
}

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
