// Over all space the interference follows a one-sided stable law: E[exp(-s I)] = exp(-weight s^delta).
import { symbolMoment } from '../modulation.js';
import { invertLaplace, type Complex } from '../numerics/euler-inversion.js';
import { erfc } from '../numerics/incomplete.js';
import { cutsBetween, integrate } from '../numerics/quadrature.js';
import { findCrossing } from '../numerics/roots.js';
import { unitBallVolume } from '../point-process.js';
import { stableConstant } from './mgf.js';
import { requireNetwork, type InfiniteNetwork } from './network.js';

export interface StableLaw {
  /** d / alpha. */
  delta: number;
  weight: number;
}

/** (1.40). */
export function stableLawOf(network: InfiniteNetwork): StableLaw {
  requireNetwork(network);
  const { dim, density, alpha, fading, modulation = 'psk', transmitProbability = 1 } = network;
  const delta = dim / alpha;
  const marks = stableConstant(fading, delta) * symbolMoment(modulation, delta);
  return { delta, weight: density * transmitProbability * unitBallVolume(dim) * marks };
}

/** The Lévy law of (1.42) and (1.43), for delta = 1/2 only. */
export function levyPdf(x: number, { weight }: StableLaw): number {
  return (weight / (2 * Math.sqrt(Math.PI) * x ** 1.5)) * Math.exp(-(weight * weight) / (4 * x));
}

export function levyCdf(x: number, { weight }: StableLaw): number {
  return erfc(weight / (2 * Math.sqrt(x)));
}

/** The MGF of I / x at a complex argument. Inverting that at 1 keeps the arguments of ordinary size for any x. */
function scaledTransform({ re, im }: Complex, x: number, { delta, weight }: StableLaw): Complex {
  const [size, angle] = [weight * (Math.hypot(re, im) / x) ** delta, delta * Math.atan2(im, re)];
  const [modulus, phase] = [Math.exp(-size * Math.cos(angle)), -size * Math.sin(angle)];
  return modulus === 0 ? { re: 0, im: 0 } : { re: modulus * Math.cos(phase), im: modulus * Math.sin(phase) };
}

/** By Euler inversion, (1.44). */
export function eulerPdf(x: number, law: StableLaw): number {
  return Math.max(0, invertLaplace((s) => scaledTransform(s, x, law), 1) / x);
}

export function eulerCdf(x: number, law: StableLaw): number {
  const transform = (s: Complex): Complex => {
    const { re, im } = scaledTransform(s, x, law);
    const norm = s.re * s.re + s.im * s.im;
    return { re: (re * s.re + im * s.im) / norm, im: (im * s.re - re * s.im) / norm };
  };
  return Math.min(1, Math.max(0, invertLaplace(transform, 1)));
}

/** By Zolotarev's integral, which does not oscillate and so holds for every delta and far into both tails. */
export function stableCdf(x: number, { delta, weight }: StableLaw): number {
  if (weight === 0 || x === Infinity) return x >= 0 ? 1 : 0;
  if (x <= 0) return 0;
  const logScale = Math.log(weight) - delta * Math.log(x);
  const logExponent = (angle: number): number => {
    const inner = Math.log(Math.sin(delta * angle));
    return (
      (logScale + inner - Math.log(Math.sin(angle))) / (1 - delta) + Math.log(Math.sin((1 - delta) * angle)) - inner
    );
  };
  // The exponent rises with the angle, so the integrand falls from 1 to 0 once, and possibly very steeply.
  const start = 1e-100;
  const steps = [-30, -15, -7, -3, 0, 2, 4].map((level) => findCrossing((t) => logExponent(t) - level, start, Math.PI));
  const integral = integrate((angle) => Math.exp(-Math.exp(logExponent(angle))), cutsBetween(start, Math.PI, steps));
  return Math.min(1, integral / Math.PI);
}

/** P(I <= x). */
export function interferenceCdf(x: number, network: InfiniteNetwork): number {
  return stableCdf(x, stableLawOf(network));
}

/** The pdf of I at x. */
export function interferencePdf(x: number, network: InfiniteNetwork): number {
  const law = stableLawOf(network);
  return x <= 0 ? 0 : law.delta === 0.5 ? levyPdf(x, law) : eulerPdf(x, law);
}
