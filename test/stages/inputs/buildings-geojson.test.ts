import { expect, it } from 'vitest';
import { looksLikeJson } from '../../../stages/inputs/geojson.js';
import { readFeatures } from '../../../stages/inputs/vectors.js';
import { feature } from '../../support/towns.js';

const bytesOf = (json) => new TextEncoder().encode(typeof json === 'string' ? json : JSON.stringify(json));
const read = (json, reader = readFeatures) => reader({ name: 'map.geojson', bytes: bytesOf(json) });
const [A, B, C] = [
  [11, 44],
  [12, 44],
  [11, 45],
];
const shape = (type, coordinates) => ({ type, coordinates });
const POINT = shape('Point', A);
const inSystem = (properties) => ({ ...POINT, crs: { properties } });
const nested = (depth) => (depth === 0 ? POINT : { type: 'GeometryCollection', geometries: [nested(depth - 1)] });

it('flattens every kind of geometry, longitude first, without heights or empty parts', () => {
  const geometries = [
    shape('Point', [-180, 90, 312]),
    shape('MultiPoint', [B, [180, -90]]),
    shape('LineString', [A, B]),
    shape('MultiLineString', [[B, C], []]),
    shape('Polygon', [[A, B, C, A]]),
    shape('MultiPolygon', [[[A, B, C]], [[A, C, B]]]),
    shape('Point', []),
  ];
  const features = [
    { type: 'Feature', id: 'way/7', properties: { name: 'x' }, geometry: { type: 'GeometryCollection', geometries } },
    { type: 'Feature', id: 0, properties: null, geometry: null },
    { type: 'Feature', id: {}, properties: [1] },
  ];
  const empty = { properties: {}, points: [], lines: [], polygons: [] };
  expect(read({ type: 'FeatureCollection', features })).toEqual([
    {
      number: 1,
      id: 'way/7',
      properties: { name: 'x' },
      points: [[-180, 90], B, [180, -90]],
      lines: [
        [A, B],
        [B, C],
      ],
      polygons: [[[A, B, C, A]], [[A, B, C, A]], [[A, C, B, A]]],
    },
    { number: 2, id: 0, ...empty },
    { number: 3, id: null, ...empty },
  ]);
});

const [ONE, TWO] = [A, B].map((point) => JSON.stringify(feature({}, 'Point', point)));

it.each([
  ['a list of features', ` [ ${ONE}, ${TWO}]`],
  ['one feature a line', `${ONE}\r\n\r\n${TWO}\n`],
  ['a sequence of RFC 8142', `\x1e${ONE}\n\x1e${TWO}\n`],
  ['a file with a byte order mark', `\ufeff{"type":"FeatureCollection","features":[${ONE},${TWO}]}`],
  ['a bare geometry', shape('MultiPoint', [A, B])],
  ['a feature with no type', { type: 'FeatureCollection', features: [{ geometry: shape('MultiPoint', [A, B]) }] }],
])('reads %s', (_, json) => expect(read(json).flatMap(({ points }) => points)).toEqual([A, B]));

it('takes degrees on a datum near WGS84, and collections 16 deep', () => {
  const names = [
    'urn:ogc:def:crs:OGC:1.3:CRS84',
    'CRS:84',
    'ogc:crs84h',
    ...[4326, 4979, 4258, 4269, 4283, 4171, 6706].map((code) => `EPSG:${code}`),
  ];
  for (const json of [...names.map((name) => inSystem({ name })), inSystem({ code: 4326 }), nested(16)]) {
    expect(read(json)[0].points).toEqual([A]);
  }
});

it('hands a short ring on as it is, if asked to', () => {
  const rings = [
    [A, B, A],
    [A, B, C],
    [A, B, C, B],
  ];
  expect(read(shape('Polygon', rings), (file) => readFeatures(file, { keepShortRings: true }))[0].polygons).toEqual([
    [...rings.slice(0, 2), [A, B, C, B, A]],
  ]);
});

it('tells JSON from a table by its start', () => {
  expect(['{"a"', '\n[ {\n"a"', '{', '{id},lat', '[1]', 'a,{"b"'].map((text) => looksLikeJson(bytesOf(text)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

it.each([
  [' \n', 'map.geojson is empty'],
  ['<gpx/>', 'map.geojson is not GeoJSON, a Shapefile'],
  ['{"type":\n"Point"\n"coordinates": []}', 'map.geojson:3: this is not valid JSON'],
  [{ type: 'Topology' }, 'is TopoJSON'],
  [{ rows: [] }, 'is JSON with no `type`'],
  [{ type: 'FeatureCollection' }, 'needs a list of `features`'],
  [{ type: 'FeatureCollection', features: [] }, 'has no features'],
  [inSystem({ name: 'EPSG:32632' }), 'look like degrees'],
  [inSystem({ name: 'EPSG:14326' }), 'coordinate system'],
  [inSystem({ name: 'EPSG:43260' }), 'coordinate system'],
  [inSystem({ code: 3857 }), 'look like degrees'],
  [shape('Circle', A), 'feature 1: the geometry\'s type is "Circle"'],
  [shape('Point', 5), '`coordinates` must be a list, but is 5'],
  [shape('Polygon', [A, B, C]), 'a position must be a list, but is 11'],
  [shape('Point', ['11', 44]), 'two numbers, [longitude, latitude], but has "11" and 44'],
  [shape('Point', [11]), 'but has 11 and empty'],
  ...[
    [180.1, 44],
    [-360, 44],
    [11, 90.1],
    [11, -90.1],
  ].map((point) => [shape('Point', point), 'is off the globe']),
  ...[
    [-361, 44],
    [11, -361],
  ].map((point) => [shape('Point', point), 'is projected']),
  [shape('LineString', [A]), 'a line needs at least 2 positions, but has 1'],
  [shape('Polygon', [[A, B]]), 'a ring needs at least 3 positions, but has 2'],
  [shape('Polygon', [[A, B, A]]), 'a ring needs at least 3 corners'],
  [nested(17), 'nest more than 16 deep'],
  [{ type: 'FeatureCollection', features: [null, POINT, shape('Point', [0, 99])] }, /feature 1: .*\n.*feature 3: /],
])('refuses %j', (json, message) => expect(() => read(json)).toThrow(message));

it('refuses a file of over 100 MB before reading it', () => {
  expect(() => readFeatures({ name: 'map.geojson', bytes: new Uint8Array(100_000_001) })).toThrow('larger than 100 MB');
});
