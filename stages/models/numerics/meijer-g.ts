// The Meijer G-function with m = q and n = p, the only kind in the thesis. Both forms take ln z, as z itself overflows.
import { complexLogGamma, gamma } from './gamma.js';

/** The Mellin-Barnes integral (2.13), by the trapezoidal rule up the line midway between the two sets of poles. */
export function meijerG(logZ: number, a: readonly number[], b: readonly number[]): number {
  const [left, right] = [Math.max(...a) - 1, Math.min(...b)];
  const [re, poleDistance] = [(left + right) / 2, (right - left) / 2];
  const step = (2 * Math.PI * poleDistance) / (40 + poleDistance * Math.abs(logZ));
  let sum = 0;
  let logPeak = -Infinity;
  for (let index = 0; ; index++) {
    const im = index * step;
    let [logSize, phase] = [re * logZ, im * logZ];
    const factors = [
      ...b.map((bj) => complexLogGamma(bj - re, -im)),
      ...a.map((aj) => complexLogGamma(1 - aj + re, im)),
    ];
    for (const [factorLogSize, factorPhase] of factors) {
      logSize += factorLogSize;
      phase += factorPhase;
    }
    sum += (index === 0 ? 0.5 : 1) * Math.exp(logSize) * Math.cos(phase);
    logPeak = Math.max(logPeak, logSize);
    if (!(logSize > logPeak - 40)) return (sum * step) / Math.PI;
  }
}

/** Its expansion for small z, (2.25) and (2.26): the first residue in each row of poles. */
export function meijerGSeries(logZ: number, a: readonly number[], b: readonly number[]): number {
  return b.reduce((sum, pole, index) => {
    const factors = [...b.filter((_, j) => j !== index).map((bj) => bj - pole), ...a.map((aj) => 1 - aj + pole)];
    return sum + factors.reduce((product, x) => product * gamma(x), Math.exp(pole * logZ));
  }, 0);
}
