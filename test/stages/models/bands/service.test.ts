import { describe, expect, it } from 'vitest';
import { bestSignalsDbm, cellRadiusKm, shadowingMarginDb } from '../../../../stages/models/bands/coverage.js';
import { spreadTowns, townRadiusKm } from '../../../../stages/models/bands/population.js';
import { pickSites } from '../../../../stages/models/bands/stand-in-sites.js';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { randomStream } from '../../../../stages/models/random/generator.js';
import { expectClose, expectCountsFit } from '../../../support/numbers.js';

const BANDS = [
  { model: 'hata', frequencyMhz: 800, mobileHeightM: 1.5, environment: 'open' },
  { model: 'hata', frequencyMhz: 2100, mobileHeightM: 4, environment: 'suburban' },
];
const lossDb = (band, baseHeightM, distanceKm) => hataModel({ ...band, baseHeightM })(distanceKm);

it('the shadowing margin is the spread times the normal quantile', () => {
  expectClose(shadowingMarginDb(4, 95), 4 * 1.644854, 1e-6);
  expectClose(shadowingMarginDb(10, 25), -10 * 0.67449, 1e-6);
});

it('a cell ends where the loss is the allowed one, and has no radius past 100 km', () => {
  const link = { ...BANDS[1], baseHeightM: 45 };
  for (const km of [0.07, 3.3, 99]) expectClose(cellRadiusKm(link, lossDb(link, 45, km)), km, 1e-6);
  expect(cellRadiusKm(link, lossDb(link, 45, 100) + 0.01)).toBeNull();
});

it('each band has its own signal at each place, and none past 100 km', () => {
  const station = { xKm: 2, yKm: -5, heightM: 45, eirpDbm: 57 };
  const places = [5, 99, 101].map((km) => ({ xKm: 2 - 0.6 * km, yKm: -5 + 0.8 * km }));
  const signals = bestSignalsDbm(places, [station], BANDS);
  BANDS.forEach((band, index) => {
    const heard = [5, 99].map((km) => expect.closeTo(57 - lossDb(band, 45, km), 9));
    expect([...signals[index]]).toEqual([...heard, -Infinity]);
  });
});

describe('a town', () => {
  const GRID = { columns: 7, rows: 5, cellKm: 2 };
  const townAt = (xKm, yKm, radiusKm) => ({ xKm, yKm, residents: 900, areaKm2: Math.PI * radiusKm ** 2 });
  // A cone with a radius of 1.5 cells is 1.5 high in the middle, 0.5 beside that, and 1.5 - √2 on the diagonals.
  const [MIDDLE, SIDE, CORNER] = [1.5, 0.5, 1.5 - Math.SQRT2].map((height) => (900 * height) / (9.5 - 4 * Math.SQRT2));
  const expectResidents = (town, byCell) =>
    spreadTowns([town], GRID).forEach((count, cell) => expectClose(count, byCell[cell] ?? 0, 0, 1e-9));

  it('is a disc of its area', () => expectClose(townRadiusKm({ areaKm2: 28.274334 }), 3, 1e-7));

  it('thins evenly from its centre, in rows from the south-west', () => {
    const cone = { 4: CORNER, 5: SIDE, 6: CORNER, 11: SIDE, 12: MIDDLE, 13: SIDE, 18: CORNER, 19: SIDE, 20: CORNER };
    expectResidents(townAt(4, -2, 3), cone);
  });

  it('on a corner of the grid leaves outside those who live there', () => {
    expectResidents(townAt(-6, 4, 3), { 28: MIDDLE, 29: SIDE, 21: SIDE, 22: CORNER });
    expectResidents(townAt(6, -4, 3), { 6: MIDDLE, 5: SIDE, 13: SIDE, 12: CORNER });
  });

  it('smaller than a cell still reaches three quarters of one', () => {
    expectResidents(townAt(0.8, 0, 0.01), { 17: 900 * 0.7, 18: 900 * 0.3 });
  });
});

describe('stand-in sites', () => {
  const random = randomStream('sites', 1);
  const candidates = [2, 5, 13, 0].map((weight, index) => ({ xKm: 3 * index, yKm: 4 * index, weight, index }));
  const pick = (count, spacingKm) =>
    pickSites(random, candidates, ({ weight }) => weight, count, spacingKm).map(({ index }) => index);

  it('are drawn by weight', () => {
    const counts = [0, 0, 0];
    for (let draw = 0; draw < 2000; draw++) counts[pick(1, 0)]++;
    expectCountsFit(counts, [200, 500, 1300]);
  });

  it('keep their spacing, and never stand where the weight is nothing', () => {
    const outcomes = (spacingKm) => new Set(Array.from({ length: 60 }, () => pick(4, spacingKm).sort().join()));
    expect([outcomes(5), outcomes(5.1)]).toEqual([new Set(['0,1,2']), new Set(['0,2', '1'])]);
  });
});
