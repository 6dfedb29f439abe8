import { fadingMoment, lognormalSmoothing, oneMinusMgf, type Fading } from '../fading.js';
import { symbolPowers } from '../modulation.js';
import { gamma } from '../numerics/gamma.js';
import { betaI, gammaP } from '../numerics/incomplete.js';
import { cutsBetween, integrate } from '../numerics/quadrature.js';
import { unitBallVolume } from '../point-process.js';
import { requireRange } from '../range.js';
import { requireNetwork, type Network } from './network.js';

/** A difference smaller than this share of its terms has lost too many digits to keep. */
const CANCELLATION = 1e-3;

/** Gamma(1 - delta) E[h^delta], the constant of (1.24), where delta = d / alpha. */
export function stableConstant(fading: Fading, delta: number): number {
  return gamma(1 - delta) * fadingMoment(fading, delta);
}

/**
 * The exponent of the MGF for the interferers beyond radius r, (1.32), per interferer expected within r, as a function
 * of x = s r^-alpha. The thesis's 2F1 is written as an incomplete beta function, which is stable for every m and x.
 */
export function exclusionExponent(fading: Fading, delta: number): (x: number) => number {
  if (fading.kind === 'lognormal') return lognormalSmoothing(fading, exclusionExponent({ kind: 'none' }, delta));
  const constant = stableConstant(fading, delta);
  const share =
    fading.kind === 'none'
      ? (x: number) => gammaP(1 - delta, x)
      : (x: number) => betaI(1 - delta, fading.m + delta, 1 / (1 + fading.m / x), 1 / (1 + x / fading.m));
  return (x) => constant * x ** delta * share(x) - oneMinusMgf(fading, x);
}

/** The defining integral (1.9) over a finite shell, in ln r. */
function shellIntegral(s: number, { dim, r1, r2, alpha, fading }: Network): number {
  const integrand = (logR: number): number =>
    dim * Math.exp(dim * logR) * oneMinusMgf(fading, s * Math.exp(-alpha * logR));
  const knee = Math.log(s) / alpha;
  const [from, to] = [Math.max(Math.log(r1), Math.min(knee, Math.log(r2)) - 60), Math.log(r2)];
  return integrate(
    integrand,
    cutsBetween(
      from,
      to,
      [-64, -16, -4, 0, 4, 16, 64].map((step) => knee + step / alpha),
    ),
  );
}

/** The integral of 1 - E[exp(-s h r^-alpha)] over r^d from r1 to r2. */
function shellExponent(s: number, network: Network): number {
  const { dim, r1, r2, alpha, fading } = network;
  const delta = dim / alpha;
  const exponent = exclusionExponent(fading, delta);
  const beyond = (r: number): number => {
    const x = Math.exp(Math.log(s) - alpha * Math.log(r));
    if (x > 1e200) return stableConstant(fading, delta) * s ** delta - r ** dim;
    // So far out, only the mean interference (1.36) counts, and x may underflow.
    if (x < 1e-200) return (s * r ** (dim - alpha) * fadingMoment(fading, 1) * dim) / (alpha - dim);
    return r ** dim * exponent(x);
  };
  const [inner, outer] = [beyond(r1), beyond(r2)];
  return inner - outer >= CANCELLATION * inner ? inner - outer : shellIntegral(s, network);
}

/** -ln E[exp(-s I)]. */
export function mgfExponent(s: number, network: Network): number {
  const { dim, density, r1, r2, modulation = 'psk', transmitProbability = 1 } = network;
  requireNetwork(network);
  requireRange('interference', 'r1', r1, r1 >= 0 && r1 < r2, `>= 0 and < r2 (${r2})`);
  requireRange('interference', 's', s, s >= 0, '>= 0');
  const activeDensity = density * transmitProbability;
  if (s === 0 || activeDensity === 0) return 0;
  const powers = symbolPowers(modulation);
  const total = powers.reduce((sum, power) => sum + shellExponent(s * power, network), 0);
  return (activeDensity * unitBallVolume(dim) * total) / powers.length;
}

/** E[exp(-s I)] for the aggregate interference I, (1.11): annular, finite, exclusion and infinite regions alike. */
export function interferenceMgf(s: number, network: Network): number {
  return Math.exp(-mgfExponent(s, network));
}
