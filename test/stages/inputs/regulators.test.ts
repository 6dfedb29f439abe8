// Lists as regulators and planning tools write them, and what a reader says it did not understand.
import { describe, expect, it } from 'vitest';
import { parseAngle } from '../../../stages/inputs/angles.js';
import { inTheSea, offThePlan } from '../../../stages/inputs/doubts.js';
import { parseGridReference } from '../../../stages/inputs/eastings.js';
import { readStations } from '../../../stages/inputs/places.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { CHANNEL_PLANS, channelOf } from '../../../stages/models/channel-plan.js';
import { fileOf, refusalOf } from '../../support/tables.js';

const near = (lat, lon, digits = 5) => ({ lat: expect.closeTo(lat, digits), lon: expect.closeTo(lon, digits) });
const stations = (text, format?) => readStations(fileOf(text), format);
const transmitters = (text, format?) => readTransmitters(fileOf(text), format);

function warningsOf(read, text, format = {}) {
  const warnings = [];
  read(text, { ...format, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

describe('positions', () => {
  it.each([
    ['Latitude (N),Longitude (W)\n51,4', 51, -4],
    ['Latitude (N),Longitude (W)\n44.25,71.3', 44.25, -71.3],
    ['Latitude (S),Longitude (E)\n33,18', -33, 18],
    ['South latitude,West longitude\n33.5,70.25', -33.5, -70.25],
    ['lat,N_or_S,lon,E_or_W\n33.5,S,70.5,W', -33.5, -70.5],
    ['lat,North/South,lon,East/West\n33.5,South,70.5,East', -33.5, 70.5],
    ['lat,lon,hem_lat,hem_lon\n33.5,70.5,N,W', 33.5, -70.5],
    ['lat_deg,lat_min,NS_ind,lon_deg,lon_min,EW_ind\n33,30,S,70,15,W', -33.5, -70.25],
    ['lat;lon\n"52N13\'48""";"21E00\'36"""', 52.23, 21.01],
    ['[{ "name": "a", "position": { "lat": -12.125, "lon": "77.5W" }, "type": "DT" }]', -12.125, -77.5],
    ['{ "count": 1, "results": [{ "lat": 45.125, "lon": 7.5 }] }', 45.125, 7.5],
    ['{ "lat": 45.125, "lon": 7.5 }\n{ "lon": 8, "lat": 46 }', 45.125, 7.5],
  ])('reads %j', (text, lat, lon) => expect(stations(text)[0]).toMatchObject(near(lat, lon)));

  it.each([
    ["7S3'", -7.05],
    ['3.3512E+01 S', -33.512],
    ['7S03′36,9″', -7.06025],
    ["7S 3.6'", -7.06],
  ])('reads the latitude %s', (cell, deg) => expect(parseAngle(cell, 'lat')).toBeCloseTo(deg, 9));

  it('takes the side from a heading that the config names, unless it leaves that to the sign', () => {
    const lonOf = (heading) => stations(`lat,${heading}\n40,75`, { columns: { lon: heading } })[0].lon;
    expect(['Deg West', 'Lon (E/W)', 'Lon (west negative)'].map(lonOf)).toEqual([-75, 75, 75]);
  });

  it.each([
    ['TQ 339 712', 'EPSG:27700', 533_900, 171_200],
    ['nn1666771286', 'EPSG:27700', 216_667, 771_286],
    ['HU 4741', 'EPSG:27700', 447_000, 1_141_000],
    ['IJ287750', 'EPSG:29903', 328_700, 375_000],
    ['O 159 346', 'EPSG:29903', 315_900, 234_600],
  ])('finds the square %s', (text, crs, easting, northing) => {
    expect(parseGridReference(text)).toEqual({ crs, easting, northing });
  });

  it.each(['TQ33971', 'TQ 3397 12', 'IO91', 'JN3512', '32TLQ9612'])('takes %s for no grid reference', (text) => {
    expect(parseGridReference(text)).toBeUndefined();
  });

  // The Ordnance Survey's worked example, to the 3 m of a shift with seven parameters; the rest by gdaltransform.
  it.each([
    ['site,NGR\na,TG 51410 13177', {}, near(52.65798, 1.71605, 4)],
    ['Easting,Northing\n651410,313177', { crs: 'EPSG:27700' }, near(52.65798, 1.71605, 4)],
    ['x;y\n1.686.000,5;4.929.000', { crs: 'EPSG:3003' }, near(44.490211, 11.338904)],
    ['X,Y\n486000,637000', { crs: 'EPSG:2180', columns: { easting: 'Y', northing: 'X' } }, near(52.22299, 21.006299)],
    ['lat,lon\n40N2500,3W4200', { crs: 'EPSG:4230' }, near(40.415486, -3.701305)],
  ])('converts %j', (text, format, place) => expect(stations(text, format)[0]).toMatchObject(place));

  it.each([
    ['easting,northing\n686000,4929000', {}, 'stations_format.crs'],
    ['x,y\n686000,4929000', {}, '`crs`'],
    ['x,y\n11.3,44.5', { crs: 'EPSG:3003' }, 'looks like degrees'],
    ['x,y\n686000,4929000', { crs: 'EPSG:999999' }, 'no known coordinate system'],
    ['[{ "lat": 45, "lon": 7 }, { "lat": 45 }]', {}, 'list.csv: row 2: `lon` is empty'],
  ])('guesses nothing of %j', (text, format, words) =>
    expect(refusalOf(() => stations(text, format))).toContain(words),
  );
});

describe('several channels in one row', () => {
  const listOf = (headings, cells) => `lat;lon;height_m;${headings}\n45;7;30;${cells}`;
  const signals = (text, format?) =>
    transmitters(text, format).map((row) => `${row.channel ?? row.frequency_mhz}@${Math.round(row.eirp_dbm - 32.15)}`);

  it.each([
    ['channels;erp_dbw', '21 24 27;30', ['21@30', '24@30', '27@30']],
    ['channel;erp_dbw', 'E21,E24;30/27,2', ['21@30', '24@27']],
    ['channel;erp_dbw', 'Ch. 21+, Ch. 24-;30 20', ['21@30', '24@20']],
    ['channel;erp_dbw', '21,0;30', ['21@30']],
    ['frequency_mhz;erp_dbw', '474 498;30', ['474@30', '498@30']],
    ['frequency_mhz;erp_dbw', '474,166;30,2', ['474.166@30']],
    ['frequency_khz;erp_dbw', '474 000;30', ['474@30']],
    ['channel;erp_w', '21/24;1 000', ['21@30', '24@30']],
    ['ch1;ch2;ch3;erp_dbw_1;erp_dbw_2;erp_dbw_3', '21;;27;30;;20', ['21@30', '27@20']],
  ])('reads %s', (headings, cells, expected) => expect(signals(listOf(headings, cells))).toEqual(expected));

  it('reads the columns that the config lists, and a list in JSON', () => {
    const columns = { channel: ['PSB1', 'COM4'], power: ['PSB1 ERP (dBW)', 'COM4 ERP (dBW)'] };
    expect(signals(listOf('COM4 ERP (dBW);PSB1;PSB1 ERP (dBW);COM4', '17;23;20;25'), { columns })).toEqual([
      '23@20',
      '25@17',
    ]);
    const row = { lat: 45, lon: 7, height_m: 30, channels: [21, 24], erp_w: [100, 1000] };
    expect(signals(JSON.stringify([row]))).toEqual(['21@20', '24@30']);
  });

  it.each([
    ['channel;erp_dbw', '21 24 27;30/20', '3 in `channel` and 2 in `erp_dbw`'],
    ['channel;erp_kw', '21,24;10,20', 'may be one power or 2'],
    ['channel;erp_w', '21 24;100 200', 'may be one power or 2'],
    ['channel;erp_w', '21-24;100', 'must be a channel number'],
    ['ch1;ch2;erp_w_1;erp_kw_2', '21;24;1;1', 'the same unit'],
  ])('refuses %s as %s', (headings, cells, words) => {
    expect(refusalOf(() => signals(listOf(headings, cells)))).toContain(words);
  });
});

describe('what was not understood', () => {
  const PLAIN = ['lat,lon,channel,erp_kw,height_m', '45,7,21,1,30'];
  const withColumn = (heading, cell) => `${PLAIN[0]},${heading}\n${PLAIN[1]},${cell}`;

  it.each([
    ['StructureHeight', 12, 'a height'],
    ['TX_PWR', 40, 'a power'],
    ['azimuth', 180, 'an azimuth'],
    ['downtilt', 2, 'a tilt'],
    ['side', 'W', 'a hemisphere'],
  ])('names the column %s', (heading, cell, kind) => {
    const list = withColumn(heading, cell);
    expect(warningsOf(transmitters, list)).toEqual([
      expect.stringContaining(`\`${heading}\`, which looks like ${kind}`),
    ]);
    expect(warningsOf(transmitters, list, { ignore: [heading] })).toEqual([]);
  });

  it.each([
    ['azimuth', ''],
    ['polarisation', 'H'],
    ['in_use', 'N'],
  ])('is silent on %s', (heading, cell) => expect(warningsOf(transmitters, withColumn(heading, cell))).toEqual([]));

  it('tells of defaults, with the headings left unread', () => {
    const said = warningsOf(stations, 'name,lat,lon,structure_height,TX_PWR\na,46.1,-64.8,12,40\nb,46.12,-64.78,75,43');
    expect(said.slice(1)).toEqual([
      expect.stringMatching(/lines 2, 3: no height was read.*bands.height_m.*`structure_height`, `TX_PWR`/),
      expect.stringMatching(/lines 2, 3: no power was read.*bands.eirp_dbm/),
    ]);
    expect(warningsOf(transmitters, `${PLAIN.join('\n')}\n45,7,22,1,`, { default_height_m: 25 })).toEqual([
      expect.stringMatching(/line 3: .*default_height_m` \(25 m\)/),
    ]);
  });

  it('tells of frequencies off the plan, but not of a carrier offset', () => {
    const rows = [578.5, 585.5, 606.5, 613.5].map((frequency_mhz, line) => ({ line, channel: null, frequency_mhz }));
    expect(offThePlan('a', CHANNEL_PLANS.europe, rows)).toEqual([
      expect.stringMatching(/0.5 to 3.5 MHz off.*census.channel_plan/),
    ]);
    const plan = { first: 28, last: 51, first_centre_mhz: 529.5, width_mhz: 7 };
    expect([rows.map((row) => channelOf(plan, row)), offThePlan('a', plan, rows)]).toEqual([[35, 36, 39, 40], []]);
    expect(offThePlan('a', CHANNEL_PLANS.europe, [{ line: 2, channel: 21, frequency_mhz: 473.833 }])).toEqual([]);
  });

  it('tells of a mast in the sea, but not of one on the shore', () => {
    const [genoa, mirrored] = [8.9046, -8.9046].map((lon, at) => ({ line: 2 + at, lat: 44.4045, lon }));
    expect(inTheSea('a', [genoa, mirrored])).toEqual([
      expect.stringContaining('a: line 3: the mast stands in the sea'),
    ]);
  });
});
