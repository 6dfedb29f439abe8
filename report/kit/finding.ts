// A topic's result in a sentence or two, for someone who has not read the chapter.
import type { Table } from '../../pipeline/index.js';
import type { Entry } from '../../stages/scorecard/entry.js';
import { markup, toText, type Content, type Html } from './html.js';

const STAND_IN = markup` <span class="origin stand-in">Stand-in data</span>`;
const OWN_DATA = markup` <span class="origin real">This study's data, not the thesis's</span>`;

export interface Finding {
  /** The id of the chapter. */
  anchor: string;
  title: string;
  /** A sentence is there only if this run's results bear it out. */
  sentences: Content[];
  /** Left out where the finding rests on no data. */
  isStandIn?: boolean;
}

/** A chapter's lines of the scorecard. */
export type Scores = Pick<Table<Entry>, 'objects'>;

export function scoreOf(scores: Scores, id: string): Entry | undefined {
  return scores.objects().find((entry) => entry.id === id && entry.verdict !== 'not tested');
}

export function allHold(scores: Scores, ...ids: string[]): boolean {
  return ids.every((id) => scoreOf(scores, id)?.verdict === 'reproduced');
}

export function findingList(findings: readonly Finding[]): Html {
  const items = findings.map(({ anchor, title, sentences, isStandIn }) => {
    const text = sentences.some(Boolean)
      ? sentences.map((sentence) => markup`${sentence} `)
      : "These configs depart from the thesis's case: see the chapter.";
    const label = isStandIn !== undefined && (isStandIn ? STAND_IN : OWN_DATA);
    return markup`<li><div><a href="#${anchor}">${title}</a>${label}</div> ${text}</li>`;
  });
  return markup`<ul class="findings">${items}</ul>`;
}

/** A line of plain text for each finding of the `findingList` within `html`. */
export function findingLines(html: string): string[] {
  const items = html.matchAll(/<li><div><a [^>]*>(.*?)<\/a>(.*?)<\/div>(.*?)<\/li>/g);
  return Array.from(items, ([, title, label, text]) => {
    return `${toText(title!)}: ${toText(text!)}${label ? ` (${toText(label)})` : ''}`;
  });
}
