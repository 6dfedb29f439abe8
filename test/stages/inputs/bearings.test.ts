// Azimuth patterns and coordinates, on values that a mirror or a swap would change.
import { describe, expect, it } from 'vitest';
import { parseAngle } from '../../../stages/inputs/angles.js';
import { readStations } from '../../../stages/inputs/places.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { expectClose } from '../../support/numbers.js';
import { fileOf, refusalOf } from '../../support/tables.js';

const listOf = (columns) => fileOf(`${Object.keys(columns).join(';')}\n${Object.values(columns).join(';')}\n`);
const read = (columns, format) =>
  readTransmitters(listOf({ lat: 45.5, lon: 7.25, channel: 30, height_m: 40, eirp_dbm: 50, ...columns }), format)[0];

describe('a lopsided pattern keeps its azimuths, clockwise from north,', () => {
  const AZIMUTHS = [15, 100, 202.5, 310];
  const GAINS_DB = [-7, 0, -26, -12];
  const spread = (headingOf, cellOf) =>
    Object.fromEntries([2, 0, 3, 1].map((index) => [headingOf(AZIMUTHS[index]), cellOf(GAINS_DB[index])]));

  it.each([
    ['as gains', spread((deg) => `gain_db_${deg}`, String), 50],
    ['as attenuations', spread((deg) => `Att. at ${deg} deg (dB)`, Math.abs), 50],
    [
      'as powers, which outrank the column of power',
      spread(
        (deg) => `erp_dbk_${deg}`,
        (db) => db + 4,
      ),
      66.15,
    ],
    ['in one cell', { pattern_db: '310:-12 15:-7 202,5:-26 100:0' }, 50],
    ['in one cell with commas between', { pattern_db: '15:-7,100:0,202.5:-26,310:-12' }, 50],
  ])('%s', (_, columns, eirpDbm) => {
    const { eirp_dbm, pattern } = read(columns);
    expectClose(eirp_dbm, eirpDbm);
    expect(pattern.azimuth_deg).toEqual(AZIMUTHS);
    GAINS_DB.forEach((db, index) => expectClose(pattern.gain_db[index], db, 0, 1e-9));
  });

  it('as bare values, evenly spaced', () => {
    const pattern = { azimuth_deg: [0, 72, 144, 216, 288], gain_db: [-2, 0, -9, -30, -14] };
    expect(read({ pattern_db: '-2|0|-9|-30|-14' }).pattern).toEqual(pattern);
  });
});

describe('a pattern', () => {
  it('of field ratios is 20 log of each, and a null counts as -100 dB', () => {
    const { gain_db } = read({ pattern_db: '0.1 1 0 0.01' }, { pattern_unit: 'field_ratio' }).pattern;
    expect(gain_db).toEqual([-20, 0, -100, -40]);
  });

  it('of gains is not raised to 0 dB', () => expect(read({ pattern_db: '-3 -8' }).pattern.gain_db).toEqual([-3, -8]));

  it('is none if it is level, empty or switched off', () => {
    expect(read({ pattern_db: '0 0 0' }).pattern).toBeNull();
    expect(read({ erp_w_0: '', erp_w_120: '', erp_w_240: '' })).toMatchObject({ eirp_dbm: 50, pattern: null });
    expect(read({ pattern_db: '0 -5' }, { columns: { pattern: null } }).pattern).toBeNull();
  });

  it('is not chosen between two', () => {
    const columns = ['att_db', 'erp_w'].flatMap((stem) => [0, 120, 240].map((deg) => [`${stem}_${deg}`, 3]));
    expect(refusalOf(() => read(Object.fromEntries(columns)))).toContain('`att_db_0`, `erp_w_0`. Name one');
  });

  it('goes round the compass if no gap passes 120°, the one through north included', () => {
    const columnsAt = (...azimuths) => Object.fromEntries(azimuths.map((deg) => [`att_db_${deg}`, deg / 10]));
    expect(read(columnsAt(10, 130, 200, 250)).pattern.gain_db).toEqual([-1, -13, -20, -25]);
    expect(refusalOf(() => read(columnsAt(10, 130, 200, 249)))).toContain('do not go round');
    expect(refusalOf(() => read(columnsAt(10, 131, 200, 250)))).toContain('do not go round');
  });

  it.each([
    ['1 1.05', 'field_ratio', 'from 0 to 1'],
    ['0 -0.5', 'attenuation_db', '0 dB or more'],
    ['0 0.5', 'gain_db', '0 dB or less'],
    ...['0:0 361:-3', '-10:0 90:-3', '0:0 -3', '0:0:0 9:9:-3'].map((cell) => [cell, 'gain_db', 'azimuth:value pairs']),
  ])('%j as %s is refused', (pattern_db, pattern_unit, message) => {
    expect(refusalOf(() => read({ pattern_db }, { pattern_unit }))).toContain(message);
  });
});

describe('an angle', () => {
  // 27' 54" is 0.45 + 0.015 degrees.
  it.each([
    ['123°27′54″E', 'lon', 123.465],
    ['1232754W', 'lon', -123.465],
    ['123w2754', 'lon', -123.465],
    ['123E27', 'lon', 123.45],
    ['west 123 27.9', 'lon', -123.465],
    ['33d27m54s', 'lat', 33.465],
    ['33d27m54s S', 'lat', -33.465],
    ['33 27 54 s', 'lat', -33.465],
    ['332755.8S', 'lat', -33.4655],
    ['–33:27:54', 'lat', -33.465],
    ['33 59 60', 'lat', 34],
    ['-90', 'lat', -90],
    ['180 W', 'lon', -180],
  ])('%s as %s is %d', (text, axis, degrees) => expectClose(parseAngle(text, axis), degrees, 1e-14));

  it.each([
    ['90 00 01', 'lat', 'from -90 to 90'],
    ['-180.01', 'lon', 'from -180 to 180'],
    ['33 60 00', 'lat', 'under 60'],
    ['33 27 60.5', 'lat', 'under 60'],
    ['33.5 27', 'lat', 'decimals only in the last part'],
    ['332754', 'lat', 'packed'],
    ['N 33 S', 'lat', 'must be a latitude'],
    ['33 N', 'lon', 'swapped'],
  ])('%s as %s is refused', (text, axis, message) => {
    expect(refusalOf(() => parseAngle(text, axis))).toContain(message);
  });

  it.each([
    [{ 'Lat N': 33.5, 'Lon E': -71.25 }, [33.5, -71.25]],
    [{ 'Lat S': '33.5 N', 'Lon W': 71.25 }, [33.5, -71.25]],
    [{ lat: 33.5, ns: 'S', lon: 71.25, ew: 'E' }, [-33.5, 71.25]],
    [{ lat_s: 45, lat_m: 22, lat_d: 33, lon_m: 15, lon_d: -71 }, [33 + 22 / 60 + 45 / 3600, -71.25]],
  ])('in %j is at %j', (columns, position) => {
    const [{ lat, lon }] = readStations(listOf(columns));
    expect([lat, lon]).toEqual(position);
  });

  it('in parts needs them all', () => {
    const file = listOf({ lat_d: 33, lat_m: '', lat_s: 45, lon: 7 });
    expect(refusalOf(() => readStations(file))).toContain('every part filled in');
  });
});
