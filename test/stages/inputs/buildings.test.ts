import { expect, it } from 'vitest';
import { inspectBuildings, readBuildings } from '../../../stages/inputs/buildings.js';
import { areaM2 } from '../../../stages/models/rays/plan.js';
import { Scene } from '../../../stages/models/rays/scene.js';
import { expectClose } from '../../support/numbers.js';
import { closedRing, collection, feature, position, rectangle } from '../../support/towns.js';

const square = (x = 0) => closedRing(rectangle(x, 0, x + 10, 10));
const house = (properties, x) => feature(properties, 'Polygon', [square(x)]);
const fileOf = (...features) => ({ name: 'town.geojson', bytes: new TextEncoder().encode(collection(features)) });

it.each([
  [{ height: 12 }, 12],
  [{ height: '12 m' }, 12],
  [{ height: '12,5m' }, 12.5],
  [{ HEIGHT: '40 ft' }, 12.192],
  [{ height: `10'6"` }, 3.2004],
  [{ 'building:levels': '4' }, 12],
  [{ height: -9999, 'building:levels': '2;3' }, 6],
  [{ tags: { building: 'yes', height: '7' } }, 7],
  [{ other_tags: '"building:levels"=>"5","roof:shape"=>"flat"' }, 15],
])('reads the height of %j', (properties, heightM) => {
  expectClose(readBuildings(fileOf(house(properties))).footprints[0].heightM, heightM);
});

it('takes a named property, and says what there is when it is wrong or missing', () => {
  const file = fileOf(house({ gronda: 8, height: 99 }));
  expect(readBuildings(file, { heightProperty: 'Gronda' }).footprints[0].heightM).toBe(8);
  expect(() => readBuildings(file, { heightProperty: 'grnda' })).toThrow(/town.geojson.*`gronda`/);
  expect(() => readBuildings(fileOf(house({ gronda: 8 })))).toThrow(/height_property.*gronda/);
  expect(readBuildings(fileOf(house({})), { missingHeightM: 9 }).footprints[0].heightM).toBe(9);
});

it('reads a MultiPolygon with a courtyard, in either winding, with its walls facing the air', () => {
  const rings = [closedRing(rectangle(-20, -20, 20, 20)), closedRing(rectangle(-5, -5, 5, 5))];
  for (const wound of [rings, rings.map((ring) => ring.toReversed())]) {
    const { footprints } = readBuildings(fileOf(feature({ height: 9 }, 'MultiPolygon', [wound, [square(50)]])));
    expect(footprints.map((footprint) => Math.round(areaM2(footprint)))).toEqual([1500, 100]);
    const scene = new Scene(footprints);
    const sides = scene.wallsOf(0).map((wall) => [1, -1].map((frontM) => scene.roofM(wall.pointAt(2, frontM))));
    expect(sides).toEqual(Array(8).fill([0, 9]));
  }
});

it('counts missing heights, broken polygons and what is no building, and uses the rest', () => {
  const file = fileOf(
    house({ building: 'yes', height: 6 }),
    house({ building: 'yes' }, 20),
    feature({ building: 'yes', height: 6 }, 'Polygon', [closedRing([0, 20, 10, 30, 10, 20, 0, 33])]),
    feature({ building: 'yes', height: 6 }, 'Polygon', [closedRing([0, 40, 10, 40])]),
    feature({ building: 'yes', height: 6 }, 'Polygon', [[]]),
    house({ leisure: 'park' }, 40),
    feature({ amenity: 'bench' }, 'Point', position(0, 0)),
  );
  const { counts, footprints } = readBuildings(file);
  expect(counts).toEqual({ missingHeights: 1, broken: 3, notBuildings: 2 });
  expect(footprints.map(({ heightM }) => heightM)).toEqual([6, 6]);
  const { rows, notes } = inspectBuildings(file);
  expect(rows.map((row) => row.at(-1)).slice(0, 4)).toEqual([
    'used',
    'used',
    'left out: a ring crosses itself',
    'left out: a ring has under 3 corners',
  ]);
  expect(notes.join()).toMatch(/taken as 6 m: 1.*left out: 3 \(the first is feature 3.*not buildings: 2/);
});

it('keeps a town across the 180th meridian whole', () => {
  const ring = [179.9999, -179.9999, -179.9999, 179.9999].map((lon, k) => [lon, k < 2 ? 0 : 0.0001]);
  const { footprints } = readBuildings(fileOf(feature({ height: 5 }, 'Polygon', [ring])));
  expectClose(areaM2(footprints[0]), 2 * 11.1195 ** 2, 1e-4);
});

it('refuses a file with no polygon, or wider than a town', () => {
  expect(() => readBuildings(fileOf(feature({}, 'Point', [9, 45])))).toThrow('none of its features is a polygon');
  expect(() => readBuildings(fileOf(house({ height: 5 }), house({ height: 5 }, 80_000)))).toThrow('spans 80 km');
});
