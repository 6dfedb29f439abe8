import fc from 'fast-check';
import { expect, it } from 'vitest';
import { symbolErrorProbability } from '../../../../stages/models/index.js';
import { overlapFactor } from '../../../../stages/models/link/asep.js';
import { Kernel } from '../../../../stages/models/kernel/kernel.js';
import { Demodulator } from '../../../../stages/models/link/psk.js';
import { randomStream } from '../../../../stages/models/random/generator.js';
import { normal } from '../../../../stages/models/random/ziggurat.js';
import { nearestSymbol } from '../kernel/oracle.js';
import { between, decades, expectClose } from '../../../support/numbers.js';

const links = fc.record({
  order: fc.constantFrom(2, 3, 4, 8, 16, 32, 64),
  snrDb: between(-30, 100),
  inrDb: between(-30, 60),
  density: decades(-8, 1),
  b: between(1.01, 10),
  shadowingDb: between(0, 20),
  timing: fc.constantFrom('sync', 'async'),
});

it('without interferers it is the textbook form for PSK over Rayleigh fading', () => {
  fc.assert(
    fc.property(links, between(-30, 60), (link, snrDb) => {
      const { order } = link;
      const gain = Math.sin(Math.PI / order) ** 2 * 10 ** (snrDb / 10);
      const mu = Math.sqrt(gain / (1 + gain));
      const expected = (order - 1) / order - (mu / Math.PI) * (Math.PI / 2 + Math.atan(mu / Math.tan(Math.PI / order)));
      expectClose(symbolErrorProbability({ ...link, snrDb, density: 0 }), expected, 1e-8);
    }),
  );
});

it('it lies between the noise alone and a guess, and every hardship raises it', () => {
  fc.assert(
    fc.property(links, (link) => {
      const value = symbolErrorProbability(link);
      expect(value).toBeGreaterThanOrEqual(symbolErrorProbability({ ...link, density: 0 }));
      expect(value).toBeLessThan((link.order - 1) / link.order + 1e-11);
      const { snrDb, inrDb, density, shadowingDb } = link;
      const hardships = [
        { snrDb: snrDb - 1 },
        { inrDb: inrDb + 1 },
        { density: 2 * density },
        { shadowingDb: shadowingDb + 1 },
        { timing: 'sync' },
      ];
      for (const change of hardships)
        expect(symbolErrorProbability({ ...link, ...change })).toBeGreaterThanOrEqual(value);
    }),
    { numRuns: 60 },
  );
});

it('without noise only density x (INR / SNR)^(1/b) counts', () => {
  fc.assert(
    fc.property(links, (link) => {
      const at = (inrDb, density) => symbolErrorProbability({ ...link, snrDb: 300, inrDb, density });
      expectClose(at(300, link.density), at(300 - 10 * link.b, 10 * link.density));
    }),
    { numRuns: 40 },
  );
});

it('the overlap of asynchronous BPSK has its closed form', () => {
  for (const b of [1.2, 2, 4]) expectClose(overlapFactor({ order: 2, b, timing: 'async' }), (1 + 1 / (1 + 2 / b)) / 2);
});

it('the demodulator errs exactly where another symbol is nearer to the equalised point', () => {
  fc.assert(
    fc.property(fc.constantFrom(2, 3, 4, 16, 255), fc.nat(), decades(-2, 1), (order, seed, level) =>
      Kernel.run((kernel) => {
        const [random, count] = [randomStream(seed), 50];
        const drawn = (draw) => {
          const buffer = kernel.buffer();
          kernel.view(buffer).set(Array.from({ length: count }, draw));
          return buffer;
        };
        const [gains, channelTurns, channelLoss] = [0, 1, 2].map(() => drawn(() => random.uniform()));
        const [interference, noise] = [0, 1].map(() => ({
          re: drawn(() => normal(random)),
          im: drawn(() => normal(random)),
        }));
        const symbolTurns = drawn(() => random.below(order) / order);
        let errors = 0;
        for (let i = 0; i < count; i++) {
          const at = (buffer) => kernel.view(buffer)[i];
          const [re, im] = ['re', 'im'].map((part) => at(gains) * at(interference[part]) + level * at(noise[part]));
          const [size, angle] = [
            Math.hypot(re, im) * at(channelLoss),
            Math.atan2(im, re) - 2 * Math.PI * at(channelTurns),
          ];
          const point = [Math.cos, Math.sin].map((part) => part(2 * Math.PI * at(symbolTurns)) + size * part(angle));
          errors += Number(nearestSymbol(order, ...point) !== Math.round(order * at(symbolTurns)));
        }
        const demodulator = new Demodulator(kernel, order);
        demodulator.receive(count, { symbolTurns, channelTurns, channelLoss }, interference, noise);
        expect(demodulator.countErrors(count, gains, level)).toBe(errors);
      }),
    ),
  );
});
