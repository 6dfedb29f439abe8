import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';
import { fieldToPowerDbm, noisePowerDbm, tvAerialGainDb } from '../../../../stages/models/propagation/reception.js';
import { between, decades, expectClose } from '../../../support/numbers.js';

const path = fc.record({
  frequencyMhz: decades(2, 3.3),
  distanceKm: decades(0, 2.9),
  timePct: between(1, 50),
  effectiveHeightM: between(-100, 1200),
  receiverHeightM: between(1.5, 30),
  environment: fc.constantFrom('rural', 'suburban', 'urban', 'dense-urban'),
});
const link = fc.record({
  frequencyMhz: between(30, 3000),
  baseHeightM: between(1, 200),
  mobileHeightM: between(1, 200),
  environment: fc.constantFrom('urban', 'suburban', 'open'),
});

it('a P.1546 field never passes free space, and falls with distance', () => {
  fc.assert(
    fc.property(path, (near) => {
      expect(p1546FieldStrength(near)).toBeLessThanOrEqual(106.9 - 20 * Math.log10(near.distanceKm) + 1e-9);
      // In clutter, the Recommendation's height correction varies with distance too.
      const open = { ...near, environment: 'rural' };
      expect(p1546FieldStrength({ ...open, distanceKm: 1.2 * near.distanceKm })).toBeLessThan(p1546FieldStrength(open));
    }),
  );
});

it('95 % of locations get 1.645 spreads less than the median', () => {
  const median = {
    frequencyMhz: 600,
    distanceKm: 30,
    timePct: 50,
    effectiveHeightM: 100,
    receiverHeightM: 10,
    environment: 'rural',
  };
  expectClose(
    p1546FieldStrength(median) - p1546FieldStrength({ ...median, locationPct: 95, locationSdDb: 5.5 }),
    9.047,
    1e-3,
  );
});

it('a Hata loss is at least that of free space, and the same with its ends swapped', () => {
  fc.assert(
    fc.property(link, decades(-2, 2), (forward, distanceKm) => {
      const lossDb = hataModel(forward)(distanceKm);
      expect(lossDb).toBeGreaterThanOrEqual(32.4 + 20 * Math.log10(forward.frequencyMhz * distanceKm) - 1e-9);
      expect(
        hataModel({ ...forward, baseHeightM: forward.mobileHeightM, mobileHeightM: forward.baseHeightM })(distanceKm),
      ).toBe(lossDb);
    }),
  );
});

it('the BT.419 mask is flat to 20° and reaches −16 dB at 60°, on either side', () => {
  expect([0, 20, 40, -40, 60, 180, 320].map((angle) => tvAerialGainDb(angle) + 0)).toEqual([
    0, 0, -8, -8, -16, -16, -8,
  ]);
});

it("a field gives the power of an isotropic antenna's aperture, and noise is kTB", () => {
  const apertureM2 = (299.792458 / 800) ** 2 / (4 * Math.PI);
  expectClose(fieldToPowerDbm(120, 800), 30 + 10 * Math.log10(apertureM2 / 376.73), 0, 0.03);
  expectClose(noisePowerDbm(8, 7), 37 + 10 * Math.log10(1.380649e-23 * 290 * 8e6), 0, 0.03);
});
