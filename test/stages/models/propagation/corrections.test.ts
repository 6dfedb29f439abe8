// Each term alone, against its formula. The curves cancel in a difference, so these need no allowance for their fit.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hataModel, hataSpreadDb } from '../../../../stages/models/propagation/hata/loss.js';
import { knifeEdgeLossDb } from '../../../../stages/models/propagation/knife-edge.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';
import { quickFromDb } from '../../../../stages/models/propagation/quick-ratio.js';
import {
  fieldAtErp,
  fieldToPowerDbm,
  noisePowerDbm,
  tvAerialGainDb,
} from '../../../../stages/models/propagation/reception.js';
import { between, expectClose } from '../../../support/numbers.js';

const log = Math.log10;
const atanDeg = (slope) => (Math.atan(slope) * 180) / Math.PI;
/** P.526's J(v), as a hyperbolic sine. */
const edgeDb = (v) => 6.9 + (20 / Math.LN10) * Math.asinh(v - 0.1);

describe('P.1546', () => {
  const PATH = { frequencyMhz: 900, timePct: 50, distanceKm: 30, effectiveHeightM: 140, receiverHeightM: 10 };
  const field = (changes) => p1546FieldStrength({ ...PATH, environment: 'rural', ...changes });
  const gainDb = (changes) => field(changes) - field({});
  const PER_DECADE_DB = 3.2 + 6.2 * log(900);

  it('gives a rural receiver its height gain', () => {
    expectClose(gainDb({ receiverHeightM: 2.5, clutterHeightM: 25 }), PER_DECADE_DB * log(0.25));
  });

  it.each(Object.entries({ suburban: 10, urban: 20, 'dense-urban': 30 }))(
    'has %s clutter of %i m',
    (environment, m) => {
      const clutterM = (30_000 * m - 15 * 140) / 29_985;
      const lowDb = clutterM < 10 ? PER_DECADE_DB * log(clutterM / 10) : 0;
      const v = 0.0108 * Math.sqrt(900 * (clutterM - 3) * atanDeg((clutterM - 3) / 27));
      expectClose(gainDb({ environment, receiverHeightM: 3 }), 6.03 - edgeDb(v) + lowDb);
      expectClose(gainDb({ environment, receiverHeightM: 45 }), PER_DECADE_DB * log(45 / clutterM) + lowDb);
    },
  );

  it.each([
    [-3, 0.55],
    [7, 7],
    [55, 40],
  ])('takes a clearance angle of %d° as %d°', (clearanceAngleDeg, heldDeg) => {
    expectClose(gainDb({ clearanceAngleDeg }), edgeDb(0.036 * 30) - edgeDb(0.065 * heldDeg * 30));
  });

  it.each([
    [100, 1.35],
    [600, 3.31],
    [2000, 6],
  ])('at %i MHz continues the curves under 10 m with K = %d', (frequencyMhz, k) => {
    const at = (effectiveHeightM) => field({ frequencyMhz, effectiveHeightM });
    const sunkenDb = (depthM) => 6.03 - edgeDb(k * atanDeg(depthM / 9000));
    const atGround = 1.5 * at(10) - 0.5 * at(20) + 0.5 * sunkenDb(10);
    expectClose(at(3), 0.7 * atGround + 0.3 * at(10));
    expectClose(at(-170), atGround + sunkenDb(170));
  });

  it('extends the line from 600 to 1200 m as far as 3000 m', () => {
    const at = (effectiveHeightM) => field({ distanceKm: 200, effectiveHeightM });
    expectClose(at(3400), at(1200) + Math.log2(2.5) * (at(1200) - at(600)));
  });

  it.each([
    [2, 40],
    [6, 65],
    [18, 140],
  ])('at %i km from a mast of 40 m has an h1 of %i m, and the slope of the path', (distanceKm, h1) => {
    const slopeDb = -10 * log(1 + (0.8 / distanceKm) ** 2);
    const onHill = field({ distanceKm, mastHeightM: 40, overReceiverGroundM: 810 });
    expectClose(onHill, field({ distanceKm, effectiveHeightM: h1 }) + slopeDb);
  });

  it('is free space along the slant to 40 m, and then goes straight to the field at 1 km', () => {
    const at = (distanceKm, mastHeightM) => field({ distanceKm, mastHeightM, effectiveHeightM: mastHeightM });
    expectClose(at(0.03, 50), 106.9 - 20 * log(0.05));
    expectClose(at(0.2, 10), (106.9 - 20 * log(0.04) + at(1, 10)) / 2);
  });

  // The normal quantiles of 1, 5, 10 and 20 % are 2.3263, 1.6449, 1.2816 and 0.8416; the Recommendation's are within 0.0005.
  it('goes by normal quantiles between times and over locations', () => {
    const at = (timePct) => field({ distanceKm: 130, timePct });
    expectClose((at(5) - at(10)) / (at(1) - at(10)), (1.6449 - 1.2816) / (2.3263 - 1.2816), 0, 5e-4);
    expectClose((at(20) - at(50)) / (at(10) - at(50)), 0.8416 / 1.2816, 0, 5e-4);
    expectClose(gainDb({ locationPct: 20, locationSdDb: 8 }), 0.8416 * 8, 0, 0.004);
    expectClose(gainDb({ locationPct: 99 }), -2.3263 * 5.5, 0, 0.004);
  });

  it.each([
    ['frequencyMhz', 30, 4000],
    ['timePct', 1, 50],
    ['distanceKm', 1, 1000],
    ['locationPct', 1, 99],
  ])('covers %s from %d to %d', (key, least, most) => {
    for (const value of [least, most]) expect(field({ [key]: value })).not.toBeNaN();
    for (const value of [least - 0.01, most + 0.01]) expect(() => field({ [key]: value })).toThrow(key);
  });
});

