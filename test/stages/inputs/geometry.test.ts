// Rasters and polygons, on shapes whose two axes differ.
import { globals, writeArrayBuffer } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { inspectBuildings, readBuildings } from '../../../stages/inputs/buildings.js';
import { readPopulation } from '../../../stages/inputs/places.js';
import { residentsFromRaster } from '../../../stages/inputs/population-raster.js';
import { innerBox, outerBox } from '../../../stages/inputs/raster-source.js';
import { openRaster } from '../../../stages/inputs/rasters.js';
import { heightsAt, inspectTerrain, paintTerrain } from '../../../stages/inputs/terrain.js';
import { cellsOver } from '../../../stages/models/census/grid.js';
import { voidRaster } from '../../../stages/models/terrain/raster.js';
import { expectClose } from '../../support/numbers.js';
import { esriAscii, geoTiff, hgtTile } from '../../support/rasters.js';
import { fileOf } from '../../support/tables.js';
import { closedRing, collection, feature, rectangle } from '../../support/towns.js';

const CELLS = { west: 7, north: 46, dx: 0.5, dy: 0.25, columns: 4, rows: 3 };
const plane = (lon, lat) => 100 * (lon - 7) + 1000 * (lat - 45);
const heightAt = async (file, lat, lon) => (await heightsAt([file], [{ lat, lon }]))[0];

