import { truncateSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { checkoutBuild } from '../../bin/checkout.js';
import command from '../../cli/commands/inspect.js';
import { expectRefusal, parseCsv, ROOT, Workspace } from '../support/cli.js';
import { workbookOf } from '../support/tables.js';

const TABLE =
  'name,lat,lon,channel,frequency_mhz,erp_kw,height_m,height_asl_m,pattern_db\n' +
  "'=Forlì,45.07,7.5,21,474,1,30,,\n" +
  'b,45.5,7.25,65,826,10,12.5,,\n';
const gridOf = (value) =>
  `ncols 2\nnrows 2\nxllcorner 7\nyllcorner 45\ncellsize 0.5\n${`${value} ${value}\n`.repeat(2)}`;

const installation = { packageDir: ROOT, buildDir: await checkoutBuild(ROOT) };

/** The command's output, without the cost of starting a process. */
async function inspect({ dir }, args, ...set) {
  const printed = [];
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => printed.push(text));
  await command({ installation, args: args.split(' '), flags: { C: dir, set } }).finally(() => vi.restoreAllMocks());
  return printed.join('');
}

const study = new Workspace();
study.write('ground/200.asc', gridOf(200));
study.write('ground/300.asc', gridOf(300));

it('inspect transmitters prints one table from a workbook, and from a list that the config explains', async () => {
  const header = ['Name', 'Latitude', 'Longitude', 'Channel', 'ERP (kW)', 'height_m'];
  study.write(
    'a.xlsx',
    workbookOf({ List: [header, ['=Forlì', 45.07, 7.5, 21, 1, 30], ['b', 45.5, 7.25, 65, 10, 12.5]] }),
  );
  const { stdout, stderr, exitCode } = await study.cli('inspect', 'transmitters', 'a.xlsx');
  expect({ stdout, exitCode }).toEqual({ stdout: TABLE, exitCode: 0 });
  expect(stderr).toContain('rows outside the plan, which the census leaves out: 1 (line 3)');

  const other = new Workspace();
  const text = 'NAME;LAT;LON;F_MHZ;ERP;H\r\n=Forlì;45°04\'12"N;7,5;474;30;230\r\nb;45,5;7,25;826;40;212,5\r\n';
  other.write('b.csv', Buffer.from(text, 'latin1'));
  other.write(
    'configs/census.yaml',
    'transmitters_format: { columns: { height: H }, height_unit: m, height_reference: sea }',
  );
  const args = [other, 'transmitters b.csv', `census.terrain=${study.path('ground/200.asc')}`];
  await expect(inspect(...args)).rejects.toThrow(
    'b.csv: `ERP` does not state its unit. Set `census.transmitters_format.power_unit`',
  );
  expect(await inspect(...args, 'census.transmitters_format.power_unit=dBW')).toBe(TABLE);
});

it('inspect takes the format of the key that names the file', async () => {
  const own = new Workspace();
  own.write('rural.csv', 'lat,lon,EIRP\n44.5,11.3,30\n');
  own.write(
    'configs/bands.yaml',
    'stations_format: { power_unit: W }\nrural_stations: rural.csv\nrural_stations_format: { power_unit: dBW }',
  );
  expect(await inspect(own, 'stations rural.csv')).toBe('name,lat,lon,height_m,eirp_dbm\n,44.5,11.3,,60\n');
});

it('inspect population reads standard input, and sums a raster', async () => {
  const { stdout } = await study.start(
    ['inspect', 'population', '-', '--set', 'bands.population_format.area_unit=ha'],
    {
      input: 'Town;Lat;Lon;Pop;Area\nA;1,5;2;1.200;50',
    },
  );
  expect(stdout).toBe('name,lat,lon,population,area_km2\nA,1.5,2,1200,0.5\n');
  expect(parseCsv(await inspect(study, 'population ground/300.asc'))).toMatchObject([{ population: '1200' }]);
});

it('inspect terrain gives a row for each file of a folder', async () => {
  expect(parseCsv(await inspect(study, 'terrain ground'))).toMatchObject([
    { file: '200.asc', west: '7', north: '46', max_m: '200' },
    { file: '300.asc', min_m: '300' },
  ]);
});

it("inspect buildings takes the study's height property", async () => {
  const geometry = {
    type: 'Polygon',
    coordinates: [
      [
        [0, 0],
        [1e-4, 0],
        [1e-4, 1e-4],
        [0, 1e-4],
        [0, 0],
      ],
    ],
  };
  study.write('town.geojson', JSON.stringify({ type: 'Feature', properties: { height: 3, roof: 12 }, geometry }));
  const stdout = await inspect(study, 'buildings town.geojson', 'hidden-node.height_property=roof');
  expect(parseCsv(stdout)).toMatchObject([{ height_m: '12', status: 'used' }]);
});

it('inspect refuses an unknown kind, and a file past the limit', async () => {
  expectRefusal(await study.cli('inspect', 'terain', 'x'), 'Did you mean `terrain`?');
  study.write('huge.csv', '');
  truncateSync(study.path('huge.csv'), 50_000_001);
  await expect(inspect(study, 'transmitters huge.csv')).rejects.toThrow('huge.csv is larger than 50 MB');
});

it('inspect works in a study with a topic of its own, and still refuses an unknown topic elsewhere', async () => {
  const own = new Workspace();
  own.write('ground.asc', gridOf(200));
  own.write('configs/mine.yaml', 'size: 1');
  await expect(inspect(own, 'terrain ground.asc')).rejects.toThrow('there is no topic `mine`');
  own.write('stages/mine.config.ts', 'It does not even compile.');
  expect(await inspect(own, 'terrain ground.asc')).toContain('ground.asc');
});
