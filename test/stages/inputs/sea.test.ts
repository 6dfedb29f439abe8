import { expect, it } from 'vitest';
import { openRaster } from '../../../stages/inputs/rasters.js';
import { coastDisagreements } from '../../../stages/inputs/sea.js';
import { paintTerrain } from '../../../stages/inputs/terrain.js';
import { latticeOver, valueAt, voidRaster } from '../../../stages/models/terrain/raster.js';

/** 0.6° a side, with `westM` in its western third and `eastM` in the rest. */
async function groundOf([west, south], westM, eastM, rule?) {
  const row = Array.from({ length: 60 }, (_, column) => (column < 20 ? westM : eastM)).join(' ');
  const text = `ncols 60\nnrows 60\nxllcorner ${west}\nyllcorner ${south}\ncellsize 0.01\n${`${row}\n`.repeat(60)}`;
  const ground = voidRaster(latticeOver([west + 0.05, south + 0.05, west + 0.55, south + 0.55], 500));
  await paintTerrain([openRaster({ name: 'coast.asc', bytes: Buffer.from(text) })], [ground], rule);
  return ground;
}
const [TYRRHENIAN, SAHARA, CASPIAN, HOLLAND] = [
  [10, 40],
  [10, 25],
  [50.5, 41.5],
  [4.7, 51.8],
];

it.each([-4, -300, -3400])('a sea bed at %d m gives the very ground that a sea at 0 m gives', async (bedM) => {
  expect((await groundOf(TYRRHENIAN, 20, bedM)).values).toEqual((await groundOf(TYRRHENIAN, 20, 0)).values);
});

it.each([
  ['a polder', HOLLAND, -5, undefined, -5],
  ['a depression', SAHARA, -120, undefined, -120],
  ['a sea that the coastline lacks', SAHARA, -3400, 'below-zero', 0],
  ['land that the coastline lacks', TYRRHENIAN, -120, 'none', -120],
  ['the Caspian', CASPIAN, -600, undefined, -28],
  ['a mark for no data on land', SAHARA, -999, undefined, NaN],
  ['a mark for no data at sea', TYRRHENIAN, -9999, undefined, NaN],
])('reads %s', async (_, corner, fileM, rule, groundM) => {
  expect(valueAt(await groundOf(corner, 20, fileM, rule), corner[0] + 0.4, corner[1] + 0.2)).toBeOneOf([
    groundM,
    expect.closeTo(groundM, 3),
  ]);
});

it('names the key where the file and the coastline disagree widely', async () => {
  const said = async (...given) => coastDisagreements(await groundOf(...given), 'census.sea');
  expect(await said(SAHARA, 20, -300)).toEqual([expect.stringMatching(/^[67]\d % .* has land.*`census.sea`/)]);
  expect(await said(TYRRHENIAN, 20, -300)).toEqual([expect.stringMatching(/^[23]\d % .* has sea.*`census.sea`/)]);
  expect([await said(SAHARA, 20, 300), await said(TYRRHENIAN, -20, -300)]).toEqual([[], []]);
});
