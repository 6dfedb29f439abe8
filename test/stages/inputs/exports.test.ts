// Real data, exported by GDAL's own programs, must give the results of the originals.
// SPECTRUMLAB_TEST_ALL_EXPORTS=1 tries every file in every format and projection, and a GeoTIFF of 2 GB.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { InputFiles } from '../../../pipeline/study/input-files.js';
import { inspectBuildings } from '../../../stages/inputs/buildings.js';
import { measurePolygons } from '../../../stages/inputs/feature-table.js';
import { readPopulation } from '../../../stages/inputs/places.js';
import { residentsFromRaster } from '../../../stages/inputs/population-raster.js';
import { innerBox, outerBox } from '../../../stages/inputs/raster-source.js';
import { openRaster } from '../../../stages/inputs/rasters.js';
import { readRegion } from '../../../stages/inputs/region.js';
import { heightsAt, paintTerrain } from '../../../stages/inputs/terrain.js';
import { cellsOver } from '../../../stages/models/census/grid.js';
import { toLocal, widened } from '../../../stages/models/geography.js';
import { latticeOver, valueAt, voidRaster } from '../../../stages/models/terrain/raster.js';
import { fileAt, gdalTools } from '../../support/gis.js';
import { outsideFile } from '../../support/outside-data.js';

const IS_WHOLE = Boolean(process.env.SPECTRUMLAB_TEST_ALL_EXPORTS);
const dir = mkdtempSync(join(tmpdir(), 'exports-'));
afterAll(() => rmSync(dir, { recursive: true }));
const pathFor = (name) => join(mkdtempSync(join(dir, 'x')), name);
const some = (cases, every) => cases.filter((_, index) => IS_WHOLE || index % every === every - 1);
const slow = { timeout: 600_000 };

const [FRANCE, ITALY] = [
  [2154, 27572, 3857],
  [3003, 23032, 3035],
];
const VECTORS = [
  ['buildings/paris_11e_dense', FRANCE],
  ['buildings/perigueux_centre', FRANCE],
  ['buildings/perigueux_suburb', FRANCE],
  ['population/provinces', ITALY],
  ['population/italy_municipalities', ITALY],
].flatMap(([name, codes]) => [
  ...['shp', 'shp.zip', 'gpkg', 'fgb', 'geojson'].flatMap((ending) => codes.map((code) => [name, ending, code])),
  [name, 'kml', 4326],
  [name, 'kmz', 4326],
]);

const PLACES = 500;
const AS_POINTS = [
  ...['X_POSSIBLE_NAMES=lon*', 'Y_POSSIBLE_NAMES=lat*', 'KEEP_GEOM_COLUMNS=NO', 'AUTODETECT_TYPE=YES'].flatMap(
    (option) => ['-oo', option],
  ),
  ...['-s_srs', 'EPSG:4326', '-limit', PLACES],
];

/** Each with a place, an area, and a `value` that must come through whole. */
function shapesOf(name, file) {
  if (name.includes('provinces'))
    return readRegion([file]).map((polygon) => ({ ...measurePolygons([polygon]), value: 0 }));
  if (name.includes('municipalities')) {
    return readPopulation(file)
      .slice(0, PLACES)
      .map((place) => ({ ...place, areaKm2: 0, value: place.population }));
  }
  const { header, rows } = inspectBuildings(file);
  const records = rows.map((row) => Object.fromEntries(header.map((key, index) => [key, row[index]])));
  return records.map(({ lat, lon, area_m2, height_m }) => ({ lat, lon, areaKm2: area_m2 / 1e6, value: height_m }));
}

it.for(some(VECTORS, 42))('%s as %s in EPSG:%d', slow, ([name, ending, code], context) => {
  const isTable = name.includes('municipalities');
  const source = outsideFile(context, `geodata/${name}.${isTable ? 'csv' : 'geojson'}`);
  const [run, path] = [gdalTools(context), pathFor(`a.${ending}`)];
  // FlatGeobuf's index would sort the features.
  const flags = ending === 'fgb' ? ['-lco', 'SPATIAL_INDEX=NO', '-nlt', 'GEOMETRY'] : [];
  if (isTable) flags.push(...AS_POINTS);
  run('ogr2ogr', ['-t_srs', `EPSG:${code}`, '-unsetFid', ...flags, path, source]);
  const [originals, copies] = [source, path].map((at) => shapesOf(name, fileAt(at)));
  expect(copies.map(({ value }) => value)).toEqual(originals.map(({ value }) => value));
  const worst = (errorOf) => Math.max(...originals.map((original, index) => errorOf(original, copies[index])));
  const shiftM = worst((a, b) => 1000 * Math.hypot(toLocal(a, b).xKm, toLocal(a, b).yKm));
  // `inspect` rounds a building's area to 0.01 m².
  const areaError = worst((a, b) => Math.max(0, Math.abs(a.areaKm2 - b.areaKm2) - 1.1e-8) / (a.areaKm2 || 1));
  Object.assign(context.task.meta, { shiftM, areaError });
  expect(shiftM).toBeLessThan(2);
  expect(areaError).toBeLessThan(0.003);
});

const FORMS = {
  'a.tif': [],
  'zstd.tif': ['-of', 'COG', '-co', 'COMPRESS=ZSTD', '-co', 'PREDICTOR=YES'],
  'a.asc': [],
};
const RASTERS = [
  ['N45E007.hgt', ITALY],
  ['N45E008.hgt', ITALY],
  ['N44W072.hgt', [26919, 3438, 5070]],
  ['west_piedmont_30s.asc', ITALY],
  ['bologna_30s.asc', ITALY],
  ['luxembourg_30s.tif', [2169, 3035, 3857]],
  ['vinschgau_utm.tif', [3003, 3035, 4326]],
].flatMap(([name, codes]) => [
  ...Object.keys(FORMS).flatMap((form) => codes.map((code) => [name, form, code])),
  ...(name.endsWith('.hgt') ? ['a.dt1', `${name}.zip`].map((form) => [name, form, 4326]) : []),
]);

