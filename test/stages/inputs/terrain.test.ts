import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { residentsFromRaster } from '../../../stages/inputs/population-raster.js';
import { openRaster } from '../../../stages/inputs/rasters.js';
import { readRegion } from '../../../stages/inputs/region.js';
import { heightsAt, inspectTerrain } from '../../../stages/inputs/terrain.js';
import { cellAt, cellsOver } from '../../../stages/models/census/grid.js';
import { tileAt, tileBox, tilesOver } from '../../../stages/models/terrain/tiles.js';
import { outsideFile } from '../../support/outside-data.js';
import { esriAscii, geoTiff, hgtTile } from '../../support/rasters.js';

const file = (name, bytes) => ({ name, bytes });
const heightAt = async (files, lat, lon) => (await heightsAt([files].flat(), [{ lat, lon }]))[0];
const between = (least, most) => fc.integer({ min: 0, max: 1e6 }).map((n) => least + ((most - least) * n) / 1e6);
const summaryOf = async (terrain) => {
  const { header, rows } = await inspectTerrain(terrain);
  return Object.fromEntries(header.map((name, index) => [name, rows[0][index]]));
};

// Whole metres at every point of the tile, so that its 16 bits round nothing.
const plane = (lon, lat) => 100 + 1200 * (lon - 7) + 2400 * (lat - 45);
const SQUARE = { west: 7, north: 46, dx: 0.05, dy: 0.05, columns: 20, rows: 20 };
const OBLONG = { ...SQUARE, dx: 0.1, columns: 10 };

describe('a tilted plane is sampled exactly', () => {
  it.each([
    ['N45E007.hgt', hgtTile(45, 7, plane)],
    ['n45e007.SRTMGL3.HGT.gz', gzipSync(hgtTile(45, 7, plane))],
    ['corners.asc', esriAscii(SQUARE, plane)],
    ['centres.asc', esriAscii(SQUARE, plane, { registration: 'center' })],
    ['oblong.asc', esriAscii(OBLONG, plane)],
    ['commas.txt', Buffer.from(`\ufeff${esriAscii(SQUARE, plane)}`.replaceAll('.', ',').replaceAll('\n', '\r\n'))],
    ['areas.tif', geoTiff(OBLONG, plane)],
    ['points.tif', geoTiff(OBLONG, plane, { isPoint: true })],
  ])('from %s', async (name, bytes) => {
    const places = fc.sample(fc.record({ lat: between(45.05, 45.95), lon: between(7.05, 7.95) }), 50);
    const heights = await heightsAt([file(name, bytes)], places);
    // 32-bit floats hold these heights to a quarter of a millimetre.
    places.forEach(({ lat, lon }, index) => expect(heights[index]).toBeCloseTo(plane(lon, lat), 2));
  });

  it.each([
    // On a zone's central meridian the northing is 0.9996 of the meridian's arc, which is 4,984,944.4 m to 45 degrees.
    [32632, 45, 9, 4_982_950.4],
    [32733, -45, 15, 10_000_000 - 4_982_950.4],
  ])('in UTM, EPSG:%d', async (epsg, lat, lon, northing) => {
    const cells = { west: 490_000, north: northing + 10_000, dx: 1000, dy: 1000, columns: 20, rows: 20 };
    const slope = (x, y) => 3000 + (x - 500_000) / 10 + (y - northing) / 20;
    expect(await heightAt(file('utm.tif', geoTiff(cells, slope, { epsg })), lat, lon)).toBeCloseTo(3000, 1);
  });
});

