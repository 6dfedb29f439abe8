// The pieces that a chapter is made of.
import type { TopLevelSpec } from 'vega-lite';
import { column } from '../../pipeline/index.js';
import { renderSvg } from '../charts/svg.js';
import { Html, markup, toMarkup, type Content } from './html.js';

/** A chapter stage gives one row for its opening and one for each section. */
export const sectionColumns = { id: column.text(), title: column.text(), html: column.text() };

export interface Section {
  id: string;
  title: string;
  html: string;
}

export function section(id: string, title: string, ...content: Content[]): Section {
  return { id, title, html: toMarkup(content) };
}

/**
 * Figures and tables keep the thesis's numbers. Ours take letters, as in 1.A, and one that a longer config adds
 * beside a figure of the thesis takes its number and a suffix, as in 1.3b.
 */
export function siblingNumber(number: string, index: number): string {
  return index === 0 ? number : number + String.fromCharCode(97 + index);
}

/** Keeps "α = 4" and "10 dB" on one line. */
function unbroken(caption: Content): Html {
  const text = toMarkup(caption).replace(/\s+/g, ' ');
  return new Html(text.replace(/ = | dB/g, (match) => match.replaceAll(' ', '\u00a0')));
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
    <figcaption><a href="#${id}">Figure ${number}</a> <strong>${title}.</strong> ${unbroken(caption)}${note}</figcaption>
  </figure>`;
}

interface TableBlock {
  number: string;
  title: string;
  caption: Content;
  header: Content[];
  rows: Content[][];
  /** How many columns on the left hold words. The rest are set as numbers. */
  textColumns?: number;
}

export function table({ number, title, caption, header, rows, textColumns = 1 }: TableBlock): Html {
  const id = `table-${number}`;
  const kind = (index: number): string => (index < textColumns ? 'words' : 'number');
  return markup`<figure id="${id}">
    <figcaption><a href="#${id}">Table ${number}</a> <strong>${title}.</strong> ${unbroken(caption)}</figcaption>
    <div class="scroll"><table>
      <thead><tr>${header.map((cell, i) => markup`<th scope="col" class="${kind(i)}">${cell}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => markup`<tr>${row.map((cell, i) => markup`<td class="${kind(i)}">${cell}</td>`)}</tr>`)}</tbody>
    </table></div>
  </figure>`;
}
