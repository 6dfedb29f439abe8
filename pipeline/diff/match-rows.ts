import { canonicalJson } from '../formats/canonical.js';
import type { Cell } from '../formats/csv.js';
import type { RowKey, Substitution } from './changes.js';
import type { ResultTable, Row } from './result-table.js';

export interface RowPair {
  /** The row's key in the newer table. */
  key: RowKey;
  before: Row;
  after: Row;
}

interface KeyedRow {
  key: RowKey;
  row: Row;
}

export interface Matching {
  pairs: RowPair[];
  removed: KeyedRow[];
  added: KeyedRow[];
}

/** Rows whose keys repeat, as when a key column is new, pair up in their order. */
function match(before: KeyedRow[], after: KeyedRow[], keyOfBefore = (key: RowKey): RowKey => key): Matching {
  const waiting = new Map<string, KeyedRow[]>();
  for (const item of before.toReversed()) {
    const identity = canonicalJson(keyOfBefore(item.key));
    if (!waiting.has(identity)) waiting.set(identity, []);
    waiting.get(identity)!.push(item);
  }
  const removed = new Set(before);
  const [pairs, added]: [RowPair[], KeyedRow[]] = [[], []];
  for (const item of after) {
    const partner = waiting.get(canonicalJson(item.key))?.pop();
    if (partner && removed.delete(partner)) pairs.push({ key: item.key, before: partner.row, after: item.row });
    else added.push(item);
  }
  return { pairs, removed: [...removed], added };
}

/** By the key columns that both tables have, or else by position. */
export function matchRows(before: ResultTable, after: ResultTable): Matching {
  const names = after.key.filter((name) => before.columns.has(name));
  const keyed = ({ rows }: ResultTable): KeyedRow[] =>
    rows.map((row, index) => ({
      row,
      key: names.length > 0 ? Object.fromEntries(names.map((name) => [name, row[name]!])) : { row: index + 1 },
    }));
  return match(keyed(before), keyed(after));
}

/**
 * Where a swept parameter took a new value, such as alpha 3.5 for 4, pairs the rows that left with those that came, so
 * that a reviewer sees what the new value did. Takes the key column that pairs the most.
 */
export function matchSubstitutes(matching: Matching): Matching & { substituted: Substitution[] } {
  const { removed, added } = matching;
  const names = Object.keys(added[0]?.key ?? {});
  let best: Matching & { substituted: Substitution[] } = { pairs: [], removed, added, substituted: [] };
  for (const column of names) {
    const valuesOf = (rows: KeyedRow[]): Set<Cell> => new Set(rows.map(({ key }) => key[column]!));
    const [old, fresh] = [valuesOf(removed), valuesOf(added)];
    const [gone, come] = [[...old].filter((v) => !fresh.has(v)), [...fresh].filter((v) => !old.has(v))];
    // Rows keyed by a single text, such as an id, are unrelated, so they are never paired.
    if (gone.length !== come.length || (names.length === 1 && typeof come[0] !== 'number')) continue;
    const successors = new Map(gone.map((value, index) => [value, come[index]!]));
    const found = match(removed, added, (key) => ({ ...key, [column]: successors.get(key[column]!) }) as RowKey);
    if (found.pairs.length <= best.pairs.length) continue;
    const counts = new Map<Cell, number>();
    for (const { key } of found.pairs) counts.set(key[column]!, (counts.get(key[column]!) ?? 0) + 1);
    const substituted = [...successors]
      .filter(([, after]) => counts.has(after))
      .map(([before, after]) => ({ column, before, after, rows: counts.get(after)! }));
    best = { ...found, substituted };
  }
  return { ...best, pairs: [...matching.pairs, ...best.pairs] };
}
