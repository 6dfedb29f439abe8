// A line of the scorecard, and the ways to reach its verdict.
import { column, type RowOf, type Table } from '../../pipeline/index.js';
import { num } from '../shared/numbers.js';
import { agreementOf } from '../shared/agreement.js';
import type { Compared } from '../shared/monte-carlo.js';

export const VERDICTS = ['reproduced', 'differs', 'misprint', 'needs the original data', 'not tested'] as const;
/** `not tested` arises only where a config leaves out the case that the thesis speaks of. */
export type Verdict = (typeof VERDICTS)[number];

export type Basis = 'model' | 'stand-in data' | 'real data';
type Group = 'erratum' | 'coverage lost' | 'ray-traced margin at 99 %';

export const entryColumns = {
  id: column.text(),
  /** The id of the figure or table that shows it. */
  anchor: column.text(),
  item: column.label(),
  printed: column.text(),
  ours: column.quoting(column.text()),
  verdict: column.verdict<Verdict>(),
  cause: column.text(),
  /** The figure or table by name, such as "Table 5.4". */
  shown_in: column.text(),
  /** Shared by entries that the report sums up together. */
  group: column.optional(column.text<Group>()),
  /** The numbers in `printed` and `ours`, in the unit that those state. Empty where there is no single number. */
  printed_value: column.optional(column.number()),
  our_value: column.quoting(column.optional(column.number())),
  /** What our result rests on. Empty if it is not tested. */
  basis: column.optional(column.text<Basis>()),
};

/** The table that each chapter's scorecard stage gives. */
export const scorecardTable = { columns: entryColumns, key: ['id'], publish: 'results' } as const;

export type Entry = RowOf<typeof entryColumns>;

type Place = { figure: string } | { table: string } | { erratum: string };

export type Subject = Place & {
  id: string;
  item: string;
  group?: Group;
  printedValue?: number;
  /** What is known of a mismatch. It is used only if there is one. */
  ifNot?: { verdict?: 'misprint' | 'needs the original data'; cause: string };
};

export interface Finding {
  holds: boolean;
  ours: string;
  value?: number;
  /** By default, the model alone. */
  basis?: Basis;
}

function linkTo(place: Place): Pick<Entry, 'anchor' | 'shown_in'> {
  if ('figure' in place) return { anchor: `figure-${place.figure}`, shown_in: `Figure ${place.figure}` };
  if ('table' in place) return { anchor: `table-${place.table}`, shown_in: `Table ${place.table}` };
  return { anchor: `erratum-${place.erratum}`, shown_in: 'Errata' };
}

/** Without a finding, this run holds nothing to test the claim on. */
export function claim(subject: Subject, printed: string, finding: Finding | undefined): Entry {
  const { id, item, ifNot, group = null, printedValue: printed_value = null } = subject;
  const { ours = '', value: our_value = null, basis = finding ? 'model' : null } = finding ?? {};
  const entry = { id, item, ...linkTo(subject), group, printed, printed_value, ours, our_value, basis };
  if (!finding) return { ...entry, verdict: 'not tested', cause: 'The configs leave out this case.' };
  if (finding.holds) return { ...entry, verdict: 'reproduced', cause: '' };
  return { ...entry, verdict: ifNot?.verdict ?? 'differs', cause: ifNot?.cause ?? 'unknown' };
}

/** A result that cannot be set against the printed one, as the thesis's own data are missing. `cause` says which. */
export function withoutOriginalData(
  subject: Subject,
  printed: string,
  cause: string,
  result: Omit<Finding, 'holds'> | undefined,
): Entry {
  const ifNot = { verdict: 'needs the original data' as const, cause };
  return claim({ ...subject, ifNot }, printed, result && { ...result, holds: false });
}

/** A value is reproduced if ours rounds to it. */
export function printedValue(subject: Subject, printed: number, decimals: number, value: number | undefined): Entry {
  const text = printed.toFixed(decimals);
  const about = { ...subject, printedValue: printed };
  if (value === undefined) return claim(about, text, undefined);
  return claim(about, text, {
    holds: value.toFixed(decimals) === text,
    ours: value.toFixed(Math.max(4, decimals)),
    value,
  });
}

/** Each chapter of part I says that its formulas match its simulations. */
export function agreementClaim(figure: string, points: Table<Compared>): Entry {
  const { total, failed, undecided, largestZ } = agreementOf(points);
  const subject = { id: 'agreement', figure, item: 'The formulas against simulation' };
  if (failed === 0 && undecided > 0) {
    const cause = `There are too few trials to tell at ${undecided} of ${total} points.`;
    return { ...claim(subject, 'they agree', undefined), cause };
  }
  return claim(subject, 'they agree', {
    holds: failed === 0,
    ours: `${failed > 0 ? `they disagree at ${failed} of` : 'they agree at all'} ${total} points; largest |z| ${num(largestZ, 2)}`,
  });
}
