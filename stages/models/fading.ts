import { logGammaRatio } from './numerics/gamma.js';
import { memoised } from './numerics/memoised.js';
import { OutOfRangeError } from './range.js';

/** The law of a link's power gain h. Rayleigh fading is Nakagami fading with m = 1. */
export type Fading =
  | { kind: 'none' }
  | { kind: 'nakagami'; m: number }
  /** ln h is normal. */
  | { kind: 'lognormal'; logMean: number; logSd: number };

export const MAX_SIGMA_DB = 20;
export const FADING_FORMS = `none, rayleigh, nakagami:M with M >= 0.5, or lognormal:SIGMA_DB (unit median) or lognormal-mean:SIGMA_DB (unit mean) with SIGMA_DB from 0 to ${MAX_SIGMA_DB}`;
/** Beyond this the gain's variance, 1 / m, is lost in rounding. */
const STEADY_M = 1e12;
const MAX_NODE = 1e9;

export function tryParseFading(text: string): Fading | undefined {
  if (text === 'none') return { kind: 'none' };
  if (text === 'rayleigh') return { kind: 'nakagami', m: 1 };
  const [, name, argument] = /^([a-z-]+): ?([\d.][\d.e+-]*)$/.exec(text) ?? [];
  const value = Number(argument);
  if (name === 'nakagami' && value >= 0.5) return value > STEADY_M ? { kind: 'none' } : { kind: 'nakagami', m: value };
  if ((name !== 'lognormal' && name !== 'lognormal-mean') || !(value <= MAX_SIGMA_DB)) return undefined;
  const logSd = (value * Math.LN10) / 10;
  if (logSd === 0) return { kind: 'none' };
  return { kind: 'lognormal', logMean: name === 'lognormal' ? 0 : -(logSd * logSd) / 2, logSd };
}

export function parseFading(text: string): Fading {
  const fading = tryParseFading(text);
  if (!fading) throw new OutOfRangeError(`A fading law is ${FADING_FORMS}; not \`${text}\`.`);
  return fading;
}

/** E[h^order], (1.17). */
export function fadingMoment(fading: Fading, order: number): number {
  switch (fading.kind) {
    case 'none':
      return 1;
    case 'nakagami':
      return Math.exp(logGammaRatio(fading.m, order) - order * Math.log(fading.m));
    case 'lognormal':
      return Math.exp(order * fading.logMean + (order * fading.logSd) ** 2 / 2);
  }
}

/**
 * E[f(h)] for a lognormal h and an f that is smooth in ln h and grows at most as h.
 * The trapezoidal rule converges geometrically here, also at the large spreads where Gauss-Hermite (3.17) is slow.
 */
export function lognormalMean({ logMean, logSd }: Fading & { kind: 'lognormal' }, f: (h: number) => number): number {
  const step = Math.min(0.6, 0.35 / logSd);
  let sum = 0;
  for (let g = -7.5; g < 7.5 + logSd; g += step) sum += Math.exp(-0.5 * g * g) * f(Math.exp(logMean + logSd * g));
  return (sum * step) / Math.sqrt(2 * Math.PI);
}

/**
 * x -> E[f(x h)] by the same rule, whose error does not depend on where its nodes start. So they lie on one lattice in
 * ln(x h), and a costly f is computed once for each node, however many x there are.
 */
export function lognormalSmoothing(
  fading: Fading & { kind: 'lognormal' },
  f: (y: number) => number,
): (x: number) => number {
  const { logMean, logSd } = fading;
  const step = Math.min(0.6, 0.35 / logSd);
  const atNode = memoised((node: number) => f(Math.exp(node * step * logSd)));
  return (x) => {
    const centre = (Math.log(x) + logMean) / (step * logSd);
    if (!(Math.abs(centre) < MAX_NODE)) return lognormalMean(fading, (h) => f(x * h));
    let sum = 0;
    for (let node = Math.floor(centre - 7.5 / step); (node - centre) * step < 7.5 + logSd; node++) {
      const g = (node - centre) * step;
      sum += Math.exp(-0.5 * g * g) * atNode(node);
    }
    return (sum * step) / Math.sqrt(2 * Math.PI);
  };
}

/** 1 - E[exp(-x h)], (1.15), with full relative accuracy at small x. */
export function oneMinusMgf(fading: Fading, x: number): number {
  switch (fading.kind) {
    case 'none':
      return -Math.expm1(-x);
    case 'nakagami':
      return -Math.expm1(-fading.m * Math.log1p(x / fading.m));
    case 'lognormal':
      return lognormalMean(fading, (h) => -Math.expm1(-x * h));
  }
}
