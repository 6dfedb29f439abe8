// Numbers as words, for the scorecard and the report. Nothing here depends on the locale.
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  return `10${exponent < 0 ? '⁻' : ''}${[...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[+digit]).join('')}`;
}

/** To at most `digits` significant digits, with a true minus sign, thousands commas and powers of ten. */
export function num(value: number, digits = 6): string {
  if (value < 0) return `−${num(-value, digits)}`;
  if (value === Infinity) return '∞';
  const rounded = Number(value.toPrecision(digits));
  if (rounded === 0 || (rounded >= 1e-3 && rounded < 1e7)) {
    return String(rounded).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  }
  const [mantissa, exponent] = rounded.toExponential().split('e');
  return `${mantissa === '1' ? '' : `${mantissa} × `}${powerOfTen(Number(exponent))}`;
}

export function fixed(value: number, decimals: number): string {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

export function percent(share: number, digits = 2): string {
  return `${num(100 * share, digits)}\u00a0%`;
}

/** "a, b and c". */
export function listOf(items: readonly (string | number)[]): string {
  const words = items.map((item) => (typeof item === 'number' ? num(item) : item));
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** "1 sample", "2,000 samples". */
export function counted(count: number, noun: string): string {
  return `${num(count, 9)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "3 to 7", or "3" if the least and the greatest print alike. */
export function span(values: readonly number[], decimals: number): string {
  const ends = [Math.min(...values), Math.max(...values)].map((value) => fixed(value, decimals));
  return [...new Set(ends)].join(' to ');
}
