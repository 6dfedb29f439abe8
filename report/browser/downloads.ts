import type { TopLevelSpec } from 'vega-lite';
import { FIGURE_FORMATS, figureFile, type FigureFormat } from '../charts/exports.js';
import { all } from './dom.js';

/** The links lead to the folder beside the page. This makes the same files from the page, which may travel alone. */
export function offerDownloads(figure: HTMLElement, specOf: () => TopLevelSpec): void {
  const asBuilt = figure.querySelector('.plot svg')!;
  for (const link of all<HTMLAnchorElement>('.downloads a', figure)) {
    const format = link.dataset.format as FigureFormat;
    const prepare = (): void => {
      const content = figureFile(format, specOf(), new XMLSerializer().serializeToString(asBuilt));
      link.download = `${figure.id}.${format}`;
      link.href = URL.createObjectURL(new Blob([content], { type: FIGURE_FORMATS[format].type }));
    };
    link.addEventListener('click', prepare, { once: true });
  }
}
