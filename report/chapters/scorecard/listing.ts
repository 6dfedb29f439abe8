import type { OutputOf, Table } from '../../../pipeline/index.js';
import type cells from '../../../stages/scorecard/cells.stage.js';
import { DEPENDS, VERDICTS, type Verdict } from '../../../stages/scorecard/entry.js';
import type summary from '../../../stages/scorecard/summary.stage.js';
import { having } from '../../../stages/shared/tables.js';
import { folded, grid, markup, type Html } from '../../kit/blocks.js';

export type Entry = OutputOf<typeof summary>;
type Cells = Table<OutputOf<typeof cells>>;

const WORDS: Record<Verdict, [heading: string, meaning: string]> = {
  reproduced: ['Reproduced', 'Our value rounds to the printed one, or the claim holds at every point computed.'],
  close: ['Close', 'Our value is within a stated bound of the printed one. We chose the bounds knowing the results.'],
  [DEPENDS]: [
    'Depend on unstated settings',
    'The result turns on something that our copy does not state, and the printed one lies within the range that plausible settings give.',
  ],
  'needs the original data': [
    'Need the original data',
    'We ran the method on other data, which can neither confirm nor contradict the thesis.',
  ],
  misprint: [
    'Misprints in our copy',
    "The thesis's own formulas or other values show the slip. The errata have the details.",
  ],
  differs: ['Different', "The thesis's own statements lead to another result."],
  'not tested': ['Not tested by these configs', 'With the default configs, every line is tested.'],
};

const slug = (verdict: Verdict): string => verdict.replaceAll(' ', '-');

export function tally(entries: Table<Entry>): Html {
  const tiles = VERDICTS.map((verdict) => {
    const count = entries.filter(having({ verdict })).numRows();
    const tile = markup`<li class="${slug(verdict)}"><a href="#score-${slug(verdict)}"><strong>${count}</strong> ${WORDS[verdict][0]}</a></li>`;
    return count > 0 && tile;
  });
  return markup`<ul class="tally">${tiles}</ul>`;
}

function describeCause(cause: string, above: Entry | undefined): string {
  if (cause === 'unknown') return 'Cause unknown.';
  return cause === above?.cause ? 'As above.' : cause;
}

function cellsOf({ chapter, id }: Entry, all: Cells): Html | false {
  const own = all.filter(having({ chapter, line: id })).objects();
  const rows = own.map(({ item, printed, ours }) => [item, printed, ours]);
  return (
    own.length > 1 &&
    folded(`The ${own.length} values`, grid({ header: ['Value', 'Thesis', 'Ours'], rows, textColumns: 3 }))
  );
}

function listing(verdict: Verdict, entries: Entry[], all: Cells): Html {
  const [heading, meaning] = WORDS[verdict];
  const rows = entries.map((entry, index) => {
    const { anchor, shown_in, item, printed, ours, cause } = entry;
    const values = cellsOf(entry, all);
    return markup`<tr class="line"><td class="words"><a href="#${anchor}">${shown_in}</a></td>
      <td class="words">${item}${cause && markup`<small>${describeCause(cause, entries[index - 1])}</small>`}</td>
      <td class="words">${printed}</td><td class="words">${ours}</td></tr>
      ${values && markup`<tr class="continued"><td></td><td class="words" colspan="3">${values}</td></tr>`}`;
  });
  const header = ['See', 'Value or claim', 'Thesis', 'Ours'].map(
    (name) => markup`<th scope="col" class="words">${name}</th>`,
  );
  // A link to what is inside unfolds it.
  return folded(
    `${heading} (${entries.length})`,
    markup`<div id="score-${slug(verdict)}"><p>${meaning}</p>
      <div class="scroll"><table class="lines"><thead><tr>${header}</tr></thead><tbody>${rows}</tbody></table></div></div>`,
  );
}

export function listings(entries: Table<Entry>, all: Cells): Html[] {
  return VERDICTS.filter((verdict) => entries.array('verdict').includes(verdict)).map((verdict) =>
    listing(verdict, entries.filter(having({ verdict })).objects(), all),
  );
}
