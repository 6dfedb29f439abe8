import { expect, it } from 'vitest';
import { parseFading } from '../../../../stages/models/fading.js';
import { mgf } from '../../../../stages/calculators/interference.js';
import { replayRealisations } from '../../../../stages/models/interference/ensemble.js';
import { farFieldScatter } from '../../../../stages/models/interference/far-field.js';
import { sampleLogInterference } from '../../../../stages/models/interference/simulate.js';
import { isCapped } from '../../../../stages/models/interference/truncation.js';
import { momentsOf } from '../../../../stages/models/monte-carlo.js';
import { findCrossing } from '../../../../stages/models/numerics/roots.js';
import { randomStream } from '../../../../stages/models/random/generator.js';
import { expectClose } from '../../../support/numbers.js';

const ensemble = { dim: 3, density: 0.5, r1: 1, r2: 7, seed: 'any', trials: 20, farField: false };
const channel = (alpha, fading) => ({ alpha, fading: parseFading(fading) });

it.each([6, 7.5, 4.5, 3.7])('the replayed points are the ones summed, at alpha = %d', (alpha) => {
  const [totals] = sampleLogInterference(ensemble, [channel(alpha, 'none')]);
  const realisations = replayRealisations(ensemble, 20, Infinity);
  expect(realisations).toHaveLength(20);
  realisations.forEach((points, trial) =>
    expectClose(
      Math.exp(totals[trial]),
      points.reduce((sum, point) => sum + Math.hypot(...point) ** -alpha, 0),
      1e-5,
    ),
  );
});

it('a channel gives the same bytes in any company', () => {
  const channels = [channel(4, 'rayleigh'), channel(5, 'nakagami:2.5'), channel(5, 'rayleigh'), channel(4, 'none')];
  expect(sampleLogInterference(ensemble, channels)).toEqual(
    channels.map((one) => sampleLogInterference(ensemble, [one])[0]),
  );
});

it('where the cap on points binds, heavy shadowing near alpha = dim is simulated without bias', () => {
  const network = {
    dim: 2,
    alpha: 2.2,
    density: 1,
    fading: 'lognormal:20',
    modulation: 'psk',
    transmit_probability: 1,
    r1: 30,
    r2: Infinity,
  };
  expect(isCapped(channel(network.alpha, network.fading), 2, 900 * Math.PI)).toBe(true);
  const values = {
    ...network,
    s: Math.exp(findCrossing((logS) => 0.3 - mgf.evaluate({ ...network, s: Math.exp(logS) }), -60, 0)),
  };
  const { value, stdError } = mgf.simulation.estimate(mgf.simulation.run(values, 'capped', 2000), values);
  expect(stdError).toBeLessThan(0.003);
  expect(Math.abs(value - 0.3)).toBeLessThan(4 * stdError);
});

it("where it binds about a large exclusion zone, the far field has the variance of Campbell's theorem", () => {
  const [count, random] = [1e6 + 20_000, randomStream('far')];
  const scatter = farFieldScatter(channel(4, 'rayleigh'), 2, count, 1e6);
  const moments = momentsOf(50_000, () => scatter(random));
  // Beyond x = 1 the powers h / x^2 have the mean `count` and the variance 2 count / 3.
  expectClose(moments.mean, 1, 2e-5);
  expectClose(moments.scatter / moments.count, 2 / 3 / count, 0.03);
});