describe('a raster', () => {
  it.each([
    ['a.asc', esriAscii],
    ['a.tif', geoTiff],
  ])('%s is summed up by its outer edges, its cells and its range', async (name, write) => {
    const holed = (lon, lat) => (lon === 7.75 && lat === 45.625 ? -9999 : plane(lon, lat));
    const { header, rows } = await inspectTerrain(fileOf(write(CELLS, holed), name));
    expect(Object.fromEntries(header.map((key, index) => [key, rows[0][index]]))).toMatchObject({
      ...{ west: 7, south: 45.25, east: 9, north: 46, columns: 4, rows: 3, cell_width: 0.5, cell_height: 0.25 },
      ...{ cell_unit: 'deg', min_m: 25 + 375, max_m: 175 + 875, voids: 1 },
    });
  });

  it.each([
    [-501, NaN],
    [-500, -500],
    [9000, 9000],
    [9001, NaN],
  ])('takes %d m as %d', async (stored, heightM) => {
    const tile = hgtTile(45, 7, () => stored, 3);
    expect(await heightAt(fileOf(tile, 'N45E007.hgt'), 45.3, 7.6)).toBe(heightM);
  });

  it.each([
    [9001, 5000],
    [9002, 1524],
    [9003, 1524.003],
  ])('in the vertical unit EPSG:%d has 5000 as %d m, wherever it is tied', async (VerticalUnitsGeoKey, heightM) => {
    const bytes = writeArrayBuffer(Float32Array.of(0, 0, 0, 0, 0, 5000), {
      ...{ width: 3, height: 2, ModelPixelScale: [0.5, 0.25, 0], ModelTiepoint: [2, 1, 0, 8, 45.75, 0] },
      ...{ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326, VerticalUnitsGeoKey },
    });
    expectClose(await heightAt(fileOf(bytes, 'a.tif'), 45.625, 8.25), heightM, 0, 5e-4);
  });

  it.each([
    ['m', 1350],
    ['ft', 411.48],
  ])('scaled by 0.25 and offset by 100 %s has 5000 as %d m', async (unit, heightM) => {
    // The writer does not know this tag's type.
    globals.fieldTagTypes[globals.tags.GDAL_METADATA] = 'ASCII';
    const items = Object.entries({ SCALE: 0.25, OFFSET: 100, UNITTYPE: unit }).map(
      ([name, value]) => `<Item name="${name}" sample="0">${value}</Item>`,
    );
    const bytes = writeArrayBuffer(Float32Array.of(5000), {
      ...{ width: 1, height: 1, ModelPixelScale: [1, 1, 0], ModelTiepoint: [0, 0, 0, 7, 46, 0] },
      ...{ GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 },
      GDAL_METADATA: `<GDALMetadata>${items.join('')}</GDALMetadata>\0`,
    });
    expectClose(await heightAt(fileOf(bytes, 'a.tif'), 45.5, 7.5), heightM, 0, 5e-4);
  });

  it('in UTM gives no height beyond any of its four sides', async () => {
    // Far from the zone's meridian the grid is turned by 2°, so each corner of its box in degrees is off the raster.
    const cells = { west: 700_000, north: 5_000_000, dx: 1000, dy: 1000, columns: 30, rows: 20 };
    const file = fileOf(geoTiff(cells, () => 70, { epsg: 32632 }));
    const { projection } = openRaster(file);
    const at = (x, y) => heightAt(file, ...projection.inverse(700_000 + x, 4_980_000 + y).toReversed());
    const heights = [at(-50, 9000), at(30_050, 9000), at(9000, -50), at(9000, 20_050), at(50, 19_950)];
    expect(await Promise.all(heights)).toEqual([NaN, NaN, NaN, NaN, 70]);
  });

  it.each([32601, 32660, 32701, 32760, 25828, 25838, 26901, 26923])('EPSG:%d is centred on its zone', async (epsg) => {
    const { projection } = openRaster(fileOf(geoTiff(CELLS, plane, { epsg })));
    expectClose(projection.inverse(500_000, 5_000_000)[0], 6 * (epsg % 100) - 183);
  });

  it.each([4979, 4258, 4269, 4283, 4171, 6706, 4230])('takes EPSG:%d as WGS84, unless it is ED50', (epsg) => {
    const place = { width: 1, height: 1, ModelPixelScale: [1, 1, 0], ModelTiepoint: [0, 0, 0, 7, 46, 0] };
    const bytes = writeArrayBuffer([9], { ...place, GTModelTypeGeoKey: 2, GeographicTypeGeoKey: epsg });
    // In Piedmont, ED50's latitudes are about 100 m too far north.
    expectClose(outerBox(openRaster(fileOf(bytes)))[3], epsg === 4230 ? 45.9991 : 46, 0, 1e-4);
  });

  it.each(['ncols 0', 'nrows 2.5', 'dx -0.5', 'yllcorner north'])('with %s in its header is refused', (line) => {
    const [key] = line.split(' ');
    const text = String(esriAscii(CELLS, plane)).replace(new RegExp(`${key} .*`), line);
    expect(() => openRaster(fileOf(text))).toThrow(new RegExp(`header needs.*${key}`));
  });

  it('that runs from the south is refused', () => {
    expect(() => openRaster(fileOf(geoTiff({ ...CELLS, dy: -0.25 }, plane)))).toThrow('not north up');
  });

  it('paints a lattice that runs past the 180th meridian', async () => {
    const tile = hgtTile(-17, -180, (lon) => 1000 * (lon + 180), 11);
    const target = voidRaster({ x: 179.75, y: -16.5, xStep: 0.5, yStep: 1, columns: 3, rows: 1 });
    await paintTerrain([openRaster(fileOf(tile, 'S17W180.hgt'))], [target]);
    expect([...target.values]).toEqual([NaN, 250, 750]);
    const western = voidRaster({ ...target, x: -180.75 });
    await paintTerrain([openRaster(fileOf(tile, 'S17E179.hgt'))], [western]);
    expect([...western.values]).toEqual([250, 750, NaN]);
  });

  it('that a projection shears has one box around it and one within it', () => {
    const source = { extent: [0, 10, 40, 30], projection: { inverse: (x, y) => [x + y / 10, y + x / 20] } };
    expect(outerBox(source)).toEqual([1, 10, 43, 32]);
    expect(innerBox(source)).toEqual([3, 12, 41, 30]);
  });
});

