// Integrals over z > 0.

/** In ln z. The error is about exp(-pi^2 / STEP) for a function that is analytic where Re z > 0. */
const STEP = 0.36;

/**
 * The integral of f(ln z) dz / z, where f goes as z^rise near zero and as z^-fall far out.
 * It is the trapezoidal rule in ln z; each tail is summed as a geometric series once it has become one, or from `maxLogZ` on.
 */
export function integrateWithTails(f: (logZ: number) => number, rise: number, fall: number, maxLogZ: number): number {
  const centre = f(0);
  const side = (step: number, decay: number): number => {
    const ratio = Math.exp(-decay * STEP);
    let [sum, previous] = [0, centre];
    for (let logZ = step; ; logZ += step) {
      const term = f(logZ);
      sum += term;
      const tailError = Math.abs(term - previous * ratio) / (1 - ratio) ** 2;
      if (!(tailError > 1e-13 * sum) || logZ > maxLogZ) return sum + (term * ratio) / (1 - ratio);
      previous = term;
    }
  };
  return STEP * (side(-STEP, rise) + centre + side(STEP, fall));
}

/** The integral of f(y) dy by the Gauss-Chebyshev rule (3.10). */
export function gaussChebyshev(f: (y: number) => number, nodes: number): number {
  let sum = 0;
  for (let n = 1; n <= nodes; n++) {
    const angle = ((2 * n - 1) * Math.PI) / (2 * nodes);
    const mapped = (Math.PI / 4) * (Math.cos(angle) + 1);
    sum += (Math.sin(angle) / Math.cos(mapped) ** 2) * f(Math.tan(mapped));
  }
  return (Math.PI ** 2 * sum) / (4 * nodes);
}