describe('Extended Hata', () => {
  const LINK = { frequencyMhz: 700, baseHeightM: 31.5, mobileHeightM: 1.5, environment: 'urban' };
  const lossDb = ({ distanceKm = 5, ...changes }) => hataModel({ ...LINK, ...changes })(distanceKm);

  it('is free space along the slant to 40 m, and then goes straight to the loss at 100 m', () => {
    const at40 = 32.4 + 20 * log(700 * 0.05);
    expectClose(lossDb({ distanceKm: 0.04 }), at40);
    expectClose(lossDb({ distanceKm: 0.04 * 2.5 ** 0.3 }), 0.7 * at40 + 0.3 * lossDb({ distanceKm: 0.1 }));
  });

  it('changes its frequency term just above 1500 MHz', () => {
    const stepDb = lossDb({ frequencyMhz: 1500 + 1e-9 }) - lossDb({ frequencyMhz: 1500 });
    expectClose(stepDb, 46.3 - 69.6 + (33.9 - 26.2) * log(1500));
  });

  it.each([
    ['above-roofs', [3.5, 5.625, 12, 11.25, 9]],
    ['below-roofs', [3.5, 6.875, 17, 15, 9]],
  ])('%s has a spread that is a broken line through 40, 100, 200 and 600 m', (path, spreadsDb) => {
    [0.02, 0.055, 0.15, 0.3, 2].forEach((km, index) => expectClose(hataSpreadDb(km, path), spreadsDb[index]));
  });

  it.each([
    ['frequencyMhz', 30, 3000],
    ['baseHeightM', 1, 200],
    ['mobileHeightM', 1, 200],
    ['distanceKm', 0, 100],
  ])('covers %s from %d to %d', (key, least, most) => {
    for (const value of [least, most]) expect(lossDb({ [key]: value })).toBeGreaterThan(0);
    for (const value of [least - 0.01, most + 0.01]) expect(() => lossDb({ [key]: value })).toThrow(key);
  });
});

it('a knife edge costs nothing until the first Fresnel zone is entered, and 6 dB at grazing', () => {
  const lossesDb = [0, 0.54, 6.03, 13.93, 32.86].map((db) => expect.closeTo(db, 2));
  expect([-0.79, -0.7, 0, 1, 10].map(knifeEdgeLossDb)).toEqual(lossesDb);
});

it('the quick ratio is within a millionth, in its table and beyond', () => {
  fc.assert(fc.property(between(-350, 250), (db) => expectClose(quickFromDb(db), 10 ** (db / 10), 1e-6)));
});

it('a receiver has the usual constants', () => {
  expectClose(fieldToPowerDbm(58, 100), 58 - 40 - 77.2);
  expectClose(noisePowerDbm(10, 7), -97);
  expect(fieldAtErp(48, 73)).toBe(61);
  expect([0, 35, 170].map((deg) => tvAerialGainDb(deg, 'opposite'))).toEqual([-16, -16, -16]);
  expect([-395, 305].map((deg) => tvAerialGainDb(deg))).toEqual([-6, -14]);
});
