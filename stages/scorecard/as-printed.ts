// The thesis's faulty formulas, letter for letter, so that the errata can show what each would give. No model uses them.
import { gamma } from '../models/numerics/gamma.js';
import { erfc, gammaQ } from '../models/numerics/incomplete.js';
import { integrate } from '../models/numerics/quadrature.js';
import { unitBallVolume } from '../models/point-process.js';

export interface Setting {
  s: number;
  dim: number;
  alpha: number;
  density: number;
  /** R2 of a finite region, or R1 of an exclusion region. */
  radius: number;
}

/** 2F1(a, 1; c; z) by its series (1.19). */
function hypergeometric(a: number, c: number, z: number): number {
  let [term, sum] = [1, 1];
  for (let n = 0; term > 1e-17 * sum; n++) sum += term *= ((a + n) / (c + n)) * z;
  return sum;
}

/** (1.29): the second term lacks p. */
export function finiteNakagami({ s, dim, alpha, density, radius }: Setting, m: number, p: number): number {
  const [delta, x, nodes] = [dim / alpha, s * radius ** -alpha, unitBallVolume(dim) * density];
  const moment = gamma(m + delta) / (gamma(m) * m ** delta);
  const series = hypergeometric(m + 1, 2 - delta, x / (x + m)) / ((1 - delta) * (1 + x / m) ** (m + 1));
  const terms = [
    -p * radius ** dim,
    radius ** dim / (1 + x / m) ** m,
    -p * s ** delta * gamma(1 - delta) * moment,
    p * s * radius ** (dim - alpha) * series,
  ];
  return Math.exp(nodes * terms.reduce((sum, term) => sum + term));
}

/** (1.30): the radius has the power 2 - alpha. */
export function finiteRayleigh({ s, dim, alpha, density, radius }: Setting): number {
  const [delta, x] = [dim / alpha, s * radius ** -alpha];
  const series = hypergeometric(2, 2 - delta, x / (x + 1)) / ((1 - delta) * (1 + x) ** 2);
  const infinite = (s ** delta * Math.PI * delta) / Math.sin(Math.PI * delta);
  return Math.exp(
    unitBallVolume(dim) * density * (-(radius ** dim * x) / (1 + x) - infinite + s * radius ** (2 - alpha) * series),
  );
}

/** (1.31): the complete gamma function. */
export function finiteUnfaded({ s, dim, alpha, density, radius }: Setting): number {
  const edge = -(radius ** dim) * Math.expm1(-s * radius ** -alpha);
  return Math.exp(-unitBallVolume(dim) * density * (edge + s ** (dim / alpha) * gamma(1 - dim / alpha)));
}

/** (1.35): exp(-s R1^d). */
export function exclusionUnfaded({ s, dim, alpha, density, radius }: Setting): number {
  const delta = dim / alpha;
  const beyond = s ** delta * gamma(1 - delta) * (gammaQ(1 - delta, s * radius ** -alpha) - 1);
  return Math.exp(unitBallVolume(dim) * density * (-(radius ** dim) * Math.expm1(-s * radius ** dim) + beyond));
}

/** (4.23), which is Gamma(0) - Gamma(0) at b = 2. */
export function synchronousMoment(b: number, sigmaNepers: number): number {
  const shared = (Math.exp((2 * sigmaNepers ** 2) / b ** 2) * gamma(1 / b - 0.5)) / (2 * Math.sqrt(Math.PI));
  return shared / b - (shared * gamma(2 - 1 / b)) / gamma(1 - 1 / b);
}

export interface LinkSetting {
  order: number;
  snr: number;
  inr: number;
  density: number;
  /** Not 2. */
  b: number;
  sigmaNepers: number;
  /** S0. */
  signalAmplitude: number;
}

export type AsepFault = 'first-term' | 'bracket' | 'shadowing';

/** (4.15) with (4.5) and (4.23), keeping the given faults and mending the others. */
export function asep(link: LinkSetting, faults: readonly AsepFault[]): number {
  const { order, snr, inr, density, b, sigmaNepers, signalAmplitude } = link;
  const [sine, cosine] = [Math.sin(Math.PI / order), Math.cos(Math.PI / order)];
  const stableScale = (1 - 2 / b) / (gamma(2 - 2 / b) * Math.cos(Math.PI / b));
  const variance = 4 * ((Math.PI * density * synchronousMoment(b, sigmaNepers)) / stableScale) ** b;
  const psi = signalAmplitude ** (faults.includes('shadowing') ? -1 : -2);
  const bracket = (x: number): number => 1 + (faults.includes('bracket') ? Math.exp(x) : 1 - erfc(x));
  // In u = sqrt(t).
  const integrand = (u: number): number =>
    2 *
    Math.exp(-(psi / snr + sine * sine) * u * u - ((psi * variance * inr * u * u) / snr) ** (1 / b)) *
    bracket(u * cosine);
  const firstTerm = ((order - 1) / order) * (faults.includes('first-term') ? Math.PI : 1);
  return firstTerm - (sine / (2 * Math.sqrt(Math.PI))) * integrate(integrand, [0, 1 / sine, 12 / sine], 1e-13);
}
