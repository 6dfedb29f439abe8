import { describe, expect, it } from 'vitest';
import { logPoissonMass } from '../../../../stages/models/numerics/gamma.js';
import { erfc, gammaP } from '../../../../stages/models/numerics/incomplete.js';
import { findCrossing } from '../../../../stages/models/numerics/roots.js';
import { Random, randomStream, streamSeed } from '../../../../stages/models/random/generator.js';
import {
  gammaSampler,
  lognormalSampler,
  poisson,
  sampleFineExponential,
} from '../../../../stages/models/random/samplers.js';
import { exponential, normal, sampleExponential, sampleNormal } from '../../../../stages/models/random/ziggurat.js';
import { expectCountsFit } from '../../../support/numbers.js';

const normalCdf = (x) => erfc(-x / Math.SQRT2) / 2;
const oneByOne = (draw) => (random, batch) => batch.forEach((_, i) => (batch[i] = draw(random)));

describe('the generator', () => {
  it('gives the published xoshiro128** sequence from the state 1, 2, 3, 4', () => {
    const random = new Random('00000001000000020000000300000004');
    expect(Array.from({ length: 5 }, () => random.word() >>> 0)).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
  });

  it('gives look-alike seeds their own streams', () => {
    const seeds = [[1], [11], [1, 1], ['1'], [12], [1212], [1, 'a'.repeat(400), 1], [1, 'a'.repeat(400), 2]];
    expect(new Set(seeds.map((identity) => streamSeed(...identity))).size).toBe(seeds.length);
  });
});

describe('a million draws follow their law, out to 1e-4 in each tail:', () => {
  const LEVELS = [0, 1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999, 1];
  it.each([
    ['exponential', sampleExponential, (x) => -Math.expm1(-x)],
    ['exponential, singly', oneByOne(exponential), (x) => -Math.expm1(-x)],
    ['exponential, refined', sampleFineExponential, (x) => -Math.expm1(-x)],
    ['normal', sampleNormal, normalCdf],
    ['normal, singly', oneByOne(normal), normalCdf],
    ['lognormal', lognormalSampler(-1, 0.5), (x) => (x > 0 ? normalCdf((Math.log(x) + 1) / 0.5) : 0)],
    ...[0.5, 2, 2.5, 40].map((m) => [`gamma ${m}`, gammaSampler(m), (x) => (x > 0 ? gammaP(m, m * x) : 0)]),
  ])('%s', (name, sampler, cdf) => {
    const draws = new Float64Array(1e6);
    sampler(randomStream(name), draws);
    const edges = LEVELS.slice(1, -1).map((level) => findCrossing((x) => cdf(x) - level, -50, 50));
    const counts = Array(edges.length + 1).fill(0);
    for (const draw of draws) counts[edges.findLastIndex((edge) => draw > edge) + 1]++;
    expectCountsFit(
      counts,
      counts.map((_, bin) => (LEVELS[bin + 1] - LEVELS[bin]) * draws.length),
    );
  });
});

it.each([0.7, 9.9, 10, 64, 3214])('Poisson counts of mean %d follow the Poisson law', (mean) => {
  const random = randomStream('poisson', mean);
  const [low, high] = [Math.max(0, Math.round(mean - 2.8 * Math.sqrt(mean))), Math.round(mean + 3.5 * Math.sqrt(mean))];
  const binOf = (count) => Math.min(Math.max(count, low), high) - low;
  const [counts, expected] = [Array(high - low + 1).fill(0), Array(high - low + 1).fill(0)];
  for (let i = 0; i < 200_000; i++) counts[binOf(poisson(random, mean))]++;
  for (let k = 0; k < 2 * mean + 50; k++) expected[binOf(k)] += 200_000 * Math.exp(logPoissonMass(k, mean));
  expectCountsFit(counts, expected);
});

it('a Poisson count with no finite mean is refused', () => {
  for (const mean of [NaN, Infinity]) expect(() => poisson(randomStream(1), mean)).toThrow('mean must be finite');
});
