import { parseFading } from '../../stages/models/fading.js';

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

export function fadingName(text: string): string {
  const fading = parseFading(text);
  if (fading.kind === 'none') return 'no fading';
  if (fading.kind === 'nakagami') return fading.m === 1 ? 'Rayleigh fading' : `Nakagami fading (m = ${num(fading.m)})`;
  const scale = fading.logMean === 0 ? 'median' : 'mean';
  return `lognormal fading (σ = ${num((10 * fading.logSd) / Math.LN10)} dB, unit ${scale})`;
}

export function modulationName(modulation: string): string {
  return modulation.toUpperCase().replace(/^\d+/, '$&-');
}

export function snrName(snrDb: number): string {
  return snrDb === Infinity ? 'no noise' : `${num(snrDb)} dB`;
}
