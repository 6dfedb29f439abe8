// The files named `blocks` were written by GDAL 3.6 from two rectangles given in degrees.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { InputFiles } from '../../../pipeline/study/input-files.js';
import { inspectBuildings } from '../../../stages/inputs/buildings.js';
import { projectionOf } from '../../../stages/inputs/crs.js';
import { readPopulation } from '../../../stages/inputs/places.js';
import { readFeatures } from '../../../stages/inputs/vectors.js';
import { gisFixture } from '../../support/gis.js';

const fileOf = (name, content) => ({ name, bytes: Buffer.from(content) });
const zipOf = (name, files) => fileOf(name, zipSync(Object.fromEntries(files.map((f) => [`data/${f.name}`, f.bytes]))));
const cut = (file, share) => ({ ...file, bytes: file.bytes.subarray(0, Math.floor(share * file.bytes.length)) });
const shapefile = gisFixture('blocks.shp');
const withSide = (ending, change) => ({
  ...shapefile,
  sides: shapefile.sides.flatMap((side) => (side.name.endsWith(ending) ? change(side) : side)),
});
const geopackage = fileOf('blocks.gpkg', unzipSync(gisFixture('blocks.gpkg.zip').bytes)['blocks.gpkg']);
const kml = gisFixture('blocks.kml');
const BLOCKS = [
  shapefile,
  zipOf('blocks.zip', [shapefile, ...shapefile.sides]),
  geopackage,
  gisFixture('blocks.gpkg.zip'),
  gisFixture('blocks.fgb'),
  gisFixture('blocks.geojson'),
  kml,
  zipOf('blocks.kmz', [
    kml,
    fileOf('doc.kml', '<kml><NetworkLink><Link><href>blocks.kml</href></Link></NetworkLink></kml>'),
  ]),
];
const TOWNS = ['town.osm', 'town.osm.pbf', 'town-overpass.json'].map(gisFixture);

it.each(BLOCKS)('$name gives the places that it was made from', (file) => {
  const places = readPopulation(file, { layer: 'blocks' }).sort((a, b) => a.lon - b.lon);
  expect(places).toMatchObject([
    { name: 'Forlì', population: 1234, lat: expect.closeTo(44.4901, 5), lon: expect.closeTo(11.34015, 5) },
    { name: 'Łódź', population: 56, lat: expect.closeTo(44.4901, 5), lon: expect.closeTo(11.34115, 5) },
  ]);
});

it("puts the Ordnance Survey's worked example within the 2 m of its datum shift", () => {
  // Caister water tower: 52°39'28.72"N 1°42'57.79"E on WGS84.
  const [lon, lat] = projectionOf('EPSG:27700').inverse(651_409.903, 313_177.27);
  expect([lon, lat]).toEqual([expect.closeTo(1.716053, 4), expect.closeTo(52.657978, 4)]);
  expect(() => projectionOf('EPSG:99999')).toThrow('no known coordinate system');
});

describe('layers', () => {
  it('are never picked by chance', () => {
    expect(() => readFeatures(geopackage, { key: 'k' })).toThrow(
      'has the layers `blocks`, `tall`. Name one in `k.layer`',
    );
    expect(() => readFeatures(geopackage, { layer: 'low' })).toThrow('has no layer "low"');
    expect(readFeatures(geopackage, { layer: 'Tall' }).map(({ properties }) => properties.height)).toEqual([21]);
  });

  it('with no coordinate system need it named', () => {
    const bare = withSide('.prj', () => []);
    expect(() => readFeatures(bare, { key: 'k' })).toThrow('`k.crs`');
    expect(readFeatures(bare, { crs: 'EPSG:3003' })[0].polygons[0][0][0][0]).toBeCloseTo(11.34, 5);
  });
});

