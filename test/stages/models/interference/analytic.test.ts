import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { oneMinusMgf, parseFading } from '../../../../stages/models/fading.js';
import {
  eulerCdf,
  eulerPdf,
  interferenceCdf,
  levyCdf,
  levyPdf,
  stableCdf,
  stableLawOf,
} from '../../../../stages/models/interference/distribution.js';
import { interferenceMgf, mgfExponent } from '../../../../stages/models/interference/mgf.js';
import { boundedMean, farFieldMean, truncationRadius } from '../../../../stages/models/interference/truncation.js';
import { symbolMoment } from '../../../../stages/models/modulation.js';
import { linearGrid } from '../../../../stages/models/numerics/grid.js';
import { integrate } from '../../../../stages/models/numerics/quadrature.js';
import { between, decades, expectClose, fadingText } from '../../../support/numbers.js';

const PLANE = { dim: 2, alpha: 4, density: 0.2, r1: 0, r2: Infinity, fading: parseFading('none') };
const networks = fc
  .record({
    dim: fc.constantFrom(1, 2, 3),
    excess: decades(-6, 1),
    density: decades(-6, 2),
    fading: fadingText.map(parseFading),
  })
  .map(({ excess, ...network }) => ({ ...network, alpha: network.dim + excess }));

describe('the MGF', () => {
  it('equals its defining integral in any shell, however thin, and for alpha however near the dimension', () => {
    fc.assert(
      fc.property(networks, decades(-8, 8), decades(-2, 2), decades(-5, 2), (network, s, r1, width) => {
        const { dim, alpha, density, fading } = network;
        const r2 = r1 * (1 + width);
        const surface = [2, 2 * Math.PI, 4 * Math.PI][dim - 1];
        const integrand = (r) => density * surface * r ** (dim - 1) * oneMinusMgf(fading, s * r ** -alpha);
        const cuts = linearGrid(0, 1, 12).map((t) => r1 * (r2 / r1) ** t);
        expectClose(mgfExponent(s, { ...network, r1, r2 }), integrate(integrand, cuts), 2e-8);
      }),
      { numRuns: 300 },
    );
  });

  it('over all space is the product of those inside and outside any radius', () => {
    fc.assert(
      fc.property(networks, decades(-8, 8), decades(-3, 3), (network, s, r) => {
        const exponent = (r1, r2) => mgfExponent(s, { ...network, r1, r2 });
        expectClose(exponent(0, r) + exponent(r, Infinity), exponent(0, Infinity), 1e-8);
      }),
    );
  });

  it('meets (1.26), the void probability, the mean (1.36) and the unfaded limit', () => {
    const rayleigh = { ...PLANE, fading: parseFading('rayleigh') };
    expectClose(interferenceMgf(4, rayleigh), Math.exp(-0.2 * Math.PI ** 2));
    expectClose(interferenceMgf(1e300, { ...rayleigh, r1: 1, r2: 2 }), Math.exp(-0.2 * 3 * Math.PI));
    expectClose(mgfExponent(1e-12, { ...rayleigh, r1: 2 }) / 1e-12, farFieldMean(2, rayleigh));
    const unfaded = interferenceMgf(2, { ...PLANE, r1: 1 });
    expectClose(interferenceMgf(2, { ...PLANE, r1: 1, fading: parseFading('nakagami:1e10') }), unfaded, 1e-7);
  });

  it('is smooth where m + d / alpha is all but a whole number', () => {
    const at = (alpha) => interferenceMgf(8, { ...PLANE, r1: 1, alpha, fading: parseFading('nakagami:5.5') });
    expectClose(at(4 - 8e-15), at(4), 1e-12);
  });
});

describe('the distribution', () => {
  it('is (1.42) and (1.43) for alpha = 4, by all three routes', () => {
    fc.assert(
      fc.property(decades(-2, 5), decades(-2, 0.3), (x, density) => {
        const law = stableLawOf({ ...PLANE, density });
        const pdf = ((Math.PI * density) / (2 * x ** 1.5)) * Math.exp(-(Math.PI ** 3 * density ** 2) / (4 * x));
        expectClose(levyPdf(x, law), pdf, 1e-9, 1e-300);
        expectClose(eulerPdf(x, law), pdf, 1e-8, 1e-8);
        expectClose(eulerCdf(x, law), levyCdf(x, law), 0, 1e-9);
        expectClose(stableCdf(x, law), levyCdf(x, law), 1e-8, 1e-30);
        expectClose(
          stableLawOf({ ...PLANE, density, fading: parseFading('rayleigh') }).weight,
          (Math.PI ** 2 * density) / 2,
        );
      }),
    );
  });

  it("agrees between Zolotarev's integral and Euler inversion for any exponent", () => {
    fc.assert(
      fc.property(between(0.02, 0.995), between(-3, 12), (delta, spread) => {
        const [law, x] = [{ delta, weight: 1 }, Math.exp((spread * (1 - delta)) / delta)];
        expectClose(stableCdf(x, law), eulerCdf(x, law), 0, 1e-8);
      }),
    );
  });

  it('rises from 0 to 1', () => {
    fc.assert(
      fc.property(networks, decades(-8, 10), (network, x) => {
        const values = [0, x, 2 * x, 1e300].map((level) => interferenceCdf(level, network));
        expect([values[0], values[1] <= values[2] + 1e-12]).toEqual([0, true]);
        expectClose(values[3], 1);
      }),
    );
  });
});

it("the truncation radius is the thesis's 32, 10 and 10^6, and the means add up", () => {
  expect([4, 5, 2.5].map((alpha) => Math.round(truncationRadius(1e-3, 2, alpha)))).toEqual([32, 10, 1e6]);
  expectClose(boundedMean(1, PLANE), 0.2 * Math.PI);
  expectClose(boundedMean(Infinity, PLANE), 0.4 * Math.PI);
});

it('K_M has its closed form for 16-QAM, the printed values for 64-QAM, and is 1 at alpha = d', () => {
  expectClose(symbolMoment('16qam', 0.5), (Math.sqrt(0.2) + 2 + Math.sqrt(1.8)) / 4);
  expect([2 / 3, 2 / 4, 3 / 5].map((delta) => symbolMoment('64qam', delta).toFixed(4))).toEqual([
    '0.9490',
    '0.9392',
    '0.9437',
  ]);
  expectClose(symbolMoment('32apsk', 1), 1);
});
