// P.1546 as maps use it: between its nominal times, and with its heights taken from the terrain.
import { describe, expect, it } from 'vitest';
import { KM_PER_DEGREE } from '../../../../stages/models/geography.js';
import { sweepOf } from '../../../../stages/models/propagation/models.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';
import { paintVoids, voidRaster } from '../../../../stages/models/terrain/raster.js';

const LINK = { frequencyMhz: 650, environment: 'rural', timePct: 50 } as const;
const RECEIVER = { lat: 0, lon: 30 };

/** At 7 m, from a mast due west. */
function sweptFieldDbuvm(reception, mast, distanceKm) {
  const sweep = sweepOf('p1546', { ...LINK, receiverHeightsM: [7], ...reception });
  const sums = new Float64Array(1);
  sweep.moveTo(RECEIVER);
  sweep.setPath(mast, distanceKm, 90, -1, 0);
  sweep.addFields(sweep.carrier(mast, LINK.frequencyMhz), 1, sums, 0);
  return 10 * Math.log10(sums[0]);
}

// The normal quantiles of 50, 20, 10, 2 and 1 % are 0, 0.8416, 1.2816, 2.0537 and 2.3263.
it.each([
  { timePct: 20, common: 50, rare: 10, rareShare: 0.8416 / 1.2816 },
  { timePct: 2, common: 10, rare: 1, rareShare: (2.0537 - 1.2816) / (2.3263 - 1.2816) },
])('the field at $timePct % of the time is linear in the normal quantile', ({ timePct, common, rare, rareShare }) => {
  const nominal = (timePct) =>
    p1546FieldStrength({ ...LINK, timePct, distanceKm: 140, effectiveHeightM: 120, receiverHeightM: 7 });
  const expected = nominal(common) + rareShare * (nominal(rare) - nominal(common));
  // The Recommendation's approximate quantiles cost under 0.005 dB.
  expect(sweptFieldDbuvm({ timePct }, { altitudeM: 120, meanGrounds: [] }, 140)).toBeCloseTo(expected, 2);
});

describe('on a plane that rises towards the mast from 500 m at the receiver', () => {
  const step = 0.1 / KM_PER_DEGREE;
  const lattice = { x: RECEIVER.lon - 180 * step, y: 10 * step, xStep: step, yStep: step, columns: 200, rows: 21 };

  // Under 15 km the mean ground is that at two fifths of the way to the mast; beyond, the mast's eastern radial.
  // The line that clears the ground ends on its last point, every 100 m up to the mast or to 16 km.
  it.each([
    { distanceKm: 2.05, mPerKm: 200, altitudeM: 970, h1: 970 - 664, over: 470, rise: (400 - 7) / 2000 },
    { distanceKm: 12.05, mPerKm: 50, altitudeM: 1160, h1: 1160 - 741, over: 660, rise: (600 - 7) / 12_000 },
    { distanceKm: 17, mPerKm: 100, altitudeM: 2260, h1: 2260 - 1300, over: 1760, rise: (1600 - 7) / 16_000 },
  ])('a path of $distanceKm km has h1 = $h1 m, and falls from $over m', (path) => {
    const { distanceKm, mPerKm, altitudeM, h1, over, rise } = path;
    const ground = voidRaster(lattice);
    paintVoids(ground, [29, -1, 31, 1], (lon) => 500 + mPerKm * KM_PER_DEGREE * (RECEIVER.lon - lon));
    const expected = p1546FieldStrength({
      ...{ ...LINK, distanceKm, receiverHeightM: 7, effectiveHeightM: h1, overReceiverGroundM: over },
      clearanceAngleDeg: (Math.atan(rise) * 180) / Math.PI,
    });
    const mast = { altitudeM, meanGrounds: [2200, 1300, 2200, 3100] };
    expect(sweptFieldDbuvm({ ground }, mast, distanceKm)).toBeCloseTo(expected, 2);
  });
});
