// An entry of the scorecard, and the ways to reach its verdict.
import { column, type RowOf, type Table } from '../../pipeline/index.js';
import { fixed, num, span } from '../shared/numbers.js';
import { agreementOf } from '../shared/agreement.js';
import type { Compared } from '../shared/monte-carlo.js';

export const DEPENDS = 'depends on unstated settings';
/** From the best to the worst. `not tested` arises only where a config leaves out the case that the thesis speaks of. */
export const VERDICTS = [
  'reproduced',
  'close',
  DEPENDS,
  'needs the original data',
  'misprint',
  'differs',
  'not tested',
] as const;
export type Verdict = (typeof VERDICTS)[number];

export type Basis = 'model' | 'stand-in data' | 'real data';

const result = column.quoting(column.optional(column.number()));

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
  /** The numbers in `printed` and `ours`, in the unit that those state. Empty where there is no single number. */
  printed_value: column.optional(column.number()),
  our_value: result,
  /** For `close`: how far ours is from the printed value, and how far it may be. */
  gap: result,
  bound: result,
  /** The range of our value over plausible settings, or over the seeds of a stand-in. */
  low: result,
  high: result,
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
  printedValue?: number;
  /** What is known of a mismatch. It is used only if there is one. */
  ifNot?: { verdict?: 'misprint' | 'needs the original data'; cause: string };
};

export interface Finding extends Partial<Pick<Entry, 'gap' | 'bound' | 'low' | 'high'>> {
  holds: boolean;
  /** Why a result that does not hold is still no contradiction. */
  excuse?: 'close' | typeof DEPENDS;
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
  const { id, item, ifNot, printedValue: printed_value = null } = subject;
  const { ours = '', value: our_value = null, basis = finding ? 'model' : null } = finding ?? {};
  const { gap = null, bound = null, low = null, high = null } = finding ?? {};
  const entry = { id, item, ...linkTo(subject), printed, printed_value, ours, our_value, gap, bound, low, high, basis };
  if (!finding) return { ...entry, verdict: 'not tested', cause: 'The configs leave out this case.' };
  if (finding.holds) return { ...entry, verdict: 'reproduced', cause: '' };
  if (finding.excuse) return { ...entry, verdict: finding.excuse, cause: ifNot?.cause ?? '' };
  return { ...entry, verdict: ifNot?.verdict ?? 'differs', cause: ifNot?.cause ?? 'unknown' };
}

interface Format {
  /** With its space, as in " dB". */
  unit?: string;
  decimals: number;
}

function rangeOf(values: readonly number[]): Pick<Finding, 'low' | 'high'> {
  return values.length > 0 ? { low: Math.min(...values), high: Math.max(...values) } : {};
}

/** Our value on data that are not the thesis's. `seeds` are those that other seeds of a stand-in give. */
export function onOtherData(
  value: number,
  basis: Basis,
  seeds: readonly number[],
  { unit = '', decimals }: Format,
): Omit<Finding, 'holds'> {
  const spread = seeds.length > 0 ? `; ${span(seeds, decimals)}${unit} over ${seeds.length} seeds` : '';
  const source = basis === 'stand-in data' ? 'stand-in data' : 'your data';
  return { ours: `${fixed(value, decimals)}${unit} on ${source}${spread}`, value, basis, ...rangeOf(seeds) };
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

interface Leeway extends Partial<Format> {
  /** The largest gap that counts as close. */
  bound?: number;
  /** Our value under other plausible settings. */
  others?: readonly number[];
  /** How far outside their range the printed value may lie, by noise or rounding. */
  slack?: number;
}

export function describeGap(gap: number, bound: number, unit = ''): string {
  return `${num(gap, 2)}${unit} (close is within ${num(bound, 2)}${unit})`;
}

/**
 * A value is reproduced if ours rounds to it, and close if it is within the bound. It depends on unstated settings if
 * it lies within the range that those give. `leeway.decimals` are those shown of ours.
 */
export function printedValue(
  subject: Subject,
  printed: number,
  decimals: number,
  value: number | undefined,
  leeway: Leeway = {},
): Entry {
  const { unit = '', decimals: shown = Math.max(4, decimals), bound, others = [], slack = 0 } = leeway;
  const judged = (finding?: Finding): Entry =>
    claim({ ...subject, printedValue: printed }, fixed(printed, decimals) + unit, finding);
  if (value === undefined) return judged();
  const gap = Math.abs(value - printed);
  const found = { holds: fixed(value, decimals) === fixed(printed, decimals), ours: fixed(value, shown) + unit, value };
  if (found.holds) return judged(found);
  if (bound !== undefined && gap <= bound) {
    return judged({
      ...found,
      excuse: 'close',
      ours: `${found.ours}, off by ${describeGap(gap, bound, unit)}`,
      gap,
      bound,
    });
  }
  if (others.length === 0) return judged(found);
  const all = [value, ...others];
  const isWithin = Math.min(...all) - slack <= printed && printed <= Math.max(...all) + slack;
  const ours = `${found.ours}; ${span(all, shown)}${unit} over the settings tried`;
  return judged({ ...found, ours, ...rangeOf(all), excuse: isWithin ? DEPENDS : undefined });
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
