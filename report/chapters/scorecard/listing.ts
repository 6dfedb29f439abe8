import type { OutputOf } from '../../../pipeline/index.js';
import { VERDICTS, type Verdict } from '../../../stages/scorecard/entry.js';
import type summary from '../../../stages/scorecard/summary.stage.js';
import { groupBy, where } from '../../../stages/shared/rows.js';
import { markup, type Html } from '../../kit/html.js';
import { grid } from '../../kit/table.js';

export type Entry = OutputOf<typeof summary>;

/** More cells of one table than this are folded away, so that they do not bury the rest. */
const MAX_CELLS_IN_LINE = 8;

const HEADINGS: Record<Verdict, string> = {
  reproduced: 'Reproduced',
  differs: 'Differ',
  misprint: 'Misprints',
  'needs the original data': 'Need the original data',
  'not tested': 'Not tested by these configs',
};

const slug = (verdict: Verdict): string => verdict.replaceAll(' ', '-');

function nameOf(anchor: string): string {
  const [, kind, number] = /^(figure|table)-(.*)$/.exec(anchor) ?? [];
  return kind ? `${kind === 'figure' ? 'Figure' : 'Table'} ${number}` : 'Errata';
}

export function tally(entries: readonly Entry[]): Html {
  const tiles = VERDICTS.map((verdict) => {
    const count = where(entries, { verdict }).length;
    const tile = markup`<li class="${slug(verdict)}"><a href="#score-${slug(verdict)}"><strong>${count}</strong> ${HEADINGS[verdict]}</a></li>`;
    return count > 0 && tile;
  });
  return markup`<ul class="tally">${tiles}</ul>`;
}

function describeCause(cause: string, above: Entry | undefined): string {
  if (cause === 'unknown') return 'Cause unknown.';
  return cause === above?.cause ? 'As above.' : cause;
}

function gridOf(entries: readonly Entry[]): Html {
  const rows = entries.map(({ anchor, item, printed, ours, cause }, index) => [
    markup`<a href="#${anchor}">${nameOf(anchor)}</a>`,
    markup`${item}${cause && markup`<small>${describeCause(cause, entries[index - 1])}</small>`}`,
    printed,
    ours,
  ]);
  return grid({ header: ['See', 'Value or claim', 'Thesis', 'Ours'], rows, textColumns: 4 });
}

function listing(verdict: Verdict, entries: readonly Entry[]): Html {
  const tables = groupBy(entries, ['anchor']).filter(
    (group) => group.length > MAX_CELLS_IN_LINE && group[0]!.anchor.startsWith('table'),
  );
  const rest = entries.filter((entry) => !tables.some((cells) => cells.includes(entry)));
  const folded = tables.map(
    (cells) =>
      markup`<details><summary>${cells.length} of ${nameOf(cells[0]!.anchor)}</summary>${gridOf(cells)}</details>`,
  );
  // A link to what is inside unfolds it.
  return markup`<details><summary>${HEADINGS[verdict]} (${entries.length})</summary>
    <div id="score-${slug(verdict)}">${rest.length > 0 && gridOf(rest)}${folded}</div></details>`;
}

export function listings(entries: readonly Entry[]): Html[] {
  return VERDICTS.filter((verdict) => entries.some((entry) => entry.verdict === verdict)).map((verdict) =>
    listing(verdict, where(entries, { verdict })),
  );
}
