import { describe, it } from 'vitest';
import { statisticalMarginDb, variantMarginDb } from '../../../../stages/models/hidden-node/statistical-margin.js';
import { expectClose } from '../../../support/numbers.js';

const CASE = {
  frequencyMhz: 600,
  distanceKm: 2,
  effectiveHeightM: 300,
  environment: 'urban',
  clutterHeightM: 20,
  tvM: 27,
  radioM: 1.5,
  locationSdDb: 5.5,
  protectionPct: 95,
};
/** 95 % of a normal law lies under 1.644854 standard deviations. */
const SPREAD_DB = 1.644854 * 5.5;
/** The clutter as the sloping ray meets it: (2000 × 20 - 15 × 300) / (2000 - 15). */
const LOWERED_M = 35_500 / 1985;

// The corrections for the receiver's height, from section 9 of ITU-R P.1546, annex 5.
const heightGainDb = (ratio) => (3.2 + 6.2 * Math.log10(600)) * Math.log10(ratio);
function underClutterDb(depthM) {
  const v = 0.0108 * Math.sqrt(600) * Math.sqrt((depthM * Math.atan(depthM / 27) * 180) / Math.PI);
  return 6.03 - 6.9 - 20 * Math.log10(Math.sqrt((v - 0.1) ** 2 + 1) + v - 0.1);
}

describe('the margin (6.1) by P.1546', () => {
  // The slant paths to the two antennas differ by 0.02 dB at most.
  const expectMargin = (changes, expectedDb) =>
    expectClose(statisticalMarginDb({ ...CASE, ...changes }), expectedDb, 0, 0.02);

  it('is the height gain and the spread over locations in the country', () => {
    expectMargin({ environment: 'rural', distanceKm: 30 }, heightGainDb(18) + SPREAD_DB);
    expectMargin(
      { environment: 'rural', distanceKm: 30, protectionPct: 99, locationSdDb: 3 },
      heightGainDb(18) + 2.326348 * 3,
    );
  });

  it('has the diffraction loss of a radio under the roofs in a town', () => {
    expectMargin({}, heightGainDb(27 / LOWERED_M) - underClutterDb(LOWERED_M - 1.5) + SPREAD_DB);
  });
});

it.each([
  ['over the clutter', {}, heightGainDb(27 / 20) - underClutterDb(LOWERED_M - 1.5)],
  ['in the country', { environment: 'rural' }, heightGainDb(27 / 20) - underClutterDb(LOWERED_M - 1.5)],
  ['at the clutter', { tvM: 20 }, -underClutterDb(LOWERED_M - 1.5)],
  ['over the lowered clutter only', { tvM: 19 }, underClutterDb(0) - underClutterDb(LOWERED_M - 1.5)],
  ['under the clutter', { tvM: 10 }, underClutterDb(LOWERED_M - 10) - underClutterDb(LOWERED_M - 1.5)],
  [
    'where the clutter is lowered to its least, 1 m',
    { effectiveHeightM: 2900, radioM: 0.4 },
    heightGainDb(27 / 20) - underClutterDb(0.6),
  ],
])('the variant margin, for a television antenna %s', (_, changes, correctionsDb) => {
  expectClose(variantMarginDb({ ...CASE, ...changes }), correctionsDb + SPREAD_DB, 0, 1e-5);
});
