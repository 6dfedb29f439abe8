import { column, type RowOf } from '../../pipeline/index.js';
import { FIGURE_FORMATS, figureFile, type FigureFormat } from '../charts/exports.js';
import type { Section } from '../kit/section.js';
import { drawingsIn, svgIn } from './drawings.js';

export const fileColumns = { path: column.text(), content: column.text() };

/** Their CSVs are most of the work, so `report/map-files` makes them, and a change to another chapter does not. */
export const MAP_CHAPTERS = ['report/bands', 'report/census', 'report/hidden-node'];

export function filesOf(sections: readonly Section[]): RowOf<typeof fileColumns>[] {
  return sections.flatMap((section) =>
    drawingsIn(section).flatMap(({ id, spec }) =>
      (Object.keys(FIGURE_FORMATS) as FigureFormat[]).map((format) => ({
        path: `figures/${id}.${format}`,
        content: figureFile(format, spec, svgIn(section, id)),
      })),
    ),
  );
}
