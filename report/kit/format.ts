import { parseFading } from '../../stages/models/fading.js';
import { num } from '../../stages/shared/numbers.js';

export { modulationName } from '../../stages/models/modulation.js';
export * from '../../stages/shared/numbers.js';

export function fadingName(text: string): string {
  const fading = parseFading(text);
  if (fading.kind === 'none') return 'no fading';
  if (fading.kind === 'nakagami') return fading.m === 1 ? 'Rayleigh fading' : `Nakagami fading (m = ${num(fading.m)})`;
  const scale = fading.logMean === 0 ? 'median' : 'mean';
  return `lognormal fading (σ = ${num((10 * fading.logSd) / Math.LN10)} dB, unit ${scale})`;
}

export function snrName(snrDb: number): string {
  return snrDb === Infinity ? 'no noise' : `${num(snrDb)} dB`;
}

/** Keeps a short label on one line. */
export function unbroken(text: string): string {
  return text.replaceAll(' ', '\u00a0');
}
