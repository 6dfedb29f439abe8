// The words for single values, rows and moves.
import { canonicalJson } from '../../formats/canonical.js';
import type { Move, Reading, RowKey, TableChange } from '../changes.js';

const MAX_TEXT_LENGTH = 120;
const SHOWN_DIGITS = 4;
const NAMES_SHOWN = 4;

/** Each piece is plain text, which every format must escape. */
export type Line = (string | { code: string } | { strong: string })[];

export const READING_NAMES: Record<Reading, string> = {
  none: 'no changes',
  rounding: 'rounding only',
  noise: 'within noise',
  scenario: 'redrawn by the seed',
  changed: 'changed',
};

/** On one line, with nothing that a terminal would act on, and of bounded length. */
export function clipped(text: string): string {
  const characters = [
    ...text.slice(0, 2 * MAX_TEXT_LENGTH + 1).replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' '),
  ];
  return characters.length > MAX_TEXT_LENGTH
    ? `${characters.slice(0, MAX_TEXT_LENGTH - 1).join('')}…`
    : characters.join('');
}

export function code(text: string): { code: string } {
  return { code: clipped(text) };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function joined(lines: readonly Line[], separator: string): Line {
  return lines.flatMap((line, index) => (index > 0 ? [separator, ...line] : line));
}

function inFull(value: unknown): string {
  if (value === undefined) return '(none)';
  if (value === null || value === '') return '(empty)';
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return `[${value.map(inFull).join(', ')}]`;
  return canonicalJson(value).replaceAll('1e999', 'inf');
}

export function describeValue(value: unknown): string {
  return clipped(inFull(value));
}

/** Two values as briefly as still tells them apart. */
export function describePair(before: unknown, after: unknown): [string, string] {
  if (typeof before === 'number' && typeof after === 'number') {
    const [from, to] = [before, after].map((x) => (Number.isInteger(x) ? x : Number(x.toPrecision(SHOWN_DIGITS))));
    if (from !== to) return [inFull(from), inFull(to)];
  }
  const [from, to] = [inFull(before), inFull(after)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared < MAX_TEXT_LENGTH * 0.8) return [clipped(from), clipped(to)];
  const start = Math.max(from.lastIndexOf(' ', shared - 20), shared - 40);
  return [clipped(`…${from.slice(start)}`), clipped(`…${to.slice(start)}`)];
}

export function describeKey(key: RowKey): string {
  const cells = Object.entries(key).filter(([, value]) => value !== null);
  return clipped(cells.map(([name, value]) => `${name}=${inFull(value)}`).join(' ')) || '(empty key)';
}

function signed(value: number, digits: number): string {
  return `${value < 0 ? '−' : '+'}${Number(Math.abs(value).toPrecision(digits))}`;
}

/** Such as "−14 %, 35 σ". A level in decibels or a percentage moves by its difference. */
export function describeSize({ before, after, unit = '', z }: Move): string {
  if (typeof before !== 'number' || typeof after !== 'number' || !isFinite(after - before)) return '';
  const ratio = after / before;
  const sizes = [`${signed(100 * (ratio - 1), 2)} %`];
  if (/^(dB|%|percentage)/.test(unit))
    sizes[0] = `${signed(after - before, 2)} ${unit.startsWith('dB') ? 'dB' : 'points'}`;
  else if (!(ratio > 0 && ratio < Infinity)) sizes[0] = signed(after - before, 2);
  else if (ratio >= 3) sizes[0] = `× ${Number(ratio.toPrecision(2))}`;
  if (z !== undefined) sizes.push(`${Number(Math.abs(z).toPrecision(2))} σ`);
  return sizes.join(', ');
}

export function describeMove(move: Move): Line {
  const size = describeSize(move);
  const values = describePair(move.before, move.after).join(' → ');
  return [code(move.column), ` ${values}${size && ` (${size})`} at `, code(describeKey(move.key))];
}

function listed(names: readonly string[]): Line {
  const shown = joined(
    names.slice(0, NAMES_SHOWN).map((name) => [code(name)]),
    ', ',
  );
  return names.length > NAMES_SHOWN ? [...shown, ` and ${names.length - NAMES_SHOWN} more`] : shown;
}

function describeShape({ rows, columns }: TableChange): Line[] {
  const [swap] = rows.substituted;
  const swapped = rows.substituted.reduce((sum, item) => sum + item.rows, 0);
  const sides = (['before', 'after'] as const).map((side) =>
    clipped(rows.substituted.map((item) => inFull(item[side])).join(', ')),
  );
  return [
    ...(swap ? [[code(swap.column), ` ${sides.join(' → ')} in ${counted(swapped, 'row')}`]] : []),
    ...(['added', 'removed'] as const).flatMap((how) =>
      rows[how].length > 0 ? [[`${counted(rows[how].length, 'row')} ${how}`]] : [],
    ),
    ...(['added', 'removed', 'redeclared'] as const).flatMap((how): Line[] =>
      columns[how].length > 0
        ? [[columns[how].length > 1 ? 'columns ' : 'column ', ...listed(columns[how]), ` ${how}`]]
        : [],
    ),
  ];
}

function describeEstimates({ estimates, sameDraws }: TableChange): Line[] {
  const total = (field: 'compared' | 'up' | 'down' | 'beyondNoise'): number =>
    estimates.reduce((sum, item) => sum + item[field], 0);
  const [moved, beyond] = [total('up') + total('down'), total('beyondNoise')];
  const odd = estimates
    .slice(0, NAMES_SHOWN)
    .flatMap(({ column, shifted, up, down, errorFactor }): Line[] => [
      ...(shifted && beyond === 0 ? [[code(column), ` shifted as a whole (${up} up, ${down} down)`]] : []),
      ...(errorFactor ? [['standard errors of ', code(column), ` × ${Number(errorFactor.toPrecision(2))}`]] : []),
    ]);
  if (beyond > 0) return [[`${beyond} of ${counted(total('compared'), 'estimate')} beyond noise`], ...odd];
  if (moved === 0 || (odd.length > 0 && !sameDraws)) return odd;
  const largestZ = Math.max(...estimates.map((item) => item.largestZ));
  return [
    [
      `${counted(moved, 'estimate')} moved${sameDraws ? ' with the same draws' : ''}, by ${Number(largestZ.toPrecision(2))} σ at most`,
    ],
    ...odd,
  ];
}

/** What happened to a table, in one line. */
export function describeTable(table: TableChange): Line {
  if (table.status !== 'modified') return [counted(table.rows.count, 'row')];
  const others = table.moves.filter(({ z }) => z === undefined).length;
  const estimates = describeEstimates(table);
  const parts = [
    ...describeShape(table),
    ...estimates,
    ...(others > 0 ? [[`${counted(others, estimates.length > 0 ? 'other value' : 'value')} moved`]] : []),
    ...(table.flips.length > 0 ? [[`${counted(table.flips.length, 'verdict')} flipped`]] : []),
  ];
  return joined(parts, '; ');
}
