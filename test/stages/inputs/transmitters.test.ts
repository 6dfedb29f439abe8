import { describe, expect, it } from 'vitest';
import { parseAngle } from '../../../stages/inputs/angles.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { expectClose } from '../../support/numbers.js';
import { fileOf, refusalOf, workbookOf } from '../../support/tables.js';

const KEY = 'census.transmitters_format';
const PLAIN = { lat: 45, lon: 7, channel: 21, erp_kw: 1, height_m: 30 };
const read = (content, format) => readTransmitters(fileOf(content), format);

/** A list of one row: the plain one with these columns added, or with `undefined` removed. */
function listWith(columns) {
  const entries = Object.entries({ ...PLAIN, ...columns }).filter(([, cell]) => cell !== undefined);
  return `${entries.map(([heading]) => heading).join(';')}\n${entries.map(([, cell]) => cell).join(';')}\n`;
}

describe('what the file leaves unsaid is never guessed', () => {
  it.each([
    [{ erp_kw: undefined, erp: 30 }, { power_unit: 'dBW' }, { eirp_dbm: 62.15 }],
    [{ erp_kw: undefined, power_kw: 1 }, { power_reference: 'eirp' }, { eirp_dbm: 60 }],
    [{ height_m: undefined, height: 100 }, { height_unit: 'ft' }, { height_m: 30.48 }],
    [{ channel: undefined, frequency: 474000 }, { frequency_unit: 'kHz' }, { frequency_mhz: 474 }],
    [
      { height_m: undefined, haat_m: 80 },
      { columns: { height: 'haat_m' }, height_reference: 'sea' },
      { height_asl_m: 80 },
    ],
    [{ height_m: 0 }, { default_height_m: 25 }, { height_m: 25 }],
    [{ lat: '45,5', erp_kw: undefined, erp_w: '1.000' }, { decimal_mark: 'comma' }, { eirp_dbm: 62.15 }],
    [{ lat: undefined, Nord: 46 }, { columns: { lat: ['Nord'] } }, { lat: 46 }],
  ])('%j needs %j', (columns, format, expected) => {
    expect(refusalOf(() => read(listWith(columns)))).toContain(`${KEY}.${Object.keys(format)[0]}`);
    expect(read(listWith(columns), format)).toMatchObject([expected]);
  });

  it.each([
    [{}, { power_unit: 'W' }, '`erp_kw` is in kW, but'],
    [{}, { power_reference: 'eirp' }, '`erp_kw` is ERP, but'],
    [{}, { columns: { height: 'heigth_m' } }, 'Did you mean `height_m`?'],
    [{ height_m: undefined, H_m: 9 }, { columns: { height: 'H_m' } }, 'height_reference'],
    [{ erp_kw: undefined, ERP_MW: 1 }, {}, 'there is no column `erp_kw`'],
    [{ Latitude: 46 }, {}, '`lat` and `Latitude` may each be the lat'],
    [{}, { keep: { channel: 22 } }, 'keeps no row. That column holds `21`'],
  ])('%j with %j is refused', (columns, format, message) => {
    expect(refusalOf(() => read(listWith(columns), format))).toContain(message);
  });
});

describe('a bad row', () => {
  it.each([
    [{ lon: 246 }, 'east positive. Write -114 if it counts eastwards, or 114 if westwards'],
    [{ lat: 113 }, 'swapped'],
    [{ lat: '7°41\'12"E' }, 'swapped'],
    [{ lat: 4991000 }, '`crs`'],
    [{ lat: '45 61 00 N' }, 'under 60'],
    [{ lat: '-45 04 12 S' }, 'both a minus sign and a hemisphere'],
    [{ lat: '' }, '`lat` is empty'],
    ...['7.5-', '--7', "30'", '7°30″'].map((lon) => [{ lon }, 'must be a longitude']),
    [{ channel: '21-22' }, '`channel` must be a channel number, but is "21-22"'],
    [{ erp_kw: 0 }, '`erp_kw` must be a power'],
    [{ erp_kw: -3 }, '`erp_kw` must be a power'],
    [{ erp_kw: 1e6 }, '`erp_kw` must be a power'],
    [{ erp_kw: 'n/a' }, '`erp_kw` must be a power'],
    [{ height_m: -5 }, '`height_m` must be from 0.1 to 3000 m'],
    [{ height_m: undefined, height_asl_m: 500, ground_m: 600 }, 'more than `ground_m`'],
    [{ frequency_mhz: 474000 }, '`frequency_mhz` must be from'],
    [{ pattern_db: '0:0 180:3' }, '0 dB or less'],
    [{ pattern_db: '0:0 180:-3 360:-1' }, 'two values for 0 degrees'],
  ])('%j is refused', (columns, cause) => {
    const [first] = refusalOf(() => read(listWith(columns))).split('\n');
    expect(first).toMatch(/^list\.csv:2: /);
    expect(first).toContain(cause);
  });

  const list =
    'Title\n\nname,lat,lon,channel,erp_kw,height_m\n"two\nlines",45,7,21,1,30\nb,x,7,21,1,30\n\nc,45,7,21,1,\n';

  it("is listed with the others, by the editor's line", () => {
    expect(refusalOf(() => read(list)).match(/^list\.csv:\d+/gm)).toEqual(['list.csv:6', 'list.csv:8']);
  });

  it('is left out only when the config says so', () => {
    expect(read(list, { skip_lines: [6, 8] })).toMatchObject([{ name: 'two\nlines', line: 4 }]);
  });

  it('may be one of totals', () => {
    const totalled = 'name,lat,lon,channel,erp_kw,height_m\na,4,7,21,1,30\nb,5,7,22,1,30\nTotal,9,14,43,2,60';
    expect(refusalOf(() => read(totalled))).toContain('list.csv:4: this is a row of totals');
  });

  it('does not vanish between two stray quotes', () => {
    const stray = 'name,lat,lon,channel,erp_kw,height_m\n"a,45,7,21,1,30\nb",46,7,21,1,30\n';
    expect(refusalOf(() => read(stray))).toContain('list.csv:2: a quote opens here');
  });
});

