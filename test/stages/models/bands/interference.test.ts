import { expect, it } from 'vitest';
import { signalsAt } from '../../../../stages/bands/service.js';
import { meanOverDisc } from '../../../../stages/models/bands/coverage.js';

const band = { frequency_mhz: 900, brick_db: 14, concrete_db: 25 };
const setup = { model: 'hata', bands: [band], user_height_m: 1.5 };
const ring = (eirp_dbm) =>
  [
    [2, 0],
    [-2, 0],
    [0, 2],
  ].map(([x_km, y_km]) => ({ x_km, y_km, height_m: 30, eirp_dbm }));
/** 10 MHz and 7 dB make a noise of -97 dBm. */
const receiver = { bandwidth_mhz: 10, noise_figure_db: 7 };
const atCentre = (stations, load, setting) =>
  signalsAt([{ xKm: 0, yKm: 0 }], stations, setup, 'urban', { ...receiver, load })(setting)[0][0];

it.each([
  ['outdoor', 0],
  ['concrete', 25],
])('%s, three equal and strong stations leave an SINR of 1 / (2 load)', (setting, wallDb) => {
  expect(atCentre(ring(120), 0.2, setting) - wallDb + 97).toBeCloseTo(10 * Math.log10(1 / 0.4), 1);
});

it('interference far under the noise, or from no other station, changes nothing', () => {
  expect(atCentre(ring(0), 0.6, 'outdoor')).toBeCloseTo(atCentre(ring(0), 0, 'outdoor'), 2);
  expect(atCentre(ring(70).slice(2), 0.6, 'outdoor')).toBeCloseTo(atCentre(ring(70), 0, 'outdoor'), 6);
});

it('refuses too many paths at once', () => {
  const places = Array(100_000).fill({ xKm: 0, yKm: 0 });
  expect(() => signalsAt(places, Array(301).fill(ring(58)[0]), setup, 'urban', { ...receiver, load: 1 })).toThrow(
    'bands.cell_m',
  );
});

it('the mean distance from the centre of a disc is two thirds of its radius', () => {
  expect(meanOverDisc(1.8, (km) => km)).toBeCloseTo(1.2, 9);
});
