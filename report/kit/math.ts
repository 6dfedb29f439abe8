import katex from 'katex';
import { Html, markup } from './html.js';

export function typeset(source: string, displayMode = false): Html {
  return new Html(katex.renderToString(source, { displayMode, throwOnError: true }));
}

/** Inline mathematics. Backslashes need no doubling. */
export function tex(source: TemplateStringsArray): Html {
  return typeset(source.raw.join(''));
}

/** A displayed equation, with its number in the thesis if it has one. */
export function equation(number?: string): (source: TemplateStringsArray) => Html {
  return (source) => markup`<div class="equation">
    <div>${typeset(source.raw.join(''), true)}</div>${number && markup`<span>(${number})</span>`}
  </div>`;
}
