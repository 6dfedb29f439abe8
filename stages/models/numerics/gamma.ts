const LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** B(2k) / (2k (2k - 1)): Stirling's series, good to 1e-16 from STIRLING_FROM on. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 12;

function stirlingCorrection(x: number): number {
  const inverseSquare = 1 / (x * x);
  let sum = 0;
  for (let k = STIRLING.length - 1; k >= 0; k--) sum = sum * inverseSquare + STIRLING[k]!;
  return sum / x;
}

/** ln Gamma(x) for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + LOG_SQRT_TWO_PI + stirlingCorrection(x) - Math.log(product);
}

/** Gamma(x) for any real x that is not a pole. */
export function gamma(x: number): number {
  return x > 0 ? Math.exp(logGamma(x)) : Math.PI / (Math.sin(Math.PI * x) * Math.exp(logGamma(1 - x)));
}

/** ln(Gamma(x + shift) / Gamma(x)), accurate also where x is so large that the two logarithms would cancel. */
export function logGammaRatio(x: number, shift: number): number {
  if (Math.min(x, x + shift) < STIRLING_FROM) return logGamma(x + shift) - logGamma(x);
  const leading = (x - 0.5) * Math.log1p(shift / x) + shift * (Math.log(x + shift) - 1);
  return leading + stirlingCorrection(x + shift) - stirlingCorrection(x);
}

/** ln(x^k e^-x / Gamma(k + 1)): the Poisson mass at any real k >= 0, without cancellation at large k. */
export function logPoissonMass(k: number, x: number): number {
  if (k < STIRLING_FROM) return (k === 0 ? 0 : k * Math.log(x)) - x - logGamma(k + 1);
  const excess = (x - k) / k;
  const logRatio = Math.abs(excess) < 0.5 ? Math.log1p(excess) : Math.log(x / k);
  return k * (logRatio - excess) - 0.5 * Math.log(k) - LOG_SQRT_TWO_PI - stirlingCorrection(k);
}

/** A logarithm of Gamma(re + i im) for re > 0, as [real part, imaginary part]. */
export function complexLogGamma(re: number, im: number): [number, number] {
  let [logRe, logIm] = [LOG_SQRT_TWO_PI, 0];
  for (; re < STIRLING_FROM; re++) {
    logRe -= 0.5 * Math.log(re * re + im * im);
    logIm -= Math.atan2(im, re);
  }
  const [radius, angle] = [Math.hypot(re, im), Math.atan2(im, re)];
  logRe += (re - 0.5) * Math.log(radius) - im * angle - re;
  logIm += (re - 0.5) * angle + im * Math.log(radius) - im;
  STIRLING.forEach((coefficient, k) => {
    const size = coefficient / radius ** (2 * k + 1);
    logRe += size * Math.cos((2 * k + 1) * angle);
    logIm -= size * Math.sin((2 * k + 1) * angle);
  });
  return [logRe, logIm];
}
