import { expect, test } from 'vitest';
import { linesWithin, seaMask, seaWithin } from '../../../stages/inputs/atlas.js';
import { centreOf } from '../../../stages/models/census/grid.js';
import { extentOf } from '../../../stages/models/terrain/raster.js';

test('known places are sea or land, on both sides of the 180th meridian', () => {
  const isSea = seaWithin([-180, -89, 180, 89]);
  const sea = { Baltic: [56, 19], Ligurian: [43.5, 8.8], Bering: [60, -179.9], Pacific: [-30, 179.9] };
  const land = { Vilnius: [54.69, 25.28], Flevoland: [52.45, 5.6], Chukotka: [67, -177], Maseru: [-29.4, 27.7] };
  const wet = (places) => Object.keys(places).filter((name) => isSea({ lat: places[name][0], lon: places[name][1] }));
  expect(wet(sea)).toEqual(Object.keys(sea));
  expect(wet({ ...land, Vostok: [-78.5, 106.8], Byrd: [-80, -119.5] })).toEqual([]);
});

test('the mask agrees with the test of single places', () => {
  const lattice = { x: 176.03, y: 69.51, xStep: 0.21, yStep: 0.13, columns: 50, rows: 45 };
  const [mask, isSea] = [seaMask(lattice), seaWithin(extentOf(lattice))];
  expect(new Set(mask).size).toBe(2);
  expect([...mask]).toEqual([...mask].map((_, cell) => Number(isSea(centreOf(lattice, cell)))));
});

test('Switzerland has borders and no coast, and Iceland a coast and no border', () => {
  const kindsIn = (box) => ['coasts', 'borders'].filter((kind) => linesWithin(box, kind).length > 0);
  expect(kindsIn([6, 45.8, 10.5, 47.8])).toEqual(['borders']);
  expect(kindsIn([-25, 63, -13, 67])).toEqual(['coasts']);
});
