// Files as their publishers saved them, against the same data cleaned by other means.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readPopulation, readStations } from '../../../stages/inputs/places.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { expectClose } from '../../support/numbers.js';
import { outsideFile } from '../../support/outside-data.js';
import { fileOf } from '../../support/tables.js';

const open = (context, path) => fileOf(readFileSync(outsideFile(context, `geodata/${path}`)));

it("Lithuania's list is read with its patterns", (context) => {
  const format = { columns: { height: 'H_TRAN' }, height_unit: 'm', height_reference: 'ground', power_unit: 'dBW' };
  const raw = readTransmitters(open(context, 'transmitters/lithuania_dvbt_raw.csv'), format);
  const clean = readTransmitters(open(context, 'transmitters/transmitters.csv'));
  expect(raw).toHaveLength(94);
  raw.forEach((record, index) => {
    // The clean file rounds to 0.1 W.
    expect(record).toEqual({
      ...clean[index],
      eirp_dbm: expect.closeTo(clean[index].eirp_dbm, 2),
      pattern: record.pattern,
    });
  });
  expectClose(Math.min(...raw.flatMap(({ pattern }) => pattern?.gain_db ?? [])), -26, 0, 0.5);
});

it("the FCC's list is read whole, and holds New England's", (context) => {
  const file = open(context, 'transmitters/us_fcc_tv_raw.csv');

  const raw = readTransmitters(file, { default_height_m: 30 });
  expect(raw).toHaveLength(8028);
  expect(raw.filter(({ height_m }) => height_m === null)).toHaveLength(545 - 15);
  for (const clean of readTransmitters(open(context, 'transmitters/transmitters_us_new_england.csv'))) {
    const twins = raw.filter(
      ({ name, channel, lat }) => name === clean.name && channel === clean.channel && lat === clean.lat,
    );
    expect(twins).toContainEqual(
      expect.objectContaining({
        lon: clean.lon,
        height_m: clean.height_m,
        eirp_dbm: expect.closeTo(clean.eirp_dbm, 6),
      }),
    );
  }
});

it("Trento's stations are read with no header, or of one network", (context) => {
  const header = 'radio mcc net area cell unit lon lat range samples changeable created updated signal'.split(' ');
  expect(readStations(open(context, 'base-stations/trento_opencellid_lte_raw.csv'), { header })).toHaveLength(7048);
  expect(readStations(open(context, 'base-stations/trento_lte_sites.csv'), { keep: { mnc: 10 } })).toHaveLength(32);
});

it("Italy's municipalities add up", (context) => {
  const file = open(context, 'population/italy_municipalities.csv');
  const total = (format) => readPopulation(file, format).reduce((sum, { population }) => sum + population, 0);
  expect([total(), total({ keep: { province: 'TO' } })]).toEqual([59_620_754, 2_261_732]);
});
