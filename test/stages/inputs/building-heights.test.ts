import { expect, it } from 'vitest';
import { inspectBuildings, readBuildings } from '../../../stages/inputs/buildings.js';
import { fileOf, refusalOf } from '../../support/tables.js';

function townOf(...buildings) {
  const features = buildings.map((properties, index) => {
    const [west, east] = [11.34 + index / 1000, 11.3403 + index / 1000];
    const ring = [west, east, east, west, west].map((lon, corner) => [lon, corner & 2 ? 44.4902 : 44.49]);
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return fileOf(JSON.stringify({ type: 'FeatureCollection', features }), 'town.geojson');
}

it.each([
  [{ height_ft: 100 }, {}, 30.48],
  [{ height_ft: 30 }, { heightProperty: 'height_ft' }, 9.144],
  [{ RoofHeightFeet: '100' }, { heightProperty: 'RoofHeightFeet' }, 30.48],
  [{ 'HGT (ft)': 100 }, { heightProperty: 'HGT (ft)' }, 30.48],
  [{ HEIGHTROOF: 100 }, { heightProperty: 'HEIGHTROOF', heightUnit: 'ft' }, 30.48],
  [{ height: '12 m' }, { heightUnit: 'ft' }, 12],
  [{ levels: 4 }, { heightUnit: 'ft' }, 12],
  [{ loft: 7 }, { heightProperty: 'loft' }, 7],
])('takes the unit of %j', (properties, options, heightM) => {
  expect(readBuildings(townOf(properties), options).footprints[0].heightM).toBeCloseTo(heightM, 9);
});

it('refuses a unit that the name contradicts, and names a height that it did not read', () => {
  expect(refusalOf(() => readBuildings(townOf({ height_m: 9 }), { heightUnit: 'ft' }))).toContain(
    '`height_unit` says ft',
  );
  expect(readBuildings(townOf({ height: 9 }, { HeightRoof: 40 })).notes[1]).toContain(
    'look like a height: `heightroof`',
  );
});

it('makes no block of a roof or an underground structure, and takes no median from them', () => {
  const town = townOf(
    { building: 'office', height: '45', layer: '-1' },
    { building: 'roof', layer: '1' },
    { building: 'train_station', location: 'underground', layer: '-1' },
    { building: 'carport', height: 2 },
    { building: 'roof', height: 3 },
    { building: 'yes', layer: -2 },
    { building: 'house' },
  );
  const { footprints, notes } = readBuildings(town);
  expect(footprints.map(({ heightM }) => heightM)).toEqual([45, 45]);
  expect(notes.join()).toMatch(/taken as 45 m: 1.*roofs and canopies left out: 3.*underground structures left out: 2/);
  const statuses = inspectBuildings(town).rows.map((row) => row.at(-1));
  expect(statuses.slice(0, 3)).toEqual(['used', 'left out: a roof or canopy', 'left out: underground']);
});
