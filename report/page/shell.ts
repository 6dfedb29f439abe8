import type { Section } from '../kit/blocks.js';
import { Html, markup } from '../kit/html.js';
import { katexStyle } from './katex-style.js';
import pageStyle from './page.css';

/** A chapter's opening, then its sections. */
export type Chapter = readonly Section[];

function contentsEntry([opening, ...sections]: Chapter): Html {
  const link = ({ id, title }: Section): Html => markup`<a href="#${id}">${title}</a>`;
  const nested = sections.length > 0 && markup`<ol>${sections.map((item) => markup`<li>${link(item)}</li>`)}</ol>`;
  return markup`<li>${link(opening!)}${nested}</li>`;
}

function chapterBody([opening, ...sections]: Chapter): Html {
  return markup`<section id="${opening!.id}"><h2>${opening!.title}</h2>${new Html(opening!.html)}
    ${sections.map(({ id, title, html }) => markup`<section id="${id}"><h3>${title}</h3>${new Html(html)}</section>`)}
  </section>`;
}

/** A config can leave out the figure that a line of the scorecard points to. */
function withoutDeadLinks(page: string): string {
  const ids = new Set(Array.from(page.matchAll(/ id="([^"]*)"/g), ([, id]) => id));
  return page.replace(/<a href="#([^"]*)"/g, (link, id: string) => (ids.has(id) ? link : '<a'));
}

export function renderPage(title: string, header: Html, chapters: readonly Chapter[]): string {
  const page = markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>${title}</title>
        <style>${new Html(katexStyle() + pageStyle)}</style>
      </head>
      <body>
        <nav aria-label="Contents"><strong>Contents</strong><ol>${chapters.map(contentsEntry)}</ol></nav>
        <main><header><h1>${title}</h1>${header}</header>${chapters.map(chapterBody)}</main>
      </body>
    </html>`;
  return `${withoutDeadLinks(page.markup)}\n`;
}
