import { expect, it } from 'vitest';
import { hataModel } from '../../stages/models/propagation/hata/loss.js';
import { expectRefusal, Workspace } from '../support/cli.js';
import { expectClose } from '../support/numbers.js';
import { outsideFile } from '../support/outside-data.js';

function studyWith(stations, population, config = {}) {
  const study = new Workspace();
  study.write('sites.csv', stations);
  study.write('towns.csv', population);
  study.write('configs/bands.yaml', JSON.stringify({ stations: 'sites.csv', population: 'towns.csv', ...config }));
  return study;
}

it('serves half of a hamlet whose median signal is the sensitivity', async () => {
  const signalDbm = 50 - hataModel({ frequencyMhz: 800, baseHeightM: 30, mobileHeightM: 1.5, environment: 'urban' })(5);
  const study = studyWith('lat,lon,eirp\n0,0,100\n', `lat,lon,souls\n0,${5 / 111.195},10\n`, {
    stations_format: { power_unit: 'W' },
    population_format: { columns: { population: 'souls' } },
    sensitivity_dbm: signalDbm,
    region: [-0.06, -0.01, 0.06, 0.01],
    cell_m: 50,
  });
  const rows = await study.show('bands/coverage');
  const row = rows.find(
    ({ layout, frequency_mhz, setting }) => layout === 'list' && frequency_mhz === '800' && setting === 'outdoor',
  );
  expect(row.source).toBe('file');
  expectClose(Number(row.covered_pct), 50, 0, 1);
});

it('says so when no one lives near the stations', async () => {
  expectRefusal(
    await studyWith('lat,lon\n11,46\n', 'lat,lon,population\n46,11,10\n').cli('show', 'bands/population'),
    'swapped',
  );
});

it('serves more of Trento in a lower band, from its real sites', async (context) => {
  const stations = outsideFile(context, 'geodata/base-stations/trento_lte_sites.csv');
  const population = outsideFile(context, 'geodata/population/italy_municipalities.csv');
  const rows = await new Workspace().show(
    'bands/coverage',
    '--set',
    `bands.stations=${stations}`,
    '--set',
    `bands.population=${population}`,
  );
  const shares = rows
    .filter((row) => row.layout === 'list' && row.setting === 'brick' && row.sensitivity_dbm === '-100')
    .map((row) => +row.covered_pct);
  expect(shares[0]).toBeGreaterThan(shares[1]);
  expect(shares[1]).toBeGreaterThan(shares[2]);
  expect(shares[2]).toBeGreaterThan(0);
});

it('describes a result in valid JSON when a format is left out', async () => {
  const study = studyWith('lat,lon\n0,0\n', 'lat,lon,population\n0,0,10\n');
  await study.show('bands/coverage');
  const { parameters } = JSON.parse(study.read('artifacts/results/bands/coverage.json'));
  expect(parameters).toMatchObject({ 'bands.stations': 'sites.csv' });
});