describe('a void never enters a height', () => {
  const holed = (mark) => (lon, lat) => (Math.hypot(lon - 7.5, lat - 45.5) < 0.2 ? mark : 700);
  it.each([
    ['N45E007.hgt', hgtTile(45, 7, holed(-32768))],
    ['declared.asc', esriAscii(SQUARE, holed(5), { noData: 5 })],
    ['undeclared.asc', esriAscii(SQUARE, holed(-32768))],
    ['declared.tif', geoTiff(SQUARE, holed(0), { noData: 0 })],
    ['float.tif', geoTiff(SQUARE, holed(-3.4028235e38), { noData: -3.4e38 })],
  ])('of %s', async (name, bytes) => {
    const places = Array.from({ length: 400 }, (_, index) => ({ lat: 45.49, lon: 7.1 + index / 500 }));
    const heights = await heightsAt([file(name, bytes)], places);
    expect(new Set(heights)).toEqual(new Set([700, NaN]));
    expect(heights[200]).toBeNaN();
  });

  it('and a second file fills it', async () => {
    const files = [
      file('N45E007.hgt', hgtTile(45, 7, holed(-32768))),
      file(
        'coarse.asc',
        esriAscii(SQUARE, () => 9),
      ),
    ];
    expect([await heightAt(files, 45.5, 7.5), await heightAt(files, 45.1, 7.1)]).toEqual([9, 700]);
  });
});

describe('tiles, with east positive', () => {
  it.each([
    [45.5, 7.5, 'N45E007'],
    [44.5, -71.5, 'N44W072'],
    [-31.5, 113.5, 'S32E113'],
    [-0.5, -0.5, 'S01W001'],
  ])('%d, %d lies in %s', async (lat, lon, name) => {
    expect(tileAt({ lat, lon })).toBe(name);
    const tile = file(
      `${name}.hgt`,
      hgtTile(Math.floor(lat), Math.floor(lon), () => 42, 3),
    );
    expect([await heightAt(tile, lat, lon), await heightAt(tile, lat, -lon)]).toEqual([42, NaN]);
  });

  it('a path across Greenwich or the date line takes a tile on each side', () => {
    expect(tilesOver([-0.2, 51.2, 0.2, 51.6])).toEqual(['N51W001', 'N51E000']);
    expect(tilesOver([179.8, -17, 180.2, -16.5])).toEqual(['S17E179', 'S17W180']);
  });

  it("a place lies in its tile's box", () => {
    fc.assert(
      fc.property(between(-89, 89), between(-180, 179.9), (lat, lon) => {
        const [west, south, east, north] = tileBox(tileAt({ lat, lon }));
        return west <= lon && lon < east && south <= lat && lat < north;
      }),
    );
  });
});

it.each([
  ['N45W246.hgt', hgtTile(45, 7, plane), 'from W180 to E179'],
  ['turin.hgt', hgtTile(45, 7, plane), 'Name it after its south-west corner'],
  ['N45E007.hgt', hgtTile(45, 7, plane).subarray(0, 1000), 'cut short'],
  ['N45E007.hgt.gz', gzipSync(hgtTile(45, 7, plane)).subarray(0, 100), 'damaged gzip'],
  ['short.asc', esriAscii(SQUARE, plane).subarray(0, 500), 'its header says 20 columns by 20 rows'],
  ['word.asc', esriAscii(SQUARE, () => 'high'), 'word.asc:7: "high" is not a number'],
  ['westward.asc', esriAscii({ ...SQUARE, west: 246 }, () => 1), 'east positive'],
  ['huge.asc', Buffer.from('ncols 99999\nnrows 99999\nxllcorner 7\nyllcorner 45\ncellsize 1e-5\n1'), 'limit'],
  ['voids.asc', esriAscii(SQUARE, () => -9999), 'every cell is a void'],
  ['unknown.tif', geoTiff({ ...SQUARE, west: 7000 }, plane, { epsg: 32767 }), 'names no coordinate system'],
  ['cut.tif', geoTiff(SQUARE, plane).subarray(0, 30), 'cannot be read as a GeoTIFF'],
  ['half.tif', geoTiff(SQUARE, plane).subarray(0, 1800), 'cannot be read as a GeoTIFF'],
  ['empty.tif', Buffer.alloc(0), 'is empty'],
  ['tiles.zip', Buffer.from('PK\x03\x04'), 'zip that is damaged'],
])('refuses %s', async (name, bytes, message) => {
  const error = await inspectTerrain(file(name, bytes)).catch((thrown) => thrown);
  expect(error.name).toBe('InputError');
  expect(error.message).toContain(name);
  expect(error.message).toContain(message);
});

