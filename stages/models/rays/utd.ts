// Wedge diffraction by the uniform theory of Kouyoumjian and Pathak, with Luebbers' lossy faces.
import { mirroredShare, stoppedShare } from './blend.js';
import { polar, times, type Complex } from './complex.js';

const TABLE_END = 4;
const TABLE_STEPS = 2048;
let table: Complex[] | undefined;

/** F(u²) / u, from the power series of the Fresnel integral. */
function transitionOverRoot(u: number): Complex {
  const tail = polar(Math.sqrt(Math.PI) / 2, -Math.PI / 4);
  let term = { re: u, im: 0 };
  for (let k = 0; k < 80; k++) {
    tail.re -= term.re / (2 * k + 1);
    tail.im -= term.im / (2 * k + 1);
    term = times(term, { re: 0, im: (-u * u) / (k + 1) });
  }
  return times(polar(2, Math.PI / 2 + u * u), tail);
}

/** The transition function F. */
export function transition(x: number): Complex {
  if (x >= TABLE_END ** 2) {
    const y = 1 / (x * x);
    return { re: 1 - y * (0.75 - 6.5625 * y), im: (0.5 - 1.875 * y) / x };
  }
  table ??= Array.from({ length: TABLE_STEPS + 2 }, (_, i) => transitionOverRoot((i * TABLE_END) / TABLE_STEPS));
  const u = Math.sqrt(x);
  const place = (u / TABLE_END) * TABLE_STEPS;
  const index = Math.floor(place);
  const below = table[index]!;
  const above = table[index + 1]!;
  const share = place - index;
  return { re: u * (below.re + share * (above.re - below.re)), im: u * (below.im + share * (above.im - below.im)) };
}

/** One of the four terms of D. */
interface Term {
  /** How far inside the lit side of its shadow boundary the observer is. */
  litByRad: number;
  cotangent: number;
  /** The argument of F over kL. */
  spread: number;
  /** For a face's term, the cosine of incidence from its normal. */
  faceCosine: number;
}

/** The parts of the diffraction coefficient D that depend only on the plan, and so serve rays at every height. */
export interface Wedge {
  n: number;
  /** Two of the direct ray's boundaries, then one for each face's reflection. */
  terms: Term[];
}

/** The air spans nπ. The directions of the two ends are taken from one face. */
export function wedgeOf(n: number, sourceRad: number, observerRad: number): Wedge {
  // Face 0 is the one nearer in angle to either end; this makes lossy faces reciprocal.
  const low = Math.min(sourceRad, observerRad);
  const high = Math.max(sourceRad, observerRad);
  const term = (angleRad: number, faceCosine: number): Term => {
    const litByRad = angleRad - 2 * n * Math.PI * Math.round(angleRad / (2 * n * Math.PI)) || 1e-12;
    const cotangent = 1 / Math.tan(litByRad / (2 * n));
    return { litByRad, cotangent, spread: 2 * Math.sin(litByRad / 2) ** 2, faceCosine };
  };
  const terms = [
    term(Math.PI + high - low, NaN),
    term(Math.PI - high + low, NaN),
    term(Math.PI - high - low, Math.abs(Math.sin(low))),
    term(Math.PI + high + low, Math.abs(Math.sin(n * Math.PI - high))),
  ];
  return { n, terms };
}

/**
 * The coefficient D at normal incidence, for the distance parameter L. `reflection` gives a face's coefficient by the
 * cosine from its normal.
 *
 * Plain D jumps at each shadow boundary, to cancel the jump of a direct or reflected ray. The tracer fades those rays
 * instead. Given `leverM`, which turns an angle into an offset at the edge, D fades to match, and the sum is the same.
 */
export function wedgeCoefficient(
  { n, terms }: Wedge,
  reflection: (cosine: number) => Complex,
  wavenumber: number,
  distanceM: number,
  leverM = Infinity,
): Complex {
  const kL = wavenumber * distanceM;
  let sumRe = 0;
  let sumIm = 0;
  for (let i = 0; i < terms.length; i++) {
    const { litByRad, cotangent, spread, faceCosine } = terms[i]!;
    const isFace = i >= 2;
    const f = transition(kL * spread);
    let re = cotangent * f.re;
    let im = cotangent * f.im;
    const offsetM = leverM * litByRad;
    const surplus = (isFace ? mirroredShare(offsetM) : 1 - stoppedShare(-offsetM)) - (litByRad > 0 ? 1 : 0);
    if (surplus !== 0) {
      const ray = polar(2 * n * Math.sqrt(2 * Math.PI * kL) * surplus, Math.PI / 4 + kL * spread);
      re += ray.re;
      im += ray.im;
    }
    if (isFace) {
      const factor = reflection(faceCosine);
      sumRe += re * factor.re - im * factor.im;
      sumIm += re * factor.im + im * factor.re;
    } else {
      sumRe += re;
      sumIm += im;
    }
  }
  const size = Math.SQRT1_2 / (2 * n * Math.sqrt(2 * Math.PI * wavenumber));
  return { re: -size * (sumRe + sumIm), im: size * (sumRe - sumIm) };
}