describe('an angle', () => {
  it.each([
    '45,07',
    '4,507E+01',
    '45.07°N',
    '45° 4′ 12″',
    '45d04m12s',
    "N45°04.2'",
    '450412N',
    '45-04-12,0 N',
    '45.07 north',
  ])('%s is 45.07', (text) => expectClose(parseAngle(text, 'lat'), 45.07, 1e-14));

  it.each(['-0:30:00', '0°30′W', '−0.5', '000W3000'])('%s is just west of Greenwich', (text) => {
    expect(parseAngle(text, 'lon')).toBe(-0.5);
  });

  it('counts west or south under a heading that says so', () => {
    const list = listWith({ lat: undefined, lon: undefined, 'Lat (S)': 33, 'Lon W': 71 });
    expect(read(list)).toMatchObject([{ lat: -33, lon: -71 }]);
  });
});

describe('a pattern', () => {
  const spread = (stem, values) => Object.fromEntries(values.map((value, index) => [`${stem}_${90 * index}`, value]));
  const field = (db) => 10 ** (db / 20);

  it.each([
    ['powers', { erp_kw: undefined, ...spread('ERP dBW', [30, 24, 10, 27]) }, {}],
    [
      'watts',
      spread(
        'erp_w',
        [0, -6, -20, -3].map((db) => 1000 * field(db) ** 2),
      ),
      {},
    ],
    ['attenuations', spread('att_db', [0, 6, 20, 3]), {}],
    ['field ratios', spread('rel_field', [0, -6, -20, -3].map(field)), {}],
    [
      'columns that the config explains',
      spread('D', [0, 6, 20, 3]),
      { columns: { pattern: 'D' }, pattern_unit: 'attenuation_db' },
    ],
    ['pairs in one cell', { pattern_db: '90:-6 180:-20 270:-3 360:0' }, {}],
    ['values in one cell', { pattern_db: '0 -6,0 -20 -3' }, {}],
  ])('may be %s', (_, columns, format) => {
    const [{ eirp_dbm, pattern }] = read(listWith(columns), format);
    expectClose(eirp_dbm, 62.15);
    expect(pattern.azimuth_deg).toEqual([0, 90, 180, 270]);
    [0, -6, -20, -3].forEach((db, index) => expectClose(pattern.gain_db[index], db, 0, 1e-9));
  });

  it.each([
    [spread('pattern', [1, 0.5, 0.1, 0.7]), 'pattern_unit'],
    [spread('erp_dbw', [30, '', 10, 27]), 'like the rest of the pattern'],
    [{ att_db_1: 0, att_db_2: 6, att_db_3: 20, att_db_4: 3 }, 'do not go round the compass'],
  ])('%j is refused', (columns, message) => expect(refusalOf(() => read(listWith(columns)))).toContain(message));
});

describe('a workbook', () => {
  const rows = [Object.keys(PLAIN), Object.values(PLAIN)];

  it.each(['xls', 'ods'])('may be %s', (type) =>
    expect(read(workbookOf({ List: rows }, type))).toEqual(read(listWith({}))),
  );

  it('may have a row of units, and a site merged over its channels', () => {
    const sheet = {
      rows: [
        ['Site', 'Lat', 'Lon', 'Height', 'Channel', 'ERP'],
        ['', '°', '°', 'm', '', 'dBW'],
        ['Eremo', 45.042, 7.734, 90, 21, 30],
        [null, null, null, null, 22, 40],
      ],
      merges: ['A3:A4', 'B3:B4', 'C3:C4', 'D3:D4'],
    };
    const site = { name: 'Eremo', lat: 45.042, height_m: 90 };
    expect(read(workbookOf({ sheet }))).toMatchObject([
      { ...site, line: 3, eirp_dbm: 62.15 },
      { ...site, line: 4, channel: 22 },
    ]);
  });

  it('with two lists needs one named', () => {
    const book = workbookOf({ North: rows, South: [rows[0], [38, 15, 21, 1, 30]] });
    expect(refusalOf(() => read(book))).toContain(`\`North\`, \`South\`. Name one in \`${KEY}.sheet\``);
    for (const sheet of ['south', 2]) expect(read(book, { sheet })).toMatchObject([{ lat: 38 }]);
  });

  it('never passes a date for a number', () => {
    const book = workbookOf({ List: [rows[0], [45, 7, 21, new Date(Date.UTC(2026, 4, 1)), 30]] });
    expect(refusalOf(() => read(book))).toContain('`erp_kw` must be a number, but is "2026-05-01"');
  });
});

it('a file may have no header, and another code page', () => {
  const format = { header: ['name', ...Object.keys(PLAIN)], encoding: 'windows-1257' };
  expect(read(Buffer.from('\xd0iauliai;55,9;23,3;21;1;30', 'latin1'), format)).toMatchObject([
    { name: 'Šiauliai', lat: 55.9 },
  ]);
});

it('a name loses its padding and control codes, and nothing else', () => {
  expect(read(listWith({ name: '\x1b[32m<b>=1+1</b>\x1b[0m\0\0' }))).toMatchObject([{ name: '<b>=1+1</b>' }]);
});