describe('real terrain', () => {
  const real = (context, name) => {
    const path = outsideFile(context, `geodata/terrain/${name}`);
    return file(basename(path), readFileSync(path));
  };

  it('has Turin at 248 m and Superga at 691 m', async (context) => {
    // The points of the tile nearest to 45.07 N 7.6867 E and 45.0808 N 7.7675 E.
    const onTile = (deg) => Math.round(1200 * deg) / 1200;
    const tile = real(context, 'N45E007.hgt');
    expect(await heightAt(tile, onTile(45.07), onTile(7.6867))).toBeCloseTo(248, 2);
    expect(await heightAt(tile, onTile(45.0808), onTile(7.7675))).toBeCloseTo(691, 2);
  });

  it.for([
    ['N45E007.hgt', { min_m: 156, max_m: 4588, voids: 0 }],
    ['N45E008.hgt', { min_m: 32, max_m: 2874, voids: 6 }],
    ['N44W072.hgt', { west: -72, south: 44, min_m: 115, max_m: 1908, voids: 0 }],
    ['west_piedmont_30s.asc', { west: 6.5, north: 46, columns: 228, rows: 240, min_m: 0, max_m: 4280 }],
    ['bologna_30s.asc', { columns: 150, rows: 108, min_m: -6, max_m: 1948 }],
    ['luxembourg_30s.tif', { crs: 'EPSG:4326', columns: 95, rows: 90, min_m: 141, max_m: 547, voids: 3942 }],
    ['vinschgau_utm.tif', { crs: 'EPSG:32632', cell_width: 250, min_m: 388, max_m: 3863, voids: 445 }],
  ])('%s has its known range', async ([name, known], context) => {
    expect(await summaryOf(real(context, name))).toMatchObject(known);
  });
});

describe('a population raster', () => {
  const grid = cellsOver([6.9, 44.9, 8.1, 46.1], 3000);
  const residentsOf = async (valueOf, unit) =>
    residentsFromRaster(openRaster(file('people.asc', esriAscii(SQUARE, valueOf))), unit, grid);
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  it('loses no one, and leaves them where they live', async () => {
    const residents = await residentsOf((lon, lat) => (lon < 7.5 && lat > 45.5 ? 10 : -9999), 'per-cell');
    expect(sum(residents)).toBeCloseTo(1000, 6);
    expect(residents[cellAt(grid, { lat: 45.75, lon: 7.25 })]).toBeGreaterThan(0);
    expect(residents[cellAt(grid, { lat: 45.25, lon: 7.25 })]).toBe(0);
  });

  it('of densities counts the area of the sphere', async () => {
    const sine = (deg) => Math.sin((deg * Math.PI) / 180);
    expect(sum(await residentsOf(() => 1, 'per-km2'))).toBeCloseTo(
      6371 ** 2 * (Math.PI / 180) * (sine(46) - sine(45)),
      0,
    );
  });

  it('refuses a negative count', () => expect(residentsOf(() => -1, 'per-cell')).rejects.toThrow('-a_nodata -1'));
});

it('picks the features of a region by any of their properties', () => {
  const feature = (west, properties) => ({
    type: 'Feature',
    properties,
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [west, 0],
          [west + 1, 0],
          [west, 1],
        ],
      ],
    },
  });
  const features = [feature(1, { name: 'Torino', code: 1 }), feature(4, { name: 'Cuneo', code: 4 })];
  const files = [file('provinces.geojson', Buffer.from(JSON.stringify({ type: 'FeatureCollection', features })))];
  const wests = (names) => readRegion(files, names).map(([[[west]]]) => west);
  expect([wests([]), wests(['cuneo']), wests([1])]).toEqual([[1, 4], [4], [1]]);
  expect(() => wests(['Turino'])).toThrow(/no feature.*Torino/);
});
