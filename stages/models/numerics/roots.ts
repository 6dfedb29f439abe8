/** A function that the parabolas have not pinned down by then, such as one with a plateau, is left to bisection. */
const PARABOLA_STEPS = 50;
const MAX_STEPS = PARABOLA_STEPS + 200;

/**
 * Where an increasing function crosses zero between `low` and `high`, to the last bit; the nearer end if it does not.
 * It is never evaluated at the ends. Chandrupatla's method (1997): a parabola where the last three points allow one,
 * and otherwise bisection.
 */
export function findCrossing(f: (x: number) => number, low: number, high: number): number {
  // The newest end of the bracket, and the other one.
  let a = low;
  let b = high;
  let fa = NaN;
  let fb = NaN;
  let isALow = true;
  let share = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const wanted = a + share * (b - a);
    const x = share !== 0.5 && (wanted < a ? wanted > b : wanted > a && wanted < b) ? wanted : (a + b) / 2;
    if (x === a || x === b) break;
    const fx = f(x);
    const keepsB: boolean = fx < 0 === isALow;
    const c = keepsB ? a : b;
    const fc = keepsB ? fa : fb;
    if (!keepsB) {
      b = a;
      fb = fa;
      isALow = !isALow;
    }
    a = x;
    fa = fx;

    const along = (a - b) / (c - b);
    const up = (fa - fb) / (fc - fb);
    // A step of a few bits at least, so that the far end closes in too.
    const least = (4 * Number.EPSILON * Math.abs(a) + Number.MIN_VALUE) / Math.abs(b - a);
    share = 0.5;
    if (step < PARABOLA_STEPS && up * up < along && (1 - up) ** 2 < 1 - along && least < 0.25) {
      const guess = (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb));
      share = Math.min(1 - least, Math.max(least, guess));
    }
  }
  return (a + b) / 2;
}
