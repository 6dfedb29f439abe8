// The fixtures were written by GDAL 3.6, from made-up values.
import { mkdtempSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { InputFiles } from '../../../pipeline/study/input-files.js';
import { regionOf } from '../../../stages/census/region.js';
import { residentsFromRaster } from '../../../stages/inputs/population-raster.js';
import { outerBox } from '../../../stages/inputs/raster-source.js';
import { openRaster } from '../../../stages/inputs/rasters.js';
import { heightsAt, inspectTerrain } from '../../../stages/inputs/terrain.js';
import { cellsOver } from '../../../stages/models/census/grid.js';
import { boxOf, widened } from '../../../stages/models/geography.js';
import { gisFixture } from '../../support/gis.js';
import { esriAscii, geoTiff, hgtTile } from '../../support/rasters.js';

const fileOf = (name, content, sides) => ({ name, bytes: Buffer.from(content), sides });
const near = (value, digits = 3) => expect.closeTo(value, digits);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const plane = (lon, lat) => 100 + 1200 * (lon - 7) + 2400 * (lat - 45);
const dted = fileOf('n45.dt0', gunzipSync(gisFixture('n45.dt0.gz').bytes));
const VOIDS = { min_m: 400, max_m: 710, voids: 512 };
const UTM = { west: near(11.2631), north: near(44.5009), min_m: 50, max_m: 360, cell_unit: 'm' };

async function summaryOf(file) {
  const { header, rows } = await inspectTerrain(file);
  return Object.fromEntries(header.map((name, index) => [name, rows[0][index]]));
}

it.each([
  ['feet-vertical-crs.tif', { min_m: 304.8, max_m: 609.6, crs: 'EPSG:4269' }],
  ['voids-sparse.tif', VOIDS],
  ['voids-mask.tif', VOIDS],
  ['voids-alpha.tif', VOIDS],
  ['sparse-zstd.tif', VOIDS],
  ['mask-zstd.tif', VOIDS],
  ['big-endian.tif', VOIDS],
  ['float64-predictor.tif', { min_m: 400, max_m: 710 }],
  ['rome-meridian.tif', { west: near(11.302), north: near(44.5007) }],
  ['utm-rdn2008.tif', { ...UTM, crs: 'EPSG:7791' }],
  ['utm-grid.asc', UTM],
])('%s is read as it was made', async (name, known) => {
  expect(await summaryOf(gisFixture(name))).toMatchObject(known);
});

it.each([
  dted,
  fileOf('N45E007.hgt.zip', zipSync({ 'N45E007.hgt': hgtTile(45, 7, plane) })),
  fileOf('L32.zip', zipSync({ 'N44/N44E007.hgt': hgtTile(44, 7, plane), 'N44/N45E007.hgt': hgtTile(45, 7, plane) })),
])('$name gives a tilted plane', async (file) => {
  expect(await heightsAt([file], [{ lat: 45.321, lon: 7.654 }])).toEqual([near(plane(7.654, 45.321), 2)]);
});

it('places a raster that is turned and upside down', async () => {
  const cells = { west: 0, north: 0, dx: 1, dy: 1, columns: 20, rows: 20 };
  const heightOf = (column, up) => plane(7 + 0.04 * column + 0.01 * up, 45 + 0.02 * column - 0.03 * up);
  const pam = '<PAMDataset><GeoTransform>7, 0.04, -0.01, 45, 0.02, 0.03</GeoTransform></PAMDataset>';
  const file = fileOf('turned.tif', geoTiff(cells, heightOf), [fileOf('turned.tif.aux.xml', pam)]);
  expect(await heightsAt([file], [{ lat: 45.43, lon: 7.31 }])).toEqual([near(plane(7.31, 45.43), 2)]);
});

it.each([
  'Projection GEOGRAPHIC\nDatum WGS84\nSpheroid WGS84\nUnits DD\nZunits FEET\nParameters\n',
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],' +
    'VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]',
])("takes the unit of a grid's heights from its .prj", async (prj) => {
  const grid = esriAscii({ west: 7, north: 46, dx: 0.5, dy: 0.5, columns: 2, rows: 2 }, () => 1000);
  expect(await summaryOf(fileOf('a.asc', grid, [fileOf('a.prj', prj)]))).toMatchObject({ west: 7, max_m: 304.8 });
});

it('reads longitudes that run on past 180', async () => {
  const file = fileOf(
    'fiji.tif',
    geoTiff({ west: 178, north: -16, dx: 0.2, dy: 0.2, columns: 20, rows: 10 }, (x) => 10 * x),
  );
  expect(
    await heightsAt(
      [file],
      [179.3, -179.3, 170].map((lon) => ({ lat: -17, lon })),
    ),
  ).toEqual([near(1793), near(1807), NaN]);
});