it.for(some(RASTERS, 17).slice(IS_WHOLE ? 0 : 2))('%s as %s in EPSG:%d', slow, async ([name, form, code], context) => {
  const [source, run, path] = [outsideFile(context, `geodata/terrain/${name}`), gdalTools(context), pathFor(form)];
  const warp = [
    ...(name.endsWith('.asc') ? ['-s_srs', 'EPSG:4326'] : []),
    '-t_srs',
    `EPSG:${code}`,
    '-dstnodata',
    -32768,
  ];
  if (form in FORMS) run('gdalwarp', [...warp, ...FORMS[form], source, path]);
  else if (form === 'a.dt1') run('gdal_translate', [source, path]);
  else run('gdal_translate', ['-of', 'SRTMHGT', source, `/vsizip/${path}/${name}`]);

  // At the middle of a cell, interpolation gives the cell's own value.
  const { columns, rows } = await openRaster(fileAt(path)).read([-Infinity, -Infinity, Infinity, Infinity]);
  const cells = Array.from({ length: 60 }, (_, index) =>
    [0.618, 0.755].map((step) => 0.1 + 0.8 * ((index * step) % 1)),
  );
  const pixels = cells.map(([x, y]) => `${Math.floor(x * columns) + 0.5} ${Math.floor(y * rows) + 0.5}\n`).join('');
  const lonLats = run('gdaltransform', ['-t_srs', 'EPSG:4326', '-output_xy', path], pixels);
  const known = run('gdallocationinfo', ['-valonly', '-wgs84', path], lonLats).trim().split('\n').map(Number);
  const places = lonLats
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const heights = await heightsAt(
    [fileAt(path)],
    places.map(([lon, lat]) => ({ lat, lon })),
  );
  const errorsM = known.flatMap((heightM, index) => (heightM >= 0 ? Math.abs(heights[index] - heightM) : []));
  context.task.meta.errorM = Math.max(...errorsM);
  expect(errorsM.length).toBeGreaterThan(20);
  // Two releases of PROJ may choose shifts of datum that are a metre or two apart, and a slope turns that into height.
  expect(Math.max(...errorsM)).toBeLessThan(1);
});

it.for(some(['EPSG:3035', 'EPSG:3003', 'ESRI:54009'], 3))('residents on a grid in %s', slow, async (crs, context) => {
  const [source, run] = [outsideFile(context, 'geodata/terrain/bologna_30s.asc'), gdalTools(context)];
  // Heights stand in for counts: any uneven field will do.
  const [counts, path] = [pathFor('counts.tif'), pathFor('people.tif')];
  run('gdal_translate', ['-a_srs', 'EPSG:4326', '-ot', 'Float32', '-scale', -10, 90, 0, 100, source, counts]);
  run('gdalwarp', ['-t_srs', crs, '-r', 'sum', counts, path]);
  const grid = cellsOver(widened(outerBox(openRaster(fileAt(path))), 5), 2000);
  const totalOf = async (at) =>
    (await residentsFromRaster(openRaster(fileAt(at)), 'per-cell', grid)).reduce((a, b) => a + b);
  const listed = run('gdal_translate', ['-q', '-of', 'XYZ', path, '/vsistdout/']).trim().split('\n');
  const known = listed.reduce((sum, line) => sum + Math.max(0, Number(line.split(' ')[2])), 0);
  context.task.meta.residentsError = Math.abs((await totalOf(path)) / known - 1);
  expect(context.task.meta.residentsError).toBeLessThan(1e-6);
});

it.runIf(IS_WHOLE)('a GeoTIFF of over 2 GB is read by windows', slow, async (context) => {
  const [source, run, path] = [
    outsideFile(context, 'geodata/terrain/N45E007.hgt'),
    gdalTools(context),
    pathFor('big.tif'),
  ];
  // Each cell becomes 20 by 20.
  run('gdal_translate', ['-ot', 'Float32', '-outsize', '2000%', '2000%', source, path]);
  expect(statSync(path).size).toBeGreaterThan(2 ** 31);
  const { file } = new InputFiles(join(path, '..')).of({ topic: 't', fileParams: ['file'] }, { file: basename(path) });
  // The southern rows lie past the file's first 2 GB, and 35 million cells need several windows.
  const [west, south] = innerBox(openRaster(file));
  const target = voidRaster(latticeOver([west + 0.02, south + 0.02, west + 0.42, south + 0.17], 500));
  await paintTerrain([openRaster(file)], [target]);
  const tile = await openRaster(fileAt(source)).read();
  const nearest = (deg) => Math.round(1200 * deg) / 1200;
  const misses = target.values.filter((heightM, index) => {
    const [lon, lat] = [
      target.x + (index % target.columns) * target.xStep,
      target.y - Math.floor(index / target.columns) * target.yStep,
    ];
    const isNearEdge = [lon, lat].some((deg) => Math.abs(deg - nearest(deg)) > 0.47 / 1200);
    return !isNearEdge && !(Math.abs(heightM - valueAt(tile, nearest(lon), nearest(lat))) < 0.01);
  });
  context.task.meta.peakMb = process.resourceUsage().maxRSS / 1000;
  expect(misses).toHaveLength(0);
});
