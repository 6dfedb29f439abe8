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

export interface Wedge {
  /** The air spans nπ. */
  n: number;
  /** The directions of the two ends, from one face. */
  sourceRad: number;
  observerRad: number;
  /** A face's reflection coefficient, by the cosine from its normal. */
  reflection: (cosine: number) => Complex;
}

const litShare = (offsetM: number): number => 1 - stoppedShare(-offsetM);
const ONE = { re: 1, im: 0 };

/**
 * The coefficient D at normal incidence, for the distance parameter L.
 *
 * Plain D jumps at each shadow boundary, to cancel the jump of a direct or reflected ray. The tracer fades those rays
 * instead. Given `leverM`, which turns an angle into an offset at the edge, D fades to match, and the sum is the same.
 */
export function wedgeCoefficient(wedge: Wedge, wavenumber: number, distanceM: number, leverM?: number): Complex {
  const { n, reflection } = wedge;
  // Face 0 is the one nearer in angle to either end; this makes lossy faces reciprocal.
  const low = Math.min(wedge.sourceRad, wedge.observerRad);
  const high = Math.max(wedge.sourceRad, wedge.observerRad);
  const kL = wavenumber * distanceM;
  const sum = { re: 0, im: 0 };
  const add = (angleRad: number, factor: Complex, fade: (offsetM: number) => number): void => {
    const litByRad = angleRad - 2 * n * Math.PI * Math.round(angleRad / (2 * n * Math.PI)) || 1e-12;
    const x = 2 * kL * Math.sin(litByRad / 2) ** 2;
    const cotangent = 1 / Math.tan(litByRad / (2 * n));
    const f = transition(x);
    let re = cotangent * f.re;
    let im = cotangent * f.im;
    const surplus = leverM === undefined ? 0 : fade(leverM * litByRad) - (litByRad > 0 ? 1 : 0);
    if (surplus !== 0) {
      const ray = polar(2 * n * Math.sqrt(2 * Math.PI * kL) * surplus, Math.PI / 4 + x);
      re += ray.re;
      im += ray.im;
    }
    sum.re += re * factor.re - im * factor.im;
    sum.im += re * factor.im + im * factor.re;
  };
  add(Math.PI + high - low, ONE, litShare);
  add(Math.PI - high + low, ONE, litShare);
  add(Math.PI - high - low, reflection(Math.abs(Math.sin(low))), mirroredShare);
  add(Math.PI + high + low, reflection(Math.abs(Math.sin(n * Math.PI - high))), mirroredShare);
  const size = Math.SQRT1_2 / (2 * n * Math.sqrt(2 * Math.PI * wavenumber));
  return times(sum, { re: -size, im: size });
}
