import { describe, expect, it } from 'vitest';
import {
  countVoids,
  cropped,
  extentOf,
  growIntoVoids,
  latticeOver,
  paintVoids,
  valueAt,
  voidRaster,
  windowOf,
} from '../../../../stages/models/terrain/raster.js';
import { tileAt, tileBox, tilesOver } from '../../../../stages/models/terrain/tiles.js';
import { expectClose } from '../../../support/numbers.js';

const LATTICE = { x: 10, y: 50, xStep: 2, yStep: 0.5, columns: 9, rows: 12 };
const rasterOf = (rows) => ({
  ...{ ...LATTICE, columns: rows[0].length, rows: rows.length },
  values: Float32Array.from(rows.flat()),
});
/** Bilinear interpolation is exact on this. */
const saddle = (x, y) => 3 * x - 7 * y + x * y;
const SADDLE = rasterOf(
  Array.from({ length: 12 }, (_, row) =>
    Array.from({ length: 9 }, (_, column) => saddle(10 + 2 * column, 50 - row / 2)),
  ),
);

describe('a lattice', () => {
  it('extends east and south of its first point', () => {
    expect(extentOf(LATTICE)).toEqual([10, 44.5, 26, 50]);
    expect(extentOf(LATTICE, 1.5)).toEqual([7, 43.75, 29, 50.75]);
  });

  it('over a box has square cells, a point on the middle and a spare one beyond each side', () => {
    // 11,119.5 m are 0.1° north, and 0.2° east at 60°. Half the box is 2.25 steps wide and 1.5 high.
    const expected = { x: 10.45 - 4 * 0.2, y: 60 + 3 * 0.1, xStep: 0.2, yStep: 0.1, columns: 9, rows: 7 };
    const lattice = latticeOver([10, 59.85, 10.9, 60.15], 11_119.5);
    for (const key in expected) expectClose(lattice[key], expected[key]);
  });

  it('has a window with a point to spare on each side, as far as it reaches', () => {
    const window = { x: 12, y: 48.5, xStep: 2, yStep: 0.5, columns: 5, rows: 7, left: 1, top: 3 };
    expect(windowOf(LATTICE, [15.5, 46.4, 16.5, 47.6])).toEqual(window);
    expect(windowOf(LATTICE, [0, 0, 90, 90])).toEqual({ ...LATTICE, left: 0, top: 0 });
  });
});

describe('a raster', () => {
  it('is bilinear between its points, cropped or not, and level beyond its edges', () => {
    expectClose(valueAt(SADDLE, 15.7, 46.9), saddle(15.7, 46.9), 1e-8);
    expectClose(valueAt(cropped(SADDLE, [15.5, 46.4, 16.5, 47.6]), 15.7, 46.9), saddle(15.7, 46.9), 1e-8);
    expectClose(valueAt(SADDLE, 25.3, 44.6), saddle(25.3, 44.6), 1e-8);
    expectClose(valueAt(SADDLE, 30, 51), saddle(26, 50), 1e-8);
    expectClose(valueAt(SADDLE, 3, 40), saddle(10, 44.5), 1e-8);
  });

  it('shares the weight of a void among the other corners', () => {
    const holed = rasterOf([
      [NaN, 20],
      [50, 80],
    ]);
    // A quarter east and a fifth south, the weights are 0.6 for the void, then 0.2, 0.15 and 0.05.
    expectClose(valueAt(holed, 10.5, 49.9), (0.2 * 20 + 0.15 * 50 + 0.05 * 80) / 0.4, 1e-8);
    expectClose(valueAt(holed, 10, 50), (20 + 50 + 80) / 3);
    expect(valueAt(voidRaster(LATTICE), 13, 47)).toBeNaN();
  });

  it('is painted only where it is void and within the box, edges included', () => {
    const raster = voidRaster({ ...LATTICE, columns: 5, rows: 4 });
    raster.values[7] = 5;
    paintVoids(raster, [12, 49, 16, 49.5], (x, y) => 100 * x + y);
    expect([...raster.values.slice(5, 15)]).toEqual([NaN, 1249.5, 5, 1649.5, NaN, NaN, 1249, 1449, 1649, NaN]);
    expect(countVoids(raster)).toBe(14);
  });

  it('grows the nearest value into each void, and not round the end of a row', () => {
    const raster = voidRaster({ ...LATTICE, columns: 5, rows: 4 });
    [raster.values[9], raster.values[10]] = [3, 8];
    growIntoVoids(raster);
    expect(raster.values.join('')).toBe('88333' + '88333' + '88833' + '88833');
  });
});

it('a tile is named after its south-west corner', () => {
  expect(tileAt({ lat: -3.2, lon: 190.7 })).toBe('S04W170');
  const names = ['s04_w170.hgt', 'N09E124', 'S90W180', 'N90E010', 'N10E180'];
  expect(names.map(tileBox)).toEqual([[-170, -4, -169, -3], [124, 9, 125, 10], [-180, -90, -179, -89], ...Array(2)]);
  expect(tilesOver([7.8, 44.7, 9, 46])).toEqual(['N44E007', 'N44E008', 'N45E007', 'N45E008']);
});
