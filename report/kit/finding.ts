// A topic's result in a sentence or two, for someone who has not read the chapter.
import type { Table } from '../../pipeline/index.js';
import type { Entry } from '../../stages/scorecard/entry.js';
import { markup, toText, type Content, type Html } from './html.js';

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

function textOf({ sentences }: Finding): Html {
  return sentences.some(Boolean)
    ? markup`${sentences.map((sentence) => markup`${sentence} `)}`
    : markup`These configs depart from the thesis's case: see the chapter.`;
}

const dataLabel = (isStandIn: boolean): string => (isStandIn ? 'Stand-in data' : "This study's data, not the thesis's");

export function findingList(findings: readonly Finding[]): Html {
  const items = findings.map((finding) => {
    const { anchor, title, isStandIn } = finding;
    const label =
      isStandIn !== undefined &&
      markup` <span class="origin ${isStandIn ? 'stand-in' : 'real'}">${dataLabel(isStandIn)}</span>`;
    return markup`<li><div><a href="#${anchor}">${title}</a>${label}</div> ${textOf(finding)}</li>`;
  });
  return markup`<ul class="findings">${items}</ul>`;
}

/** As plain text, for a terminal. */
export function findingLine(finding: Finding): string {
  const { title, isStandIn } = finding;
  return `${title}: ${toText(textOf(finding).markup)}${isStandIn === undefined ? '' : ` (${dataLabel(isStandIn)})`}`;
}
