import { expect, it } from 'vitest';
import { interferenceMgf, parseFading, symbolErrorProbability, toDb } from '../../../stages/models/index.js';
import { gamma } from '../../../stages/models/numerics/gamma.js';
import * as printed from '../../../stages/scorecard/as-printed.js';
import { interferenceErrata } from '../../../stages/scorecard/errata-interference.js';
import { expectClose } from '../../support/numbers.js';

const setting = { s: 2, dim: 2, alpha: 3.5, density: 0.2, radius: 3 };
const mgf = (changes) => interferenceMgf(2, { ...setting, r1: 0, r2: 3, ...changes });

it('each printed formula equals the model where its fault is harmless, so the fault is the only difference', () => {
  expectClose(printed.finiteNakagami(setting, 2.5, 1), mgf({ fading: parseFading('nakagami:2.5') }));
  expectClose(printed.finiteRayleigh(setting), mgf({ fading: parseFading('rayleigh') }));
  expectClose(
    printed.exclusionUnfaded({ ...setting, radius: 1 }),
    mgf({ r1: 1, r2: Infinity, fading: parseFading('none') }),
  );
  expectClose(printed.synchronousMoment(3, 0), gamma(1 / 3 + 0.5) / Math.sqrt(Math.PI));
});

it('(4.15) with its three faults mended equals the model', () => {
  const link = { order: 8, snr: 200, inr: 50, density: 0.01, b: 3, sigmaNepers: 0.5, signalAmplitude: 2 };
  const levels = { snrDb: toDb(200 * 4), inrDb: toDb(50), shadowingDb: 10 / Math.LN10, timing: 'sync' };
  expectClose(printed.asep(link, []), symbolErrorProbability({ ...link, ...levels }));
});

it('(1.31) and (1.35) give the values found by integrating them elsewhere', () => {
  const values = (id) => {
    const { printed_value, right_value } = interferenceErrata().find((erratum) => erratum.id === id);
    return [printed_value.toPrecision(4), right_value.toPrecision(4)];
  };
  expect([values('1.31'), values('1.35')]).toEqual([
    ['0.1803', '0.2379'],
    ['1.510', '0.5919'],
  ]);
});
