import fc from 'fast-check';
import { expect, it } from 'vitest';
import { testSkewedMean } from '../../../../stages/models/agreement.js';
import { estimateRate, rateMoments } from '../../../../stages/models/cellular/rate-estimator.js';
import {
  impairmentsOf,
  sampleGeometry,
  sampleSignalFades,
  sinrOf,
} from '../../../../stages/models/cellular/simulate.js';
import { momentsOfValues } from '../../../../stages/models/monte-carlo.js';
import { averageRate, parseFading, rateByGaussChebyshev, rateUpperBound } from '../../../../stages/models/index.js';
import { linearGrid } from '../../../../stages/models/numerics/grid.js';
import { integrate } from '../../../../stages/models/numerics/quadrature.js';
import { cellularNetworks } from '../../../support/networks.js';
import { between, decades, expectClose, fadingText } from '../../../support/numbers.js';

const RAYLEIGH = parseFading('rayleigh');
const TEXTBOOK = { alpha: 4, density: 0.1, snrDb: 10, rho: 1, signalFading: RAYLEIGH, interfererFading: RAYLEIGH };
const networks = fc
  .tuple(cellularNetworks, fadingText)
  .map(([network, law]) => ({ ...network, signalFading: parseFading(law) }));

const sample = (seed, trials, network) =>
  impairmentsOf(sampleGeometry(seed, trials, network), sampleSignalFades(seed, trials, network.signalFading), network);

it('the rate lies under its bound, reaches it without noise, and rises with SNR, density and less interference', () => {
  fc.assert(
    fc.property(networks, (network) => {
      const rate = averageRate(network);
      expect(rate).toBeGreaterThan(0);
      const changes = [{ snrDb: network.snrDb + 1 }, { density: network.density * 2 }, { rho: network.rho / 2 }];
      const higher = [rateUpperBound(network), ...changes.map((change) => averageRate({ ...network, ...change }))];
      expect(Math.min(...higher)).toBeGreaterThan(rate * (1 - 1e-9));
      expectClose(averageRate({ ...network, snrDb: 600 }), rateUpperBound({ ...network, density: 1 }));
    }),
    { numRuns: 40 },
  );
});

it("without interference or fading it is Shannon's rate averaged over the distance, at any alpha", () => {
  fc.assert(
    fc.property(decades(0.31, 2), between(-60, 120), decades(-6, 2), (alpha, snrDb, density) => {
      const logSnrAt = (logArea) => (snrDb * Math.LN10) / 10 + (alpha / 2) * (Math.log(Math.PI * density) - logArea);
      const shannon = (x) => (x > 40 ? x : Math.log1p(Math.exp(x)));
      const expected = integrate((t) => Math.exp(t - Math.exp(t)) * shannon(logSnrAt(t)), linearGrid(-70, 5, 40));
      expectClose(
        averageRate({ ...TEXTBOOK, alpha, snrDb, density, rho: 0, signalFading: parseFading('none') }),
        expected,
        1e-8,
      );
    }),
    { numRuns: 60 },
  );
});

it('the two lognormals differ by their mean power alone', () => {
  const shiftDb = (8 ** 2 * Math.LN10) / 20;
  const median = { ...TEXTBOOK, signalFading: parseFading('lognormal:8') };
  const mean = {
    ...TEXTBOOK,
    signalFading: parseFading('lognormal-mean:8'),
    snrDb: 10 + shiftDb,
    rho: 10 ** (-shiftDb / 10),
  };
  expectClose(averageRate(mean), averageRate(median));
});

it('the Gauss-Chebyshev rule converges on it', () => {
  const errors = [20, 200, 2000].map((nodes) =>
    Math.abs(rateByGaussChebyshev(TEXTBOOK, nodes) - averageRate(TEXTBOOK)),
  );
  expect([errors[0] > 1e-3, errors[1] < errors[0] / 50, errors[2] < 1e-6]).toEqual([true, true, true]);
});

it('its test holds its false-alarm rate where a few users near a station carry the mean', () => {
  const sparse = { ...TEXTBOOK, density: 0.01, snrDb: -10 };
  const analytic = averageRate(sparse);
  const pValues = Array.from({ length: 1000 }, (_, run) => {
    const { value, stdError } = estimateRate(rateMoments(sample(`${run}`, 200, sparse), [sparse.snrDb])[0], sparse);
    return testSkewedMean({ analytic, simulated: value, std_error: stdError, trials: 200 }, 2).pValue;
  });
  expect(pValues.filter((p) => p < 0.01).length).toBeLessThan(10);
});

it('its simulated moments are those of Math.log1p, in the range of single precision and far outside it', () => {
  fc.assert(
    fc.property(fc.constantFrom(3, 4, 4, 12, 100), decades(-12, 4), between(-300, 300), (alpha, density, snrDb) => {
      const impairments = sample('rates', 1100, { ...TEXTBOOK, alpha, density });
      const snrsDb = [snrDb, snrDb / 10, Infinity];
      rateMoments(impairments, snrsDb).forEach(({ mean, scatter, unit = 1 }, index) => {
        const exact = momentsOfValues(sinrOf(impairments, snrsDb[index]).map(Math.log1p));
        expectClose(mean, exact.mean, 1e-6);
        expectClose(unit * Math.sqrt(scatter), (exact.unit ?? 1) * Math.sqrt(exact.scatter), 1e-5);
      });
    }),
  );
});
