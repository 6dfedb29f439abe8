import { describe, expect, it } from 'vitest';
import { parseFading } from '../../../../stages/models/fading.js';
import { Draws } from '../../../../stages/models/kernel/draws.js';
import { BATCH, Kernel } from '../../../../stages/models/kernel/kernel.js';
import { gammaP } from '../../../../stages/models/numerics/incomplete.js';
import { normalCdf } from '../../../../stages/models/numerics/normal.js';
import { findCrossing } from '../../../../stages/models/numerics/roots.js';
import { randomStream } from '../../../../stages/models/random/generator.js';
import { expectCountsFit } from '../../../support/numbers.js';

/** Shows `visit` each batch that `fill` draws, as one array or two. */
function eachBatch(seed, batches, size, fill, visit) {
  Kernel.run((kernel) => {
    const [draws, { re, im }] = [new Draws(kernel, randomStream(seed)), kernel.pair()];
    const [first, second] = [kernel.view(re).subarray(0, size), kernel.view(im).subarray(0, size)];
    for (let batch = 0; batch < batches; batch++) {
      fill(draws, re, size, im, kernel);
      visit(first, second);
    }
  });
}

function expectEven(counts) {
  const mean = counts.reduce((sum, count) => sum + count) / counts.length;
  expectCountsFit(counts, Array(counts.length).fill(mean));
}

const fading = (text) => (draws, out, count) => draws.fading(out, count, parseFading(text));
const gammaCdf = (m) => (x) => (x > 0 ? gammaP(m, m * x) : 0);

describe('three million draws follow their law, out to 1e-5 in each tail:', () => {
  const LOWER = [0, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4];
  const LEVELS = [...LOWER, 0.5, ...LOWER.map((level) => 1 - level).reverse()];
  const tally = (batch, edges, counts) => {
    for (let i = 0; i < batch.length; i++) {
      let bin = 0;
      for (let step = 16; step > 0; step >>= 1) bin += step * +(batch[i] > edges[bin + step - 1]);
      counts[bin]++;
    }
  };
  it.each([
    ['uniform', (draws, out, count) => draws.uniform(out, count), (x) => x],
    ['normal', (draws, out, count) => draws.normal(out, count), normalCdf],
    ['Rayleigh', fading('rayleigh'), gammaCdf(1)],
    ...[0.5, 0.7, 1.2, 2.5, 3, 1e4].map((m) => [`Nakagami-${m}`, fading(`nakagami:${m}`), gammaCdf(m)]),
    ['lognormal', fading('lognormal:10'), (x) => (x > 0 ? normalCdf(Math.log10(x)) : 0)],
  ])('%s', (name, fill, cdf) => {
    const edges = new Float64Array(32).fill(Infinity);
    edges.set(LEVELS.slice(1, -1).map((level) => findCrossing((x) => cdf(x) - level, -10, 1e6)));
    const counts = new Float64Array(LEVELS.length - 1);
    // An odd size, so that the ends of the vectors take part.
    eachBatch(name, 3000, 1001, fill, (batch) => tally(batch, edges, counts));
    expectCountsFit(
      counts,
      counts.map((_, bin) => (LEVELS[bin + 1] - LEVELS[bin]) * 3000 * 1001),
    );
  });
});

it.each([
  ['in neighbouring lanes', 1],
  ['in the two vectors', 4],
  ['that follow in one lane', 8],
  ['four steps apart, the length of the state', 32],
])('triples of uniform draws %s fill a cube evenly', (name, lag) => {
  const counts = new Float64Array(16 ** 3);
  const cell = (u) => (u * 16) & 15;
  eachBatch(
    name,
    1000,
    960,
    (draws, out, count) => draws.uniform(out, count),
    (us) => {
      for (let start = 0; start < us.length; start += 3 * lag) {
        for (let i = start; i < start + lag; i++)
          counts[256 * cell(us[i]) + 16 * cell(us[i + lag]) + cell(us[i + 2 * lag])]++;
      }
    },
  );
  expectEven(counts);
});

it('streams with look-alike seeds are independent from their first draws on', () => {
  const firstDraws = (seed) =>
    Kernel.run((kernel) => {
      const out = kernel.buffer();
      new Draws(kernel, randomStream(seed)).uniform(out, 64);
      return kernel.view(out).slice(0, 64);
    });
  const counts = new Float64Array(64);
  for (let seed = 0; seed < 600; seed += 2) {
    const other = firstDraws(seed + 1);
    firstDraws(seed).forEach((u, i) => counts[8 * ((u * 8) & 7) + ((other[i] * 8) & 7)]++);
  }
  expectEven(counts);
});

it('a complex Gaussian has an exponential power and, apart from it, a uniform phase', () => {
  const counts = new Float64Array(256);
  eachBatch(
    'noise',
    500,
    BATCH,
    (draws, re, count, im) => draws.complexGaussian(re, im, count, 3),
    (re, im) => {
      for (let i = 0; i < re.length; i++) {
        const level = Math.exp(-(re[i] * re[i] + im[i] * im[i]) / 3);
        counts[16 * ((16 * level) & 15) + ((8 + (8 * Math.atan2(im[i], re[i])) / Math.PI) & 15)]++;
      }
    },
  );
  expectEven(counts);
});

it.each([2, 3, 16])('%d-PSK symbols are equally likely and lie on the constellation', (order) => {
  const counts = new Float64Array(order);
  let [ones, furthest] = [undefined, 0];
  const fill = (draws, re, count, im, kernel) => draws.psk(re, im, (ones ??= kernel.buffer(1)), count, order);
  eachBatch('psk', 100, BATCH, fill, (re, im) => {
    for (let i = 0; i < re.length; i++) {
      const position = (order * Math.atan2(im[i], re[i])) / (2 * Math.PI);
      furthest = Math.max(furthest, Math.abs(position - Math.round(position)), Math.abs(Math.hypot(re[i], im[i]) - 1));
      counts[(Math.round(position) + order) % order]++;
    }
  });
  expect(furthest).toBeLessThan(1e-5);
  expectEven(counts);
});
