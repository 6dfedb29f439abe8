import { describe, expect, it } from 'vitest';
import * as models from '../../../stages/models/index.js';

const { estimate, parseFading, randomStream } = models;
const rayleigh = parseFading('rayleigh');
const TRIALS = 40_000;
const cells = { alpha: 3.5, density: 0.3, snrDb: 7, rho: 0.6, interfererFading: parseFading('nakagami:2') };

function expectAgrees(outcomes, expected) {
  const { value, stdError } = estimate(outcomes);
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThan(4 * stdError);
  expect(stdError).toBeLessThan(0.03 * expected);
}

describe('a simulator agrees with theory', () => {
  it.each([6, Infinity])('on the interference out to %d', (r2) => {
    const network = { dim: 2, density: 0.2, r1: 0.7, r2, alpha: 3.3, fading: rayleigh, transmitProbability: 0.6 };
    const powers = models.sampleInterference(randomStream(1), TRIALS, network);
    expectAgrees(
      powers.map((power) => Math.exp(-1.5 * power)),
      models.interferenceMgf(1.5, network),
    );
  });

  it('on coverage and rate', () => {
    const sinr = models.sampleSinr(randomStream(2), TRIALS, cells);
    expectAgrees(
      [...sinr].map((ratio) => ratio > 2),
      models.coverageProbability(models.toDb(2), cells),
    );
    const network = { ...cells, signalFading: parseFading('nakagami:3') };
    expectAgrees(models.sampleSinr(randomStream(3), TRIALS, network).map(Math.log1p), models.averageRate(network));
  });

  it.each([0.6, 3, 14])('on coverage in a disc with %d stations', (stations) => {
    // With the server at area u, and exponent 4, the disc's interferers leave exp(-u √T (atan(n / u√T) - atan(1 / √T))).
    const [root, steps] = [Math.sqrt(2.5), 4000];
    let expected = 0;
    for (let step = 0.5; step < steps; step++) {
      const u = (stations * step) / steps;
      expected += (stations / steps) * Math.exp(-u - u * root * (Math.atan(stations / u / root) - Math.atan(1 / root)));
    }
    const disc = { alpha: 4, radius: 3, density: stations / 9 / Math.PI, snrDb: Infinity, rho: 1 };
    const sinr = models.sampleSinr(randomStream(4), TRIALS, { ...disc, interfererFading: rayleigh });
    expectAgrees(
      sinr.map((ratio) => +(ratio > 2.5)),
      expected,
    );
    expect(sinr.some(Number.isNaN)).toBe(false);
  });

  it('on symbol errors', () => {
    const link = { order: 8, b: 2, shadowingDb: 3, timing: 'async', snrDb: 18, inrDb: 12, density: 0.02 };
    const events = models.simulateSymbolErrors(randomStream(5), TRIALS, link);
    expectAgrees({ events, trials: TRIALS }, models.symbolErrorProbability(link));
  });

  it.each(['none', 'rayleigh'])('on missed detection with fading %s', (fading) => {
    const detector = models.energyDetector(30, 0.05);
    const energies = models.sampleEnergy(randomStream(6), TRIALS, { samples: 30, snrDb: -4, fading });
    expectAgrees(
      energies.map((e) => +(e <= detector.threshold)),
      models.missedDetection(detector, -4, fading),
    );
  });
});

it('draws samples with the right second moments, afresh in each call', () => {
  const random = randomStream(7);
  const squares = (values) => values.map((x) => x * x);
  expectAgrees(squares(models.sampleUniform(random, TRIALS)), 1 / 3);
  expectAgrees(squares(models.sampleNormal(random, TRIALS)), 1);
  expectAgrees(squares(models.sampleFading(random, TRIALS, parseFading('nakagami:2.5'))), 1 + 1 / 2.5);
  expectAgrees(squares(models.samplePoisson(random, TRIALS, 3)), 12);
  expect(models.sampleSinr(random, 3, cells)).not.toEqual(models.sampleSinr(random, 3, cells));
  expect(models.sampleSinr(randomStream(8), 3, cells)).toEqual(models.sampleSinr(randomStream(8), 3, cells));
});

it('gives a probability with no events a standard error', () => {
  expect(estimate(new Float64Array(100)).stdError).toBeGreaterThan(0.005);
});

describe('the ray tracer', () => {
  const [mast, street] = [
    { x: 0, y: 0, heightM: 12 },
    { x: 300, y: 400, heightM: 12 },
  ];
  const block = { heightM: 30, rings: [[100, 150, 200, 150, 200, 250, 100, 250]] };

  it('follows Friis in free space, wherever the transmitter moves', () => {
    const tracer = models.rayTracer([], { frequencyMhz: 700, ground: null });
    const friisDb = (metres) => 20 * Math.log10((4 * Math.PI * metres * 700) / 299.792458);
    expect(tracer.lossDb(mast, street)).toBeCloseTo(friisDb(500), 6);
    expect(tracer.lossDb({ ...mast, x: 300 }, street)).toBeCloseTo(friisDb(400), 6);
    expect(tracer.lossDb({ ...mast, x: 300 }, { ...street, heightM: 312 })).toBeCloseTo(friisDb(500), 6);
  });

  it('is shadowed by a building, and refuses an antenna indoors', () => {
    const lossDb = (buildings) => models.rayTracer(buildings, { frequencyMhz: 700, ground: null }).lossDb(mast, street);
    expect(lossDb([block]) - lossDb([])).toBeGreaterThan(15);
    const indoors = { x: 150, y: 200, heightM: 2 };
    expect(() => models.rayTracer([block], { frequencyMhz: 700 }).lossDb(mast, indoors)).toThrow('over the roof');
  });
});

it.each([
  [() => models.sampleSinr(randomStream(1), 2.5, cells), 'trials must be a whole number'],
  [() => models.sampleSinr(randomStream(1), 2, { ...cells, radius: 1e6 }), 'draws in a trial must be at most'],
  [() => models.sampleEnergy(randomStream(1), 2, { samples: 5 }), 'snrDb must be'],
  [() => models.sampleFading(randomStream(1), 2, 'rayleigh'), 'parseFading()'],
  [() => estimate([1, NaN]), 'A trial gave NaN'],
  [() => estimate([3]), 'at least 2'],
  [() => models.rayTracer([{ heightM: 5, rings: [[[0, 0]]] }], { frequencyMhz: 700 }), 'footprint 0'],
  [() => models.rayTracer([], { frequencyMhz: 2000, walls: 'glass' }), 'concrete, brick'],
])('a bad call is refused by name (%#)', (call, message) => expect(call).toThrow(message));