it('doubts heights with no unit on a grid in feet', async () => {
  const cells = { west: 6e6, north: 2e6, dx: 100, dy: 100, columns: 2, rows: 2 };
  const notesIn = async (epsg) =>
    (
      await inspectTerrain(
        fileOf(
          'a.tif',
          geoTiff(cells, () => 9, { epsg }),
        ),
      )
    ).notes;
  expect([await notesIn(2227), await notesIn(3035)]).toEqual([[expect.stringContaining('If they are feet')], []]);
});

describe('residents', () => {
  it.each([300, 1700, 20_000])("in Mollweide's projection all reach a grid of %d m", async (pixelM) => {
    const source = openRaster(gisFixture('people-mollweide.tif'));
    const grid = cellsOver(widened(outerBox(source), 25), pixelM);
    expect(sum(await residentsFromRaster(source, 'per-cell', grid))).toBeCloseTo(120_000, 3);
  });

  it('all lie within the region that is taken from their raster', () => {
    const population = gisFixture('people-mollweide.tif');
    const [west, south, east, north] = boxOf(regionOf({ region: null }, { population }).polygons.flat(2));
    // Its corners, by gdalinfo.
    expect([west < 3.97, south < 50.54, east > 4.78, north > 50.74]).toEqual([true, true, true, true]);
  });

  it('are found on a map of the world, whose corners lie off the globe', async () => {
    const cells = { west: -18e6, north: 9e6, dx: 500e3, dy: 500e3, columns: 72, rows: 36 };
    const pam = fileOf('world.tif.aux.xml', '<PAMDataset><SRS>ESRI:54009</SRS></PAMDataset>');
    // This cell holds Bologna, which is at 912 km east and 5,288 km north.
    const source = openRaster(
      fileOf(
        'world.tif',
        geoTiff(cells, (x, y) => (x === 750e3 && y === 5250e3 ? 900 : 0)),
        [pam],
      ),
    );
    expect(sum(await residentsFromRaster(source, 'per-cell', cellsOver([4, 40, 15, 48], 100_000)))).toBeCloseTo(900, 6);
  });

  it("per km² in Mercator's projection count the ground, which at 60° is a quarter of the map", async () => {
    const cells = { west: 0, north: 8_399_738 + 2000, dx: 1000, dy: 1000, columns: 3, rows: 4 };
    const source = openRaster(
      fileOf(
        'web.tif',
        geoTiff(cells, () => 70, { epsg: 3857 }),
      ),
    );
    const residents = await residentsFromRaster(source, 'per-km2', cellsOver([-1, 59, 1, 61], 20_000));
    expect(sum(residents) / (70 * 3)).toBeCloseTo(1, 2);
  });
});

it('a large GeoTIFF stays on disk, and an edit to it is noticed', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'large-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const path = join(dir, 'nation.tif');
  writeFileSync(path, geoTiff({ west: 7, north: 46, dx: 0.05, dy: 0.05, columns: 20, rows: 20 }, plane));
  truncateSync(path, 20e6);
  const read = (isOwn) => new InputFiles(dir).of({ topic: 't', fileParams: ['f'], isOwn }, { f: 'nation.tif' }).f;
  const [file, whole] = [read(false), read(true)];
  expect([file.bytes.length, whole.bytes.length, file.hash]).toEqual([4096, 20e6, whole.hash]);
  const places = [{ lat: 45.321, lon: 7.654 }];
  expect(await heightsAt([file], places)).toEqual([near(plane(7.654, 45.321), 2)]);
  utimesSync(path, 1, 1);
  await expect(heightsAt([file], places)).rejects.toThrow('changed during the run');
  truncateSync(path, 21e6);
  expect(read(false).hash).not.toBe(file.hash);
});

describe('a refusal', () => {
  const expectRefused = (file, words) =>
    expect(inspectTerrain(file)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(words) });

  it.each([
    ...['voids-mask.tif', 'mask-zstd.tif', 'sparse-zstd.tif', 'utm-rdn2008.tif', 'utm-grid.asc'].map(gisFixture),
    dted,
    fileOf('N45E007.hgt.zip', zipSync({ 'N45E007.hgt': hgtTile(45, 7, plane) })),
  ])('meets $name cut off anywhere', async (file) => {
    for (const share of [0.05, 0.3, 0.5, 0.7, 0.9, 0.97]) {
      await expectRefused({ ...file, bytes: file.bytes.subarray(0, Math.floor(share * file.bytes.length)) }, file.name);
    }
  });

  it('meets DTED with a changed byte', () => expectRefused(fileOf(dted.name, dted.bytes.with(5000, 3)), /checksum/i));

  it('meets a file that points at another', () => {
    const vrt = '<VRTDataset rasterXSize="1" rasterYSize="1"><SourceFilename>other.tif</SourceFilename></VRTDataset>';
    return expectRefused(fileOf('mosaic.tif', vrt), 'never followed');
  });
});