describe('residents', () => {
  it('of one raster cell are shared by area among the cells of the grid', async () => {
    const source = openRaster(fileOf(esriAscii({ ...CELLS, columns: 1, rows: 1 }, () => 3600)));
    // The grid's lines leave a third of the cell to the west, and a sixth of it to the north.
    const grid = { x: 7 + 1 / 6 - 0.25, y: 46 - 0.25 / 6 + 0.13, xStep: 0.5, yStep: 0.26, columns: 2, rows: 2 };
    const residents = await residentsFromRaster(source, 'per-cell', grid);
    [200, 400, 1000, 2000].forEach((count, cell) => expectClose(residents[cell], count));
  });

  it('per km² in UTM count the metres of both sides', async () => {
    const cells = { west: 499_000, north: 4_984_000, dx: 500, dy: 200, columns: 4, rows: 3 };
    const source = openRaster(fileOf(geoTiff(cells, () => 70, { epsg: 32632 })));
    const residents = await residentsFromRaster(source, 'per-km2', cellsOver([8.9, 44.9, 9.1, 45.1], 2000));
    const total = residents.reduce((sum, count) => sum + count);
    expectClose(total, 70 * 2 * 0.6);
  });
});

it('a triangle is a place at the mean of its corners, with half its base times its height', () => {
  const corners = [
    [10, 60],
    [10.03, 60],
    [10.06, 60.012],
  ];
  const features = [feature({ pop: 9 }, 'Polygon', [corners]), feature({ pop: 9 }, 'Point', [-71.5, 44.25])];
  const [triangle, point] = readPopulation(fileOf(collection(features)));
  expectClose(triangle.lon, 10.03);
  expectClose(triangle.lat, 60.004);
  // At 60° a degree of longitude is half as long as one of latitude.
  expectClose(triangle.area_km2, (0.015 * 0.012 * 111.195 ** 2) / 2, 1e-3);
  expect(point).toMatchObject({ lat: 44.25, lon: -71.5, area_km2: null });
});

describe('a building', () => {
  const heightsOf = (list, options) => {
    const houses = list.map((tags, k) => feature(tags, 'Polygon', [closedRing(rectangle(20 * k, 0, 20 * k + 9, 7))]));
    return readBuildings(fileOf(collection(houses)), options).footprints.map(({ heightM }) => heightM);
  };

  it('with no height takes the median of the others, unless the config gives one', () => {
    const list = [{ height: 100 }, { height: 8 }, {}, { height: 21 }];
    expect([heightsOf(list)[2], heightsOf(list, { missingHeightM: 5 })[2]]).toEqual([21, 5]);
  });

  it.each([
    [{ height: 17, levels: 2 }, [17]],
    [{ est_height: 30, hauteur: 14 }, [14]],
    [{ height: 0, floors: 7 }, [21]],
    [{ height: 1001, storeys: 5 }, [15]],
    [{ height: 1000 }, [1000]],
    [{ height: 11, tags: { height: 4 } }, [11]],
    [{ height: null, tags: { height: 4 } }, [4]],
  ])('with %j is %j m high', (tags, heightsM) => expect(heightsOf([tags])).toEqual(heightsM));

  it('may be concave, and is listed with its id, area and courtyards', () => {
    const ell = closedRing([0, 0, 30, 0, 30, 10, 10, 10, 10, 25, 0, 25]);
    const house = { ...feature({ height: 9 }, 'Polygon', [ell, closedRing(rectangle(2, 2, 6, 7))]), id: 71 };
    const { header, rows } = inspectBuildings(fileOf(collection([house])));
    const row = Object.fromEntries(header.map((key, index) => [key, rows[0][index]]));
    expect(row).toMatchObject({ id: 71, area_m2: expect.closeTo(300 + 150 - 20, 0), courtyards: 1, status: 'used' });
  });

  it('tagged building=no is none', () => {
    const list = ['no', 'church'].map((building) => ({ building, height: building.length }));
    expect(heightsOf(list)).toEqual([6]);
  });
});
