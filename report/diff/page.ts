// A diff as one HTML file, with no script and nothing to fetch.
import type { Line, Outline, OutlineSection } from '../../pipeline/index.js';
import { Html, markup } from '../kit/html.js';
import style from './diff.css';
import { compareFigure, type FigureVersions } from './figures.js';

function inline(line: Line): Html {
  return markup`${line.map((piece) =>
    typeof piece === 'string'
      ? piece
      : 'code' in piece
        ? markup`<code>${piece.code}</code>`
        : markup`<strong>${piece.strong}</strong>`,
  )}`;
}

function sectionOf({ title, isFolded, header, rows, note }: OutlineSection): Html {
  const body = header
    ? markup`<div class="scroll" tabindex="0"><table>
        <thead><tr>${header.map((name) => markup`<th>${name}</th>`)}</tr></thead>
        <tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${inline(cell)}</td>`)}</tr>`)}</tbody>
      </table></div>`
    : markup`<ul>${rows.flat().map((item) => markup`<li>${inline(item)}</li>`)}</ul>`;
  const noted = markup`${body}${note && markup`<p class="note">${note}</p>`}`;
  return isFolded
    ? markup`<details><summary>${inline(title)}</summary>${noted}</details>`
    : markup`<h2>${inline(title)}</h2>${noted}`;
}

export async function renderDiffPage(
  { headline, summary, sections, footer }: Outline,
  figures: readonly FigureVersions[],
): Promise<string> {
  const drawn: Html[] = [];
  for (const [index, figure] of figures.entries()) drawn.push(await compareFigure(figure, index));
  const details = sections.filter(({ isFolded }) => isFolded);
  const page = markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>${headline}</title>
        <style>${new Html(style)}</style>
      </head>
      <body><main>
        <h1>${headline}</h1>
        <p>${summary}</p>
        <p class="note">${inline(footer)}</p>
        ${sections.filter(({ isFolded }) => !isFolded).map(sectionOf)}
        ${drawn}
        ${details.length > 0 && markup`<h2>Details</h2>${details.map(sectionOf)}`}
      </main></body>
    </html>`;
  return `${page.markup}\n`;
}
