// Formulas as the textbooks give them, with none of the tracer's code. Time goes as exp(+jωt).
import { expectClose } from '../../../support/numbers.js';

export const LAMBDA_M = 299.792458 / 690;
export const K = (2 * Math.PI) / LAMBDA_M;
export const DEGREE = Math.PI / 180;
export const lossless = (permittivity) => ({ permittivity, permeability: 1, conductivitySM: 0 });
export const RADIO = {
  frequencyMhz: 690,
  polarisation: 'vertical',
  walls: lossless(5),
  ground: null,
  scattering: 0,
  nearestWalls: 200,
};

export const real = (re) => ({ re, im: 0 });
export const phasor = (size, phaseRad) => ({ re: size * Math.cos(phaseRad), im: size * Math.sin(phaseRad) });
export const product = (...all) =>
  all.reduce((a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }));
export const total = (...all) => all.reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im }));
export const sizeOf = ({ re, im }) => Math.hypot(re, im);
/** A spherical wave, in units of its field at 1 m. */
export const wave = (lengthM, size = 1) => phasor(size / lengthM, -K * lengthM);

export function expectPhasor(actual, expected, relative = 1e-9) {
  for (const part of ['re', 'im']) expectClose(actual[part], expected[part], 0, relative * sizeOf(expected));
}

/** Each number that `expected` has, however deep, is within the tolerance. */
export function expectNear(actual, expected, tolerance = 1e-9) {
  if (typeof expected === 'number') return expectClose(actual, expected, 0, tolerance);
  if (Array.isArray(expected)) expectClose(actual.length, expected.length);
  for (const key of Object.keys(expected)) expectNear(actual[key], expected[key], tolerance);
}

/** Off a lossless half-space, by the cosine from its normal. */
export function fresnel(cosine, isPerpendicular, permittivity = 5) {
  const [root, scaled] = [Math.sqrt(permittivity - 1 + cosine ** 2), (isPerpendicular ? 1 : permittivity) * cosine];
  return (scaled - root) / (scaled + root);
}

/** The field behind a knife edge, by ITU-R P.526. */
export const knifeGain = (v) => (v > -0.78 ? 10 ** (-6.9 / 20) / (Math.hypot(v - 0.1, 1) + v - 0.1) : 1);

/** The Fresnel parameter of an edge between two points, each [distance, height]: v² is the detour in quarter waves. */
export function fresnelParameter(from, edge, to) {
  const span = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const overM = edge[1] - from[1] - ((to[1] - from[1]) * (edge[0] - from[0])) / (to[0] - from[0]);
  return Math.sign(overM) * Math.sqrt(Math.abs(span(from, edge) + span(edge, to) - span(from, to)) / (LAMBDA_M / 4));
}

/** F(x) = 2j √x exp(jx) ∫ exp(-jτ²) dτ from √x, by Simpson's rule along τ = √x + t exp(-jπ/4), where it decays. */
export function transitionIntegral(x) {
  const [steps, rate] = [600, Math.sqrt(2 * x)];
  const step = Math.min(6, 25 / rate) / steps;
  const terms = Array.from({ length: steps + 1 }, (_, i) => {
    const [t, weight] = [i * step, i % steps === 0 ? 1 : 2 + 2 * (i % 2)];
    return phasor(weight * Math.exp(-t * t - rate * t), -rate * t);
  });
  return product(phasor((2 * Math.sqrt(x) * step) / 3, Math.PI / 4), total(...terms));
}

/** Kouyoumjian and Pathak's D, with Luebbers' factors for the two faces. The source is the nearer to face 0. */
export function wedgeD(n, sourceRad, observerRad, distanceM, face0, faceN) {
  const term = (sign, beta) => {
    const turns = Math.round((beta + sign * Math.PI) / (2 * Math.PI * n));
    const a = 2 * Math.cos((2 * n * Math.PI * turns - beta) / 2) ** 2;
    return product(real(1 / Math.tan((Math.PI + sign * beta) / (2 * n))), transitionIntegral(K * distanceM * a));
  };
  const [less, more] = [observerRad - sourceRad, observerRad + sourceRad];
  const sum = total(term(1, less), term(-1, less), product(face0, term(-1, more)), product(faceN, term(1, more)));
  return product(phasor(-1 / (2 * n * Math.sqrt(2 * Math.PI * K)), -Math.PI / 4), sum);
}

/** The co-polar reflection off the wall x = 0, from the field's vectors across and in the plane of incidence. */
export function wallReflection(
  polarisation,
  planCosine,
  slopeCosine,
  coefficient = (cosine, isAcross) => real(fresnel(cosine, isAcross)),
) {
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const normalTo = (a, b) => {
    const cross = [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
    return cross.map((part) => part / Math.hypot(...cross));
  };
  const out = [planCosine * slopeCosine, Math.sqrt(1 - planCosine ** 2) * slopeCosine, Math.sqrt(1 - slopeCosine ** 2)];
  const across = normalTo(out, [1, 0, 0]);
  const [before, after] = [out.with(0, -out[0]), out].map((ray) => {
    const level = normalTo([0, 0, 1], ray);
    const field = polarisation === 'horizontal' ? level : normalTo(ray, level);
    return [dot(field, across), dot(field, normalTo(across, ray))];
  });
  return total(...[0, 1].map((i) => product(real(before[i] * after[i]), coefficient(out[0], i === 0))));
}

/** 3t² - 2t³, the shape of the tracer's fades, a quarter and three quarters of the way. */
export const [QUARTER_FADE, THREE_QUARTER_FADE] = [5 / 32, 27 / 32];
