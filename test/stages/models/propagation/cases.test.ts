// The values of other programs: test/reference/README.md says which.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';

function casesOf(name) {
  const text = readFileSync(new URL(`../../../reference/${name}.csv`, import.meta.url), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) =>
    Object.fromEntries(header.map((key, i) => [key, key === 'environment' ? cells[i] : +cells[i]])),
  );
}

/** The closed-form curves stand for the Recommendation's tables. They fit worst at 100 MHz, and best at 2000 MHz. */
function toleranceDb({ frequency_mhz, time_pct }) {
  if (frequency_mhz === 2000 && time_pct <= 10) return 0.01;
  return frequency_mhz >= 470 ? 0.125 : 0.51;
}

it.each([
  ['p1546-cases', 565],
  ['p1546-short-cases', 98],
  ['p1546-tca-cases', 98],
  ['p1546-scatter-cases', 19],
])('%s are all within the fit of the curves, and %i of them within 0.05 dB', (name, closeCount) => {
  const cases = casesOf(name).map((row) => {
    const field = p1546FieldStrength({
      ...{ frequencyMhz: row.frequency_mhz, timePct: row.time_pct, distanceKm: row.distance_km },
      ...{ effectiveHeightM: row.heff_m, mastHeightM: row.ha_m, receiverHeightM: row.h2_m },
      ...{ environment: row.environment, clutterHeightM: row.clutter_m, clearanceAngleDeg: row.tca_deg },
      txClearanceAngleDeg: row.tx_tca_deg,
    });
    return { ...row, errorDb: Math.abs(field - row.expected) };
  });
  expect(cases.filter((row) => !(row.errorDb <= toleranceDb(row)))).toEqual([]);
  expect(cases.filter(({ errorDb }) => errorDb <= 0.05).length).toBeGreaterThanOrEqual(closeCount);
});

it('hata-cases are met to their last digit', () => {
  const cases = casesOf('hata-cases');
  const isMet = ({ frequency_mhz, distance_km, h_base_m, h_mobile_m, environment, expected }) => {
    const link = { frequencyMhz: frequency_mhz, baseHeightM: h_base_m, mobileHeightM: h_mobile_m, environment };
    return Math.abs(hataModel(link)(distance_km) - expected) <= 1e-4;
  };
  expect(cases).toHaveLength(120);
  expect(cases.filter((row) => !isMet(row))).toEqual([]);
});

describe('P.1546 at the transmitter', () => {
  const path = { frequencyMhz: 600, timePct: 10, effectiveHeightM: 150, receiverHeightM: 10, environment: 'rural' };

  it('is held up by troposcatter far out, once both angles are known', () => {
    const far = { ...path, distanceKm: 300, clearanceAngleDeg: 0 };
    expect(p1546FieldStrength(far)).toBeCloseTo(-6.6153, 0);
    expect(p1546FieldStrength({ ...far, txClearanceAngleDeg: -1 })).toBeCloseTo(8.0201, 3);
  });

  // By hand: 10 m of clutter 27 m away is 20.32 degrees up, so v = 0.0108 sqrt(600 * 10 * 20.32) = 3.771.
  it.each([
    [30, 24.37],
    [20, 6.03],
    [10, 0],
  ])('loses to %i m of clutter about a mast of 20 m what a knife edge takes', (txClutterHeightM, lossDb) => {
    const low = { ...path, distanceKm: 25, mastHeightM: 20 };
    expect(p1546FieldStrength(low) - p1546FieldStrength({ ...low, txClutterHeightM })).toBeCloseTo(lossDb, 1);
  });
});
