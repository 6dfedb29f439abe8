// The columns that were left unread, and yet look as if they bear on the result.
import { wordsOf } from './headings.js';
import { listed } from './problems.js';
import { isBlank } from './rows.js';
import type { TextTable } from './table.js';

/** By the key under `columns` that would read such a column. They are tried on a heading's words, in lower case. */
const LOOKS = {
  height: {
    kind: 'a height',
    words:
      /height|hoe?he\b|hauteur|altezza|altura|wysokosc|\b(hg?t|haat|heff|h (ant|tx|tran|eff)\w*|(rc)?(agl|asl|amsl))\b/,
  },
  power: {
    kind: 'a power',
    words: /power|leistung|puissance|poten[zc]|\b(tx)?(pwr|ei?rp|kw|dbw|dbm|dbk|watts?)\b|gain/,
  },
  azimuth: { kind: 'an azimuth', words: /az[iy]mut|rotation|bearing|orientation|boresight|\b(azi?|azm)\b/ },
  tilt: { kind: 'a tilt', words: /tilt/ },
  pattern: { kind: 'a pattern', words: /pattern|diagram/ },
  channel: { kind: 'a channel', words: /^(channel|ch|mux|freq|frequency) ?\d/ },
  lat: { kind: 'a hemisphere', words: /hemis|\bhemi?\b|^(n (or )?s|e (or )?w|north (or )?south|east (or )?west)\b/ },
};
const SIDES = [/^\s*(n|s|north|south|)\s*$/i, /^\s*(e|w|east|west|)\s*$/i];

type Look = keyof typeof LOOKS;

function lookOf(heading: string, { rows }: TextTable, index: number): Look | undefined {
  if (rows.every(({ cells }) => isBlank(cells[index]))) return undefined;
  const words = wordsOf(heading.replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' '))
    .join(' ')
    .toLowerCase();
  const named = (Object.keys(LOOKS) as Look[]).find((look) => LOOKS[look].words.test(words));
  const isSide = (side: RegExp): boolean => rows.every(({ cells }) => side.test(cells[index]!));
  return named ?? (SIDES.some(isSide) && rows.some(({ cells }) => /^\s*[sw]/i.test(cells[index]!)) ? 'lat' : undefined);
}

/** In words, or empty. A key of `given` that is null says that the user wants no such column. */
export function describeUnread(
  table: TextTable,
  header: readonly string[],
  unread: readonly number[],
  given: Record<string, unknown> = {},
): string {
  const looks = unread
    .filter((index) => given.pattern !== null || !/\d/.test(header[index]!))
    .map((index) => ({ heading: header[index]!, look: lookOf(header[index]!, table, index) }));
  return (Object.keys(LOOKS) as Look[])
    .flatMap((look) => {
      const headings = looks.filter((column) => column.look === look).map(({ heading }) => heading);
      if (headings.length === 0 || given[look] === null) return [];
      return `${listed(headings, 6)}, which look${headings.length > 1 ? '' : 's'} like ${LOOKS[look].kind}`;
    })
    .join('; ');
}
