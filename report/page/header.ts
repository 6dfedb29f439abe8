import type { ValuesOf } from '../../pipeline/index.js';
import { markup, type Html } from '../kit/html.js';
import type config from './report.config.js';

export type Front = Pick<ValuesOf<typeof config>, 'title' | 'authors' | 'abstract' | 'chapters'>;

export function titleOf({ title, chapters }: Pick<Front, 'title' | 'chapters'>): string {
  return title ?? (chapters ? 'Report' : 'Spectrum Management and Cognitive Radios, recomputed');
}

/** What stands under the title. */
export function headerOf({ authors, abstract, chapters }: Front): Html {
  const paragraphs = abstract?.trim().split(/\n\s*\n/);
  return markup`${authors && markup`<p class="byline authors">${authors.join(', ')}</p>`}${
    !chapters &&
    markup`<p class="byline">After A. Guidotti's PhD thesis, University of Bologna. Every number is computed by spectrumlab.</p>`
  }${paragraphs && markup`<div class="abstract">${paragraphs.map((text) => markup`<p>${text}</p>`)}</div>`}`;
}
