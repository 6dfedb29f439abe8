// The pieces that a chapter is made of.
import type { TopLevelSpec } from 'vega-lite';
import { column } from '../../pipeline/index.js';
import { renderSvg } from '../charts/svg.js';
import { markup, toMarkup, type Content, type Html } from './html.js';

/** A chapter stage gives one row for its opening and one for each section. */
export const sectionColumns = { id: column.text(), title: column.text(), html: column.text() };

export interface Section {
  id: string;
  title: string;
  html: string;
}

export function section(id: string, title: string, ...content: Content[]): Section {
  // No-break spaces keep "α = 4" and "10 dB" on one line.
  const html = toMarkup(content)
    .replace(/\s+/g, ' ')
    .replace(/ = | dB/g, (match) => match.replaceAll(' ', '\u00a0'));
  return { id, title, html };
}

/**
 * Figures and tables keep the thesis's numbers. Ours take letters, as in 1.A, and one that a longer config adds
 * beside a figure of the thesis takes its number and a suffix, as in 1.3b.
 */
export function siblingNumber(number: string, index: number): string {
  return index === 0 ? number : number + String.fromCharCode(97 + index);
}

interface Figure {
  number: string;
  /** What it shows, in a phrase. Also the chart's text alternative. */
  title: string;
  /** The parameters, and how to read it. */
  caption: Content;
  spec: TopLevelSpec;
  /** How well simulation and theory agree. */
  note?: Content;
}

export async function figure({ number, title, caption, spec, note }: Figure): Promise<Html> {
  const id = `figure-${number}`;
  return markup`<figure id="${id}">
    <div class="chart" role="img" aria-label="${title}">${await renderSvg(id, spec)}</div>
    <figcaption><a href="#${id}">Figure ${number}</a> <strong>${title}.</strong> ${caption}${note}</figcaption>
  </figure>`;
}

interface TableBlock {
  number: string;
  title: string;
  caption: Content;
  header: Content[];
  rows: Content[][];
  /** An id for each row, for links to land on. */
  rowIds?: string[];
  /** How many columns on the left hold words. The rest are set as numbers. */
  textColumns?: number;
}

/** The bare table, without number or caption. */
export function grid({
  header,
  rows,
  rowIds,
  textColumns = 1,
}: Omit<TableBlock, 'number' | 'title' | 'caption'>): Html {
  const kind = (index: number): string => (index < textColumns ? 'words' : 'number');
  const body = rows.map((row, index) => {
    const cells = row.map((cell, i) => markup`<td class="${kind(i)}">${cell}</td>`);
    return markup`<tr${rowIds && markup` id="${rowIds[index]}"`}>${cells}</tr>`;
  });
  return markup`<div class="scroll"><table>
    <thead><tr>${header.map((cell, i) => markup`<th scope="col" class="${kind(i)}">${cell}</th>`)}</tr></thead>
    <tbody>${body}</tbody>
  </table></div>`;
}

export function table({ number, title, caption, ...content }: TableBlock): Html {
  const id = `table-${number}`;
  return markup`<figure id="${id}">
    <figcaption><a href="#${id}">Table ${number}</a> <strong>${title}.</strong> ${caption}</figcaption>
    ${grid(content)}
  </figure>`;
}
