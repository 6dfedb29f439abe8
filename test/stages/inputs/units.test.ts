// Each unit against its definition, through the reader that takes it.
import { describe, expect, it } from 'vitest';
import { populationTable, stationTable, transmitterTable } from '../../../stages/inputs/clean-tables.js';
import { readPopulation, readStations } from '../../../stages/inputs/places.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { CHANNEL_PLANS } from '../../../stages/models/channel-plan.js';
import { expectClose } from '../../support/numbers.js';
import { fileOf, refusalOf } from '../../support/tables.js';

/** A list of one row at a fixed place. */
const listOf = (columns) =>
  fileOf(`lat;lon;${Object.keys(columns).join(';')}\n45.5;7.25;${Object.values(columns).join(';')}\n`);
const station = (columns, format) => readStations(listOf(columns), format)[0];
const place = (columns, format) => readPopulation(listOf({ population: 70, ...columns }), format)[0];
const transmitter = (columns, format) =>
  readTransmitters(listOf({ channel: 30, erp_kw: 2, height_m: 40, ...columns }), format)[0];

describe('2 kW, which is 63.0103 dBm,', () => {
  describe.each([
    [2, 'kW kilowatt kilowatts'],
    [2000, 'W watt watts'],
    [2e6, 'mW milliwatt milliwatts'],
    [3.0103, 'dBk dBkW'],
    [33.0103, 'dBW'],
    [63.0103, 'dBm dBmW'],
  ])('is %d', (value, spellings) => {
    it.each(spellings.split(' '))('%s, wherever the unit stands', (unit) => {
      const stations = [
        station({ [`eirp (${unit})`]: value }),
        station({ eirp: `${value} ${unit}` }),
        station({ eirp: value, unit }),
        station({ eirp: value }, { power_unit: spellings.split(' ')[0] }),
      ];
      for (const { eirp_dbm } of stations) expectClose(eirp_dbm, 63.0103, 0, 1e-6);
    });
  });

  it.each([
    ['Effective radiated power (kW)', undefined, 2.15],
    ['Effective isotropic radiated power (kW)', undefined, 0],
    ['Peak EIRP kW', undefined, 0],
    ['Power (kW)', 'erp', 2.15],
    ['Power (kW)', 'eirp', 0],
  ])('under %s with the reference %s gains %d dB', (heading, power_reference, dipoleDb) => {
    expectClose(station({ [heading]: 2 }, { power_reference }).eirp_dbm, 63.0103 + dipoleDb, 0, 1e-6);
  });
});

it("a cell's own unit outranks that of the heading and that of a column", () => {
  expect(station({ eirp_dbm: '13 dBW' }).eirp_dbm).toBe(43);
  expect(station({ eirp: '13 dBW', unit: 'dBm' }).eirp_dbm).toBe(43);
  expect(station({ eirp_dbw: 13, unit: 'dBm' }).eirp_dbm).toBe(43);
});

it('a megawatt never passes for a milliwatt, nor an unknown unit for a known one', () => {
  for (const unit of ['MW', 'mw', 'hp']) expect(refusalOf(() => station({ eirp: 2, unit }))).toContain('one of kW');
});

it.each([
  ...['m', 'meter', 'meters', 'metre', 'metres', 'metri', 'metros'].map((unit) => [unit, 125]),
  ...['ft', 'feet', 'foot'].map((unit) => [unit, 38.1]),
])('125 %s are %d m', (unit, heightM) => expectClose(station({ [`height (${unit})`]: 125 }).height_m, heightM));

it.each(Object.entries({ Hz: 546e6, kHz: 546e3, MHz: 546, GHz: 0.546 }))('546 MHz in %s', (unit, value) => {
  expectClose(transmitter({ [`frequency_${unit}`]: value }).frequency_mhz, 546);
});

// A square mile is 2.589988110336 km² exactly.
it.each([
  ...['km2', 'km²', 'sqkm', 'kmq'].map((unit) => [unit, 250]),
  ...['ha', 'hectare', 'hectares'].map((unit) => [unit, 2.5]),
  ...['m2', 'sqm'].map((unit) => [unit, 0.00025]),
  ...['mi2', 'sqmi'].map((unit) => [unit, 647.497027584]),
])('250 %s are %d km²', (unit, areaKm2) => expectClose(place({ [`area (${unit})`]: 250 }).area_km2, areaKm2));

it('a bare area is read only once the config gives its unit', () => {
  expect([place({ area: 250 }).area_km2, place({ area: 250 }, { area_unit: 'ha' }).area_km2]).toEqual([null, 2.5]);
});

