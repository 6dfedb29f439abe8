import type { TopLevelSpec } from 'vega-lite';
import { renderSvg } from '../charts/svg.js';
import { WARNING } from '../charts/theme.js';
import { Html, markup, type Content } from './html.js';

const SPEC_DIGITS = 6;

/** What a figure or table rests on. With neither, it follows from the parameters alone. */
export interface DataOrigin {
  /** What is made up, in a few words: "terrain and transmitters". */
  standIn?: string | false;
  /** What is real, with its credit: "population (GeoNames)". */
  realData?: string | false;
}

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

/** A figure apart from the page, for downloads and diffs. */
export interface Drawing {
  id: string;
  number: string;
  title: string;
  spec: TopLevelSpec;
  stages?: readonly string[];
}

export function originNote({ standIn, realData }: DataOrigin): Html {
  return markup`${standIn && markup` <span class="origin stand-in">Stand-in data: ${standIn}</span>`}${
    realData && markup` <span class="origin real">Real data: ${realData}</span>`
  }`;
}

/** The label is part of the chart, so that it stays on a copy. */
function labelled(spec: TopLevelSpec, standIn: string): TopLevelSpec {
  const own = typeof spec.title === 'object' && 'text' in spec.title ? spec.title.text : spec.title;
  const text = `Stand-in data: ${standIn}`;
  return {
    ...spec,
    title: { text, subtitle: own as string, color: WARNING, anchor: 'start', frame: 'bounds', offset: 6 },
  };
}

function rounded(spec: TopLevelSpec): TopLevelSpec {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(SPEC_DIGITS)) : value;
  return JSON.parse(JSON.stringify(spec, round)) as TopLevelSpec;
}

export async function figure({ number, title, caption, note, stages, ...drawn }: Figure): Promise<Html> {
  const id = `figure-${number}`;
  const spec = rounded(drawn.standIn ? labelled(drawn.spec, drawn.standIn) : drawn.spec);
  const origin =
    drawn.standIn || drawn.realData
      ? originNote(drawn)
      : markup` <span class="origin">Model only: no outside data</span>`;
  const html = markup`<figure id="${id}">
    <div class="chart" role="img" aria-label="${title}">${await renderSvg(id, spec)}</div>
    <figcaption><a href="#${id}">Figure ${number}</a> <strong>${title}.</strong> ${caption}${origin}${note}</figcaption>
  </figure>`;
  return new Html(html.markup, [{ id, number, title, spec, stages }]);
}
