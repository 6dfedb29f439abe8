import fc from 'fast-check';
import { expect, it } from 'vitest';
import { judge, testBoundedMean, testProportion, testSkewedMean } from '../../../stages/models/agreement.js';
import { binomialInterval } from '../../../stages/models/binomial.js';
import { estimateMean, mergeMoments, momentsOf, Tally } from '../../../stages/models/monte-carlo.js';
import { randomStream } from '../../../stages/models/random/generator.js';
import { between, expectClose } from '../../support/numbers.js';

const testMean = (observation) => testSkewedMean(observation, 0);

it('the binomial test is exact for no events and for one', () => {
  const pValue = (analytic, events) => testProportion({ analytic, simulated: events / 1000, trials: 1000 }).pValue;
  expectClose(pValue(0.01, 0), 2 * 0.99 ** 1000);
  expectClose(pValue(1e-6, 1), 2 * (1 - (1 - 1e-6) ** 1000), 1e-8);
  expectClose(pValue(0.99, 1000), 2 * 0.99 ** 1000);
});

it('a skewed mean fools the normal test, and not the bounded one', () => {
  // U^200 has mean 1/201 and mean square 1/401.
  const random = randomStream('skewed');
  const [analytic, trialSd] = [1 / 201, Math.sqrt(1 / 401 - 1 / 201 ** 2)];
  const runs = Array.from({ length: 2000 }, () => {
    const { value, stdError } = estimateMean(momentsOf(200, () => random.uniform() ** 200));
    return { analytic, simulated: value, std_error: stdError, trials: 200 };
  });
  const alarms = (test) => runs.filter((run) => test(run, trialSd).pValue < 0.01).length / runs.length;
  expect(alarms(testMean)).toBeGreaterThan(0.05);
  expect(alarms(testBoundedMean)).toBeLessThan(0.01);
});

it('a verdict needs proof, and the more points the more', () => {
  const row = (z) => ({ analytic: 1, simulated: 1 + z / 100, std_error: 0.01, trials: 1e4 });
  expect(judge([row(-5)], testMean)[0].verdict).toBe('disagrees');
  expect(judge(Array(500).fill(row(-5)), testMean)[0].verdict).toBe('agrees');
  expect(judge([row(NaN)], testMean)[0].verdict).toBe('disagrees');
  expect(judge([row(-5)], (point) => testSkewedMean(point, 50))[0].verdict).toBe('undecided');
});

it('merged moments are those of the whole sample', () => {
  const sample = fc.array(between(-5, 5), { minLength: 1 });
  const of = (xs) => momentsOf(xs.length, (i) => xs[i]);
  fc.assert(
    fc.property(fc.array(sample, { minLength: 1 }), (parts) => {
      const [merged, whole] = [mergeMoments(parts.map(of)), of(parts.flat())];
      for (const key of ['count', 'mean', 'scatter']) expectClose(merged[key], whole[key], 1e-12, 1e-12);
    }),
  );
});

it("the binomial interval is Clopper and Pearson's, and not empty for no events", () => {
  expect(binomialInterval(0, 1e6).low).toBe(0);
  expectClose(binomialInterval(0, 1e6).high, -Math.expm1(Math.log(0.025) / 1e6), 1e-8);
  expect(Object.values(binomialInterval(5, 20)).map((end) => end.toFixed(4))).toEqual(['0.0866', '0.4910']);
});

it('values that underflow, and errors of zero, give a finite z and no false alarm', () => {
  const tiny = fc.constantFrom(0, 5e-324, 1e-320, 1e-310);
  fc.assert(
    fc.property(tiny, tiny, tiny, tiny, (analytic, simulated, std_error, trialSd) => {
      const row = { analytic, simulated, std_error, trials: 1000 };
      for (const test of [
        testProportion,
        (point) => testSkewedMean(point, 2),
        (point) => testBoundedMean(point, trialSd),
      ]) {
        const [{ z, verdict }] = judge([row], test);
        expect([Number.isFinite(z), verdict]).toEqual([true, 'agrees']);
      }
    }),
  );
  const exact = (analytic, simulated) =>
    judge([{ analytic, simulated, std_error: 0, trials: 1000 }], (row) => testBoundedMean(row, 0))[0];
  expect([exact(1, 1), exact(1 - 1e-15, 1), exact(0.9, 1)].map(({ verdict }) => verdict)).toEqual([
    'agrees',
    'agrees',
    'disagrees',
  ]);
});

it('outcomes whose squares underflow keep their standard error', () => {
  const errorAt = (scale) =>
    estimateMean(mergeMoments([0, 1, 7].map((block) => momentsOf(50, (i) => scale * block * i)))).stdError;
  expectClose(errorAt(1e-200), 1e-200 * errorAt(1));
});

it('a tally gives the same bits in whatever order its blocks come', () => {
  const blocks = Array.from({ length: 8 }, (_, block) => momentsOf(5, (i) => Math.sin(block * 5 + i)));
  fc.assert(
    fc.property(fc.shuffledSubarray([...blocks.keys()], { minLength: 8 }), (order) => {
      const tally = new Tally();
      for (const block of order) tally.add(block, blocks[block]);
      expect(tally.total).toEqual(mergeMoments(blocks));
    }),
  );
});
