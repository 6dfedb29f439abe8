// Under each figure: its files, its text description, and what made it.
import type { UpstreamGraph } from '../../pipeline/index.js';
import { FIGURE_FORMATS } from '../charts/exports.js';
import type { Drawing } from '../kit/figure.js';
import { jsonScript, markup, type Html } from '../kit/html.js';
import { valueText, withUpstream } from './graph.js';

const isSeed = (key: string): boolean => key.endsWith('.seed');

/** `stages` are those whose tables the figure draws. */
export function citation(
  { id, number, spec, description }: Drawing,
  stages: readonly string[],
  graph: UpstreamGraph,
): Html {
  const upstream = withUpstream(graph, stages);
  const keys = [...new Set(upstream.flatMap(({ params }) => params))].sort();
  const codes = (texts: readonly string[]): Html[] => texts.map((text) => markup` <code>${text}</code>`);
  const settings = (names: readonly string[]): Html[] =>
    codes(names.map((key) => `${key}=${valueText(graph.params[key]!.value)}`));
  const earlier = upstream.map(({ name }) => name).filter((name) => !stages.includes(name));
  const links = Object.entries(FIGURE_FORMATS).map(
    ([format, { label }]) =>
      markup`<a href="figures/${id}.${format}" download data-format="${format}" aria-label="${label} of Figure ${number}">${label}</a>`,
  );
  return markup`<div class="citation"><details><summary>Description and provenance</summary><dl>
      <dt>In words</dt><dd id="${id}-text">${description}</dd>
      <dt>Stages</dt><dd>${stages.length === 0 ? 'None: it is a drawing.' : codes(stages)}${earlier.length > 0 && markup`, after${codes(earlier)}`}</dd>
      <dt>Seed</dt><dd>${keys.some(isSeed) ? settings(keys.filter(isSeed)) : 'None: nothing in it is random.'}</dd>
      ${!keys.every(isSeed) && markup`<dt>Parameters</dt><dd>${settings(keys.filter((key) => !isSeed(key)))}</dd>`}
    </dl></details><span class="downloads">${links}</span></div>${jsonScript(`${id}-spec`, spec)}`;
}
