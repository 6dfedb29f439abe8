// A line of the scorecard, and the ways to reach its verdict.
import { column, type RowOf } from '../../pipeline/index.js';
import { num } from '../shared/numbers.js';
import type { Compared } from '../shared/monte-carlo.js';

export const VERDICTS = ['reproduced', 'differs', 'misprint', 'needs the original data', 'not tested'] as const;
/** `not tested` arises only where a config leaves out the case that the thesis speaks of. */
export type Verdict = (typeof VERDICTS)[number];

export const entryColumns = {
  id: column.text(),
  /** The id of the figure or table that shows it. */
  anchor: column.text(),
  item: column.label(),
  printed: column.text(),
  ours: column.quoting(column.text()),
  verdict: column.verdict<Verdict>(),
  cause: column.text(),
};

export type Entry = RowOf<typeof entryColumns>;

export interface Subject extends Pick<Entry, 'id' | 'anchor' | 'item'> {
  /** What is known of a mismatch. It is used only if there is one. */
  ifNot?: { verdict?: 'misprint'; cause: string };
}

export interface Finding {
  holds: boolean;
  ours: string;
}

/** Without a finding, this run holds nothing to test the claim on. */
export function claim({ ifNot, ...subject }: Subject, printed: string, finding: Finding | undefined): Entry {
  if (!finding)
    return { ...subject, printed, ours: '', verdict: 'not tested', cause: 'The configs leave out this case.' };
  const entry = { ...subject, printed, ours: finding.ours };
  if (finding.holds) return { ...entry, verdict: 'reproduced', cause: '' };
  return { ...entry, verdict: ifNot?.verdict ?? 'differs', cause: ifNot?.cause ?? 'unknown' };
}

/** A value is reproduced if ours rounds to it. */
export function printedValue(subject: Subject, printed: number, decimals: number, ours: number | undefined): Entry {
  const text = printed.toFixed(decimals);
  if (ours === undefined) return claim(subject, text, undefined);
  return claim(subject, text, { holds: ours.toFixed(decimals) === text, ours: ours.toFixed(Math.max(4, decimals)) });
}

/** Each chapter of part I says that its formulas match its simulations. */
export function agreementClaim(id: string, anchor: string, rows: readonly Compared[]): Entry {
  const failed = rows.filter(({ verdict }) => verdict === 'disagrees').length;
  const largestZ = rows.reduce((largest, { z }) => Math.max(largest, Math.abs(z)), 0);
  const subject = { id, anchor, item: 'The formulas against simulation' };
  const undecided = rows.filter(({ verdict }) => verdict === 'undecided').length;
  if (failed === 0 && undecided > 0) {
    const cause = `There are too few trials to tell at ${undecided} of ${rows.length} points.`;
    return { ...claim(subject, 'they agree', undefined), cause };
  }
  return claim(subject, 'they agree', {
    holds: failed === 0,
    ours: `${failed > 0 ? `they disagree at ${failed} of` : 'they agree at all'} ${rows.length} points; largest |z| ${num(largestZ, 2)}`,
  });
}
