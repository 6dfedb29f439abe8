import pageScript from 'browser:../browser/main.ts';
import vegaLiteScript from 'verbatim:vega-lite/build/vega-lite.min.js';
import vegaScript from 'verbatim:vega/build/vega.min.js';
import { ON_DARK } from '../charts/theme.js';
import { Html, markup } from '../kit/html.js';
import type { Section } from '../kit/section.js';
import type { Chapter } from './arrange.js';
import { katexStyle } from './katex-style.js';
import pageStyle from './style/page.css';
import contentsStyle from './style/contents.css';
import figureStyle from './style/figures.css';
import liveStyle from './style/live.css';
import tableStyle from './style/tables.css';
import openingStyle from './style/opening.css';
import printStyle from './style/print.css';

/** A chart is drawn once, in the light colours, which a style then swaps. */
function darkChartStyle(): string {
  return Object.entries(ON_DARK)
    .flatMap(([light, dark]) =>
      ['fill', 'stroke'].map((paint) => `.plot [${paint}="${light}"]{${paint}:light-dark(${light},${dark})}`),
    )
    .join('');
}

function script(code: string): Html {
  return new Html(`<script>${code.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>`);
}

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
function withoutDeadLinks({ markup: page }: Html): Html {
  const ids = new Set(Array.from(page.matchAll(/ id="([^"]*)"/g), ([, id]) => id));
  return new Html(page.replace(/<a href="#([^"]*)"/g, (link, id: string) => (ids.has(id) ? link : '<a')));
}

export function renderPage(title: string, header: Html, chapters: readonly Chapter[]): string {
  const styles = [
    katexStyle(),
    pageStyle,
    contentsStyle,
    figureStyle,
    liveStyle,
    tableStyle,
    openingStyle,
    darkChartStyle(),
    printStyle,
  ];
  const main = markup`<main id="top"><header><h1>${title}</h1>${header}</header>${chapters.map(chapterBody)}</main>`;
  const page = markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>${title}</title>
        <style>${new Html(styles.join(''))}</style>
      </head>
      <body>
        <nav aria-label="Contents">
          <a class="skip" href="#top">Skip the contents</a>
          <div class="bar">
            <strong>Contents</strong><button type="button" popovertarget="contents">Contents</button>
            <button type="button" id="theme" hidden>Dark</button>
          </div>
          <ol id="contents" popover>${chapters.map(contentsEntry)}</ol>
        </nav>
        ${withoutDeadLinks(main)}
        ${[vegaScript, vegaLiteScript, pageScript].map(script)}
      </body>
    </html>`;
  return `${page.markup}\n`;
}