describe('OpenStreetMap', () => {
  const { elements } = JSON.parse(TOWNS[2].bytes.toString());
  const way = elements.at(-1);
  const geometry = way.nodes.map((id) => ({ lat: elements[id - 1].lat, lon: elements[id - 1].lon }));
  const overpass = (name, list) => fileOf(name, JSON.stringify({ elements: list }));
  const members = [{ type: 'way', ref: 7, role: 'outer', geometry }];

  it.each([
    ...TOWNS,
    overpass('ways-first.json', elements.toReversed()),
    overpass('out-geom.json', [{ ...way, geometry }]),
    overpass('relation.json', [{ type: 'relation', id: 3, members, tags: { ...way.tags, type: 'multipolygon' } }]),
    fileOf('josm.osm', TOWNS[0].bytes.toString().replace(/(id|ref)="/g, '$&-')),
  ])('$name has one building of 12 m and 530 m²', (file) => {
    const { header, rows } = inspectBuildings(file);
    expect(rows).toHaveLength(1);
    expect(rows[0][header.indexOf('height_m')]).toBe(12);
    expect(rows[0][header.indexOf('area_m2')] / 530).toBeCloseTo(1, 2);
  });

  it('tells of a way that lacks a node, and does not close it short', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const file = overpass('clipped.json', [...elements, { ...way, id: 11, nodes: [1, 2, 3, 99, 1] }]);
    expect(inspectBuildings(file).rows).toHaveLength(1);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('lacks parts of them: 1'));
  });
});

describe('a refusal', () => {
  const expectRefused = (file, words = /./) => {
    const read = () =>
      readFeatures(file, TOWNS.some(({ name }) => name === file.name) ? { shapes: 'areas' } : { layer: 'blocks' });
    expect(read).toThrow(expect.objectContaining({ name: 'InputError', message: expect.stringContaining(file.name) }));
    expect(read).toThrow(words);
  };

  it.each([...BLOCKS, ...TOWNS])('meets $name cut off anywhere', (file) => {
    for (const share of [0.05, 0.3, 0.5, 0.7, 0.9, 0.97]) expectRefused(cut(file, share));
  });

  it('meets a Shapefile with a part cut off or missing', () => {
    for (const ending of ['.dbf', '.shx', '.prj']) expectRefused(withSide(ending, (side) => cut(side, 0.8)));
    expectRefused(
      withSide('.dbf', () => []),
      'lacks its .dbf',
    );
  });

  it('meets a zip with a changed byte, or one that unpacks past the limit', () => {
    const stored = Buffer.from(zipSync({ 'doc.kml': kml.bytes }, { level: 0 }));
    expectRefused(
      fileOf('changed.kmz', Buffer.from(stored.toString('latin1').replace('11.34', '11.35'), 'latin1')),
      'damaged',
    );
    stored.writeUInt32LE(600e6, stored.indexOf('PK\x01\x02') + 24);
    expectRefused(fileOf('huge.kmz', stored), 'over 500 MB');
  });

  it('meets a file that points elsewhere, and nothing is fetched', async () => {
    const asked = vi.fn((_, response) => response.end());
    const server = createServer(asked);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${server.address().port}`;
    const vrt = `<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>${url}/a.gpkg</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>`;
    expectRefused(fileOf('a.gpkg', vrt), 'never followed');
    expectRefused(
      fileOf('a.kml', `<kml><NetworkLink><Link><href>${url}</href></Link></NetworkLink></kml>`),
      'never followed',
    );
    const crs = { type: 'link', properties: { href: url } };
    expectRefused(fileOf('a.json', JSON.stringify({ type: 'Point', coordinates: [1, 2], crs })), 'never followed');
    const named = { type: 'name', properties: { name: url } };
    expectRefused(fileOf('b.json', JSON.stringify({ type: 'Point', coordinates: [1, 2], crs: named })), 'no known');
    expectRefused(
      fileOf('b.kml', `<!DOCTYPE kml [<!ENTITY e SYSTEM "${url}">]><kml><name>&e;</name></kml>`),
      'cannot be read',
    );
    await fetch(url);
    expect(asked).toHaveBeenCalledOnce();
  });
});

it("a side file's content and presence enter the key", () => {
  const dir = mkdtempSync(join(tmpdir(), 'sides-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  cpSync(new URL('../../fixtures/gis', import.meta.url), dir, { recursive: true });
  const hashOf = () => new InputFiles(dir).of({ topic: 't', fileParams: ['f'] }, { f: 'blocks.shp' }).f.hash;
  const hashes = [hashOf(), hashOf()];
  for (const ending of ['prj', 'dbf', 'cpg']) {
    writeFileSync(join(dir, `blocks.${ending}`), 'other');
    hashes.push(hashOf());
  }
  rmSync(join(dir, 'blocks.prj'));
  expect(new Set([...hashes, hashOf()]).size).toBe(5);
});
