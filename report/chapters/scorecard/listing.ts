import type { OutputOf, Table } from '../../../pipeline/index.js';
import { VERDICTS, type Verdict } from '../../../stages/scorecard/entry.js';
import type summary from '../../../stages/scorecard/summary.stage.js';
import { having, partition } from '../../../stages/shared/tables.js';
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

export function tally(entries: Table<Entry>): Html {
  const tiles = VERDICTS.map((verdict) => {
    const count = entries.filter(having({ verdict })).numRows();
    const tile = markup`<li class="${slug(verdict)}"><a href="#score-${slug(verdict)}"><strong>${count}</strong> ${HEADINGS[verdict]}</a></li>`;
    return count > 0 && tile;
  });
  return markup`<ul class="tally">${tiles}</ul>`;
}

function describeCause(cause: string, above: Entry | undefined): string {
  if (cause === 'unknown') return 'Cause unknown.';
  return cause === above?.cause ? 'As above.' : cause;
}

function gridOf(table: Table<Entry>): Html {
  const rows = table
    .objects()
    .map(({ anchor, shown_in, item, printed, ours, cause }, index, entries) => [
      markup`<a href="#${anchor}">${shown_in}</a>`,
      markup`${item}${cause && markup`<small>${describeCause(cause, entries[index - 1])}</small>`}`,
      printed,
      ours,
    ]);
  return grid({ header: ['See', 'Value or claim', 'Thesis', 'Ours'], rows, textColumns: 4 });
}

function listing(verdict: Verdict, entries: Table<Entry>): Html {
  const long = partition(entries, 'anchor').filter((cells) => cells.numRows() > MAX_CELLS_IN_LINE);
  const rest = long.reduce((left, cells) => left.antijoin(cells, 'anchor'), entries);
  const folded = long.map(
    (cells) =>
      markup`<details><summary>${cells.numRows()} of ${cells.array('shown_in')[0]}</summary>${gridOf(cells)}</details>`,
  );
  // A link to what is inside unfolds it.
  return markup`<details><summary>${HEADINGS[verdict]} (${entries.numRows()})</summary>
    <div id="score-${slug(verdict)}">${rest.numRows() > 0 && gridOf(rest)}${folded}</div></details>`;
}

export function listings(entries: Table<Entry>): Html[] {
  return VERDICTS.filter((verdict) => entries.array('verdict').includes(verdict)).map((verdict) =>
    listing(verdict, entries.filter(having({ verdict }))),
  );
}
