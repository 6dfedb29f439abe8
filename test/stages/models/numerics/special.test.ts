import fc from 'fast-check';
import { expect, it } from 'vitest';
import { invertLaplace } from '../../../../stages/models/numerics/euler-inversion.js';
import { complexLogGamma, gamma, logGamma, logGammaRatio } from '../../../../stages/models/numerics/gamma.js';
import { refineGrid } from '../../../../stages/models/numerics/grid.js';
import { betaI, erfc, gammaP, gammaQ } from '../../../../stages/models/numerics/incomplete.js';
import { meijerG } from '../../../../stages/models/numerics/meijer-g.js';
import { integrate } from '../../../../stages/models/numerics/quadrature.js';
import { between, decades, expectClose } from '../../../support/numbers.js';

it.each([
  ['logGamma near 0', logGamma(1e-5), 11.512919692895826],
  ['logGamma', logGamma(7.3), 7.147892523022249],
  ['gamma below 0', gamma(-1.5), 2.363271801207355],
  ['logGammaRatio far out', logGammaRatio(1e10, 0.3), 6.907755278971637],
  ['complexLogGamma, real part', complexLogGamma(0.25, 3)[0], -4.067219409137412],
  ['complexLogGamma, imaginary part', complexLogGamma(0.25, 3)[1], -0.0933843133931694],
  ['erfc', erfc(0.3), 0.671373240540873],
  ['erfc far out', erfc(10), 2.088487583762545e-45],
  ['gammaP', gammaP(1000, 900), 0.000549902265711783],
  ['gammaQ', gammaQ(0.1, 30), 4.47676658001269e-16],
  ['betaI', betaI(0.3, 7.5, 0.2), 0.96302403385073],
  ['betaI as a binomial tail', betaI(40, 9961, 0.001), 7.02528852215633e-13],
  ['meijerG', meijerG(Math.log(0.3), [0, 0.5], [0]), 1.579406055383403],
])('%s matches mpmath', (_, actual, expected) => expectClose(actual, expected, 1e-12));

it('the incomplete functions meet their elementary cases', () => {
  fc.assert(
    fc.property(decades(-8, 2), decades(-1, 3), between(0.001, 0.999), (x, b, y) => {
      expectClose(gammaP(1, x), -Math.expm1(-x), 1e-12);
      expectClose(gammaQ(2, x), (1 + x) * Math.exp(-x), 1e-12);
      expectClose(betaI(1, b, y), -Math.expm1(b * Math.log1p(-y)), 1e-11);
    }),
  );
});

it('quadrature resolves a polynomial, an end singularity and a narrow peak', () => {
  expectClose(
    integrate((x) => x ** 22, [0, 1]),
    1 / 23,
    1e-14,
  );
  expectClose(integrate(Math.log, [0, 1]), -1, 1e-10);
  expectClose(
    integrate((x) => 1e-4 / (1e-8 + x * x), [-1, 2]),
    Math.atan(1e4) + Math.atan(2e4),
    1e-10,
  );
});

it('Euler inversion recovers sin x from 1 / (1 + s^2)', () => {
  const transform = ({ re, im }) => {
    const [a, b] = [1 + re * re - im * im, 2 * re * im];
    return { re: a / (a * a + b * b), im: -b / (a * a + b * b) };
  };
  for (const x of [0.1, 2, 30]) expectClose(invertLaplace(transform, x), Math.sin(x), 0, 1e-8);
});

it('a refined grid rises and holds the given values exactly', () => {
  fc.assert(
    fc.property(fc.uniqueArray(decades(-3, 3), { minLength: 1 }), fc.constantFrom('log', 'linear'), (values, axis) => {
      const grid = refineGrid(values, axis);
      expect(grid).toEqual(expect.arrayContaining(values));
      expect(grid.slice(1).every((x, i) => x > grid[i])).toBe(true);
    }),
  );
});
