import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coverageProbability, coverageUpperBound, noiseFactor } from '../../../../stages/models/cellular/coverage.js';
import {
  meijerCorrectionFactor,
  meijerFactor,
  meijerOrders,
  meijerSeriesFactor,
} from '../../../../stages/models/cellular/meijer-forms.js';
import { parseFading } from '../../../../stages/models/fading.js';
import { gamma } from '../../../../stages/models/numerics/gamma.js';
import { erfc } from '../../../../stages/models/numerics/incomplete.js';
import { between, decades, expectClose } from '../../../support/numbers.js';
import { cellularNetworks } from '../../../support/networks.js';

it('for alpha = 4 and Rayleigh fading, coverage has the closed form of Andrews, Baccelli and Ganti', () => {
  fc.assert(
    fc.property(between(-20, 40), between(-20, 10), decades(-3, -1), (thresholdDb, snrDb, density) => {
      const [t, snr] = [10 ** (thresholdDb / 10), 10 ** (snrDb / 10)];
      const a = Math.PI * density * (1 + Math.sqrt(t) * Math.atan(Math.sqrt(t)));
      const y = a / (2 * Math.sqrt(t / snr));
      const expected = (Math.PI ** 1.5 * density * Math.exp(y * y) * erfc(y)) / (2 * Math.sqrt(t / snr));
      const network = { alpha: 4, density, snrDb, rho: 1, interfererFading: parseFading('rayleigh') };
      expectClose(coverageProbability(thresholdDb, network), expected);
    }),
  );
});

it('coverage lies under its bound, falls with the threshold, and rises with SNR and density', () => {
  fc.assert(
    fc.property(cellularNetworks, between(-100, 100), (network, thresholdDb) => {
      const value = coverageProbability(thresholdDb, network);
      const bound = coverageUpperBound(thresholdDb, network);
      expect([value > 0, value <= bound, bound <= 1]).toEqual([true, true, true]);
      const higher = [
        coverageProbability(thresholdDb - 1, network),
        coverageProbability(thresholdDb, { ...network, snrDb: network.snrDb + 1 }),
        coverageProbability(thresholdDb, { ...network, density: network.density * 2 }),
      ];
      expect(Math.min(...higher)).toBeGreaterThan(value * (1 - 1e-10));
    }),
  );
});

it('the noise factor has its two limits at any alpha', () => {
  fc.assert(
    fc.property(decades(0.302, 2), (alpha) => {
      expectClose(noiseFactor(-40 * alpha, alpha), 1);
      expectClose(noiseFactor(20 * alpha, alpha), gamma(1 + 2 / alpha) * Math.exp(-40));
    }),
  );
});

it('the Meijer-G forms equal the integral, and the series does so at high SNR only', () => {
  fc.assert(
    fc.property(fc.constantFrom(2.5, 3, 3.7, 4, 5, 6), between(-15, 4), (alpha, logK) => {
      expectClose(meijerFactor(logK, alpha), noiseFactor(logK, alpha));
      expectClose(meijerCorrectionFactor(logK, alpha), noiseFactor(logK, alpha), 1e-7);
    }),
    { numRuns: 40 },
  );
  for (const alpha of [4, 5]) {
    expectClose(1 - meijerSeriesFactor(-12, alpha), 1 - noiseFactor(-12, alpha), 1e-4);
    expect(Math.abs(meijerSeriesFactor(1, alpha) - noiseFactor(1, alpha))).toBeGreaterThan(1);
  }
  expect([meijerOrders(5), meijerOrders(Math.PI)]).toEqual([{ k: 2, l: 5 }, undefined]);
});
