import type { TopLevelSpec } from 'vega-lite';
import type { SpecNode } from '../charts/layers.js';
import { renderSvg } from '../charts/svg.js';
import { markup, type Html } from '../kit/html.js';
import { overlay } from './overlay.js';

/** A figure's spec in each revision that has it. */
export interface FigureVersions {
  number: string;
  title: string;
  before?: object;
  after?: object;
}

/** A spec comes from someone's commit, and drawing it must read no file and call no server. */
function reachesOut(value: unknown, key = ''): boolean {
  if (typeof value === 'object' && value !== null)
    return Object.entries(value).some(([name, item]) => reachesOut(item, name));
  return key === 'url' && typeof value === 'string' && !value.startsWith('data:');
}

async function draw(id: string, spec: object): Promise<Html> {
  if (reachesOut(spec)) throw new Error('it takes data from a URL');
  return markup`<div class="chart">${await renderSvg(id, spec as TopLevelSpec)}</div>`;
}

async function side(id: string, name: string, spec: object | undefined): Promise<Html> {
  const chart =
    spec && (await draw(`${id}-${name}`, spec).catch((error: Error) => markup`<p>Not drawn: ${error.message}.</p>`));
  return markup`<div><p class="key">${name}</p>${chart ?? markup`<p>No such figure.</p>`}</div>`;
}

async function overlaid(id: string, before?: SpecNode, after?: SpecNode): Promise<Html | undefined> {
  try {
    const spec = before && after && overlay(before, after);
    return spec && (await draw(id, spec));
  } catch {
    // Side by side, a spec that is at fault says so.
    return undefined;
  }
}

/** A chart over its earlier self where that can be read; maps and the rest side by side. */
export async function compareFigure({ number, title, before, after }: FigureVersions, index: number): Promise<Html> {
  const id = `chart${index}`;
  const both = await overlaid(id, before, after);
  const sides = markup`<div class="sides">${await side(id, 'Before', before)}${await side(id, 'After', after)}</div>`;
  const body = both
    ? markup`<p class="key"><span></span> Before is the grey band; after lies on it, in colour.</p>${both}
        <details><summary>Side by side</summary>${sides}</details>`
    : sides;
  return markup`<figure id="figure-${number}" class="${both ? 'overlay' : 'pair'}">
    <figcaption><strong>Figure ${number}.</strong> ${title}</figcaption>${body}
  </figure>`;
}
