import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { InputFiles } from '../../../pipeline/study/input-files.js';
import { countryRegion, geoNamesOf, withoutForeign } from '../../../stages/inputs/countries.js';
import { spreadTowns } from '../../../stages/models/bands/population.js';
import { cellsOver, countPixels, pixelsWithin } from '../../../stages/models/census/grid.js';
import { boxOf } from '../../../stages/models/geography.js';

const KEY = 'census.region';
const boxOfCountry = (name) => boxOf(countryRegion(name, KEY).polygons.flat(2));

describe('a country as a region', () => {
  it('has its official area, to 2 %', () => {
    const { polygons } = countryRegion('Lithuania', KEY);
    const km2 = countPixels(pixelsWithin(polygons, cellsOver(boxOfCountry('Lithuania'), 1000)));
    expect(Math.abs(km2 / 65_286 - 1)).toBeLessThan(0.02);
  });

  it.each([
    ['LITHUANIA', 'Lithuania'],
    ['cote d’ivoire', "Côte d'Ivoire"],
    ['Bosnia & Herzegovina', 'Bosnia and Herzegovina'],
    ['Czech Republic, slovakia', 'Czechia and Slovakia'],
    ['the Netherlands', 'Netherlands (without its far-off islands and territories)'],
  ])('%s is %s', (name, description) => {
    expect(countryRegion(name, KEY).description).toBe(description);
  });

  it.each([
    ['France', [-5, 41, 10, 51]],
    ['USA', [-125, 25, -67, 49]],
    ['Spain', [-9, 35, 4, 44]],
    ['Malaysia', [100, 1, 119, 7]],
    ['Russia', [20, 41, 180, 82]],
  ])('%s keeps its near islands and main parts, and stops at the 180th meridian', (name, box) => {
    expect(boxOfCountry(name).map(Math.round)).toEqual(box);
  });

  it('suggests the name that was meant', () => {
    expect(() => countryRegion('Lituania', KEY)).toThrow(/neither a file nor a country. Did you mean `Lithuania`/);
  });

  it('counts no town across its border, even on the other bank of a river', async () => {
    const places = await geoNamesOf('Lithuania', KEY, ({ lat, lon }) => Math.hypot(lat - 55, lon - 23) < 4);
    const towns = ['Vilnius', 'Kybartai', 'Sovetsk', 'Neman', 'Daugavpils'];
    expect(towns.filter((town) => places.some(({ name }) => name === town))).toEqual(['Vilnius', 'Kybartai']);
  });

  it("keeps of a user's towns those at home or just off the coast", () => {
    const towns = Object.entries({ Kaunas: [54.9, 23.9], Riga: [56.95, 24.1], pier: [55.92, 21.0] });
    const places = towns.map(([name, [lat, lon]]) => ({ name, lat, lon }));
    expect(withoutForeign(places, 'Lithuania', KEY).map(({ name }) => name)).toEqual(['Kaunas', 'pier']);
  });

  it.each([0.3, -2.2])('keeps all the residents of a town %d km from its coast', (xKm) => {
    const isHome = (cell) => cell % 20 >= 10;
    const town = { xKm, yKm: 0.4, residents: 7000, areaKm2: 12 };
    const residents = spreadTowns([town], { columns: 20, rows: 20, cellKm: 1 }, isHome);
    expect(residents.reduce((sum, count, cell) => sum + (isHome(cell) ? count : 0), 0)).toBeCloseTo(7000, 6);
  });
});

it('a name stands for a country unless the study has a file of that name', () => {
  const dir = mkdtempSync(join(tmpdir(), 'spectrumlab-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, 'Georgia'), '{}');
  const read = (...paths) =>
    new InputFiles(dir).of(
      { topic: 'census', fileParams: ['region'] },
      { region: { paths, extensions: [], takesNames: true } },
    ).region;
  expect(read('St. Lucia', 'Dominica').keyword).toBe('St. Lucia, Dominica');
  expect(read('Georgia').parts.map(({ name }) => name)).toEqual(['Georgia']);
  expect(() => read('Armenia.geojson')).toThrow(/census\.region.*Armenia\.geojson/);
});
