// A user's table as typed records: columns found by their usual names, and every cell checked.
import { InputError, type InputFile } from '../../pipeline/index.js';
import { parseNumber, readTable, type TextRow } from './table.js';

const MAX_PROBLEMS_SHOWN = 12;

export interface NumberField {
  /** The usual headings, the plainest first. Letter case, spaces and punctuation do not count. */
  headings: readonly string[];
  range: readonly [number, number];
  /** The column may be absent and its cells empty. */
  optional?: boolean;
  /** A count, in which 1.234 would be a thousands mark misread. */
  isCount?: boolean;
}

export type Records<Fields extends Record<string, NumberField>> = ({ name: string; line: number } & {
  [Name in keyof Fields]: Fields[Name] extends { optional: true } ? number | null : number;
})[];

const NAME_HEADINGS = ['name', 'site', 'site_name', 'station', 'place', 'town', 'city', 'municipality'];

function plain(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll('²', '2')
    .replace(/[^a-z0-9]/g, '');
}

function problemWith(
  text: string,
  value: number | undefined,
  { range: [least, most], isCount }: NumberField,
): string | undefined {
  if (value === undefined || value < least || value > most) {
    return `must be a number from ${least} to ${most}, but is ${text === '' ? 'empty' : JSON.stringify(text.slice(0, 40))}.`;
  }
  if (isCount && /^[1-9]\d{0,2}\.\d{3}$/.test(text))
    return `is ${text}, which looks like thousands. Write it without a separator.`;
  return undefined;
}

/** Throws one error that lists the bad rows. No row is dropped. */
export function readRecords<const Fields extends Record<string, NumberField>>(
  file: InputFile,
  fields: Fields,
): Records<Fields> {
  const known = new Set(Object.values(fields).flatMap(({ headings }) => headings.map(plain)));
  const { header, rows } = readTable(file.name, file.bytes, (heading) => known.has(plain(heading)));
  const plainHeader = header.map(plain);
  const columnOf = (headings: readonly string[]): number =>
    headings.map((name) => plainHeader.indexOf(plain(name))).find((index) => index >= 0) ?? -1;

  const columns = Object.entries(fields).map(([key, field]) => {
    const index = columnOf(field.headings);
    if (index < 0 && !field.optional) {
      const found = header.slice(0, 12).join(', ');
      throw new InputError(
        `${file.name}: there is no column \`${key}\`. Head one ${field.headings.join(' or ')}; the first row has ${found}.`,
      );
    }
    if (index >= 0 && plainHeader.lastIndexOf(plainHeader[index]!) !== index) {
      throw new InputError(`${file.name}: two columns are named \`${header[index]}\`. Keep one.`);
    }
    return { key, field, index };
  });
  if (rows.length === 0) throw new InputError(`${file.name} has a header and no rows.`);

  const nameColumn = columnOf(NAME_HEADINGS);
  const problems: string[] = [];
  const recordOf = ({ line, cells }: TextRow): object => {
    const values = columns.map(({ key, field, index }) => {
      const text = cells[index]?.trim() ?? '';
      const value = parseNumber(text);
      const problem = text === '' && field.optional ? undefined : problemWith(text, value, field);
      if (problem) problems.push(`${file.name}:${line}: \`${header[index]}\` ${problem}`);
      return [key, value ?? null] as const;
    });
    return { name: cells[nameColumn]?.trim() ?? '', line, ...Object.fromEntries(values) };
  };
  const records = rows.map(recordOf);
  if (problems.length > MAX_PROBLEMS_SHOWN)
    problems.splice(MAX_PROBLEMS_SHOWN, Infinity, `...and ${problems.length - MAX_PROBLEMS_SHOWN} more.`);
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  return records as Records<Fields>;
}
