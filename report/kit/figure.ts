import type { TopLevelSpec } from 'vega-lite';
import { describeChart } from '../charts/describe.js';
import { renderSvg } from '../charts/svg.js';
import { WARNING } from '../charts/theme.js';
import { chartBox } from './chart-box.js';
import type { DataOrigin } from './drawing.js';
import { Html, markup, type Content } from './html.js';
import { originNote } from './origin.js';

export type { DataOrigin, Drawing } from './drawing.js';

const SPEC_DIGITS = 6;

interface Figure extends DataOrigin {
  number: string;
  /** What it shows, in a phrase. */
  title: string;
  /** The parameters, and how to read it. */
  caption: Content;
  spec: TopLevelSpec;
  /** How well simulation and theory agree. */
  note?: Content;
  /** The stages whose tables it draws. By default, all that its chapter reads. */
  stages?: readonly string[];
}

/** The label is part of the chart, so that it stays on a copy. */
function labelled(spec: TopLevelSpec, standIn: string): TopLevelSpec {
  const own = typeof spec.title === 'object' && 'text' in spec.title ? spec.title.text : spec.title;
  const text = `Stand-in data: ${standIn}`;
  return {
    ...spec,
    title: { text, subtitle: (own ?? '') as string, color: WARNING, anchor: 'start', frame: 'bounds', offset: 6 },
  };
}

function rounded(spec: TopLevelSpec): TopLevelSpec {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(SPEC_DIGITS)) : value;
  return JSON.parse(JSON.stringify(spec, round)) as TopLevelSpec;
}

export async function figure({ number, title, caption, note, stages, ...drawn }: Figure): Promise<Html> {
  // The number names files too.
  if (!/^\w[\w.-]*$/.test(number))
    throw new Error(`Number a figure in letters, digits and dots, as 8.1, not \`${number}\`.`);
  const id = `figure-${number}`;
  const spec = rounded(drawn.standIn ? labelled(drawn.spec, drawn.standIn) : drawn.spec);
  const origin =
    drawn.standIn || drawn.realData
      ? originNote(drawn)
      : markup` <span class="origin">Model only: no outside data</span>`;
  // The page replaces the comment with what only it knows: the stages and parameters upstream.
  const html = markup`<figure id="${id}">
    ${chartBox(await renderSvg(id, spec), title, `${id}-text`)}
    <figcaption><a href="#${id}">Figure ${number}</a> <strong>${title}.</strong> ${caption}${origin}${note}<!--${id}--></figcaption>
  </figure>`;
  const { standIn, realData } = drawn;
  return new Html(html.markup, [
    { id, number, title, spec, description: describeChart(spec), stages, standIn, realData },
  ]);
}