it.each([
  ['eirp_dbm', -30, 100, station],
  ['height_m', 1, 200, station],
  ['height_m', 0.1, 3000, transmitter],
  ['frequency_mhz', 1, 100_000, transmitter],
  ['population', 0, 1e8, place],
  ['area_km2', 0, 1e7, place],
])('%s runs from %d to %d, ends included', (heading, least, most, read) => {
  for (const value of [least, most]) expect(read({ [heading]: value })[heading]).toBe(value);
  for (const value of [least - 0.05, most + 0.05]) {
    expect(refusalOf(() => read({ [heading]: value.toFixed(2) }))).toContain(`from ${least} to ${most}`);
  }
});

it.each(['', '-', '--', '—', 'NA', 'n/a', 'n.d.', 'null', 'None', 'NaN'])('%j is no value', (cell) => {
  expect(station({ eirp_dbm: cell, height_m: 12 }).eirp_dbm).toBeNull();
});

describe('a height', () => {
  const heightsOf = (columns, format) => {
    const { height_m, height_asl_m } = readTransmitters(listOf({ channel: 30, erp_kw: 2, ...columns }), format)[0];
    return [height_m, height_asl_m];
  };

  it.each([
    [{ height_m: 35, height_asl_m: 900, ground_m: 820 }, [35, null]],
    [{ height_m: 0, height_asl_m: 900, ground_m: 820 }, [80, null]],
    [{ height_m: '', height_asl_m: 900, ground_m: '' }, [null, 900]],
    [{ height_asl_m: 45, ground_m: 0 }, [45, null]],
    [{ height_asl_m: -380, ground_m: -410 }, [30, null]],
    [{ height_amsl_ft: 2500, ground_m: 700 }, [62, null]],
    [{ height_asl_m: 800, elevation_ft: 2500 }, [38, null]],
    [{ antenna_altitude_m: 8999 }, [null, 8999]],
    [{ mast_height_m: 90, antenna_height_m: 70 }, [70, null]],
    [{ height_m: 90, agl_m: 60 }, [60, null]],
  ])('of %j is %j above ground and sea', (columns, expected) => expect(heightsOf(columns)).toEqual(expected));

  it('is above sea where the config says so, and the default serves only rows with none', () => {
    expect(heightsOf({ height_m: 900, ground_m: 820 }, { height_reference: 'sea' })).toEqual([80, null]);
    expect(heightsOf({ height_asl_m: 900 }, { default_height_m: 25 })).toEqual([null, 900]);
  });

  it.each([
    [{ height_agl_m: 30 }, { height_reference: 'sea' }, 'is above ground, but'],
    [{ z_asl_m: 30 }, { columns: { height: 'z_asl_m' }, height_reference: 'ground' }, 'is above sea, but'],
    [{ height_asl_m: 9001 }, {}, 'from -500 to 9000'],
    [{ height_asl_m: 0 }, {}, 'there is no height'],
  ])('of %j with %j is refused', (columns, format, message) => {
    expect(refusalOf(() => heightsOf(columns, format))).toContain(message);
  });
});

it('the clean tables keep each value under its own heading', () => {
  const site = { name: 'a', lat: 45.12345678, lon: -7.87654321 };
  const cells = { name: 'a', lat: 45.123457, lon: -7.876543 };
  const rowOf = ({ header, rows }) => Object.fromEntries(header.map((heading, index) => [heading, rows[0][index]]));
  const pattern = { azimuth_deg: [22.5, 200], gain_db: [0, -7.256] };
  const record = { ...site, channel: 30, frequency_mhz: null, eirp_dbm: 72.15, height_m: null, pattern };
  expect(rowOf(transmitterTable([{ ...record, height_asl_m: 812.346 }], CHANNEL_PLANS.europe))).toEqual({
    ...{ ...cells, channel: 30, frequency_mhz: 546, erp_kw: 10 },
    ...{ height_m: null, height_asl_m: 812.35, pattern_db: '22.5:0 200:-7.26' },
  });
  const mast = rowOf(stationTable([{ ...site, height_m: 24.567, eirp_dbm: 58.123456 }]));
  expect(mast).toEqual({ ...cells, height_m: 24.57, eirp_dbm: 58.1235 });
  const town = rowOf(populationTable([{ ...site, population: 12_345_678, area_km2: 130.17654 }]));
  expect(town).toEqual({ ...cells, population: 12_345_678, area_km2: 130.177 });
});
