// One list of transmitters, saved in every form that the readers know, must give one table.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatCsv } from '../../../pipeline/formats/csv.js';
import { transmitterTable } from '../../../stages/inputs/clean-tables.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { CHANNEL_PLANS } from '../../../stages/models/channel-plan.js';
import { fileOf, workbookOf } from '../../support/tables.js';

const tableOf = (content) => transmitterTable(readTransmitters(fileOf(content)), CHANNEL_PLANS.europe);
const dbw = ({ erpW }) => 10 * Math.log10(erpW);
const centreMhz = ({ channel }) => 306 + 8 * channel;

/** Columns are `{ heading: cell of a site }`. An angle is a whole number of arc-seconds. */
function angles(columnsOf) {
  const of = (axis, letters) =>
    Object.entries(columnsOf(axis)).map(([heading, cell]) => [
      heading,
      (site) => {
        const all = Math.abs(site[axis]);
        const [d, m, s] = [Math.floor(all / 3600), Math.floor(all / 60) % 60, all % 60];
        const [sign, letter] = site[axis] < 0 ? ['-', letters[1]] : ['', letters[0]];
        const [mm, ss] = [m, s].map((part) => String(part).padStart(2, '0'));
        return cell({ degrees: site[axis] / 3600, d, m, s, mm, ss, sign, letter });
      },
    ]);
  return Object.fromEntries([...of('lat', 'NS'), ...of('lon', 'EW')]);
}

const LONG = { lat: 'Latitude', lon: 'Longitude' };
const FORMS = {
  position: {
    decimal: angles((axis) => ({ [axis]: ({ degrees }) => degrees })),
    'long headings': angles((axis) => ({ [`${LONG[axis]} (deg)`]: ({ degrees }) => degrees })),
    'plural headings': angles((axis) => ({ [`${axis}s`]: ({ degrees }) => degrees })),
    'DMS with symbols': angles((axis) => ({ [axis]: ({ d, mm, ss, letter }) => `${d}°${mm}'${ss}"${letter}` })),
    'DMS with spaces': angles((axis) => ({ [axis]: ({ d, m, s, letter }) => `${letter} ${d} ${m} ${s}` })),
    'DMS with a sign': angles((axis) => ({ [axis]: ({ d, mm, ss, sign }) => `${sign}${d}:${mm}:${ss}` })),
    "the ITU's DMS": angles((axis) => ({ [axis]: ({ d, mm, ss, letter }) => `${d}${letter}${mm}${ss}` })),
    'DMS in four columns': angles((axis) => ({
      [`${axis}_deg`]: ({ d }) => String(d),
      [`${axis}_min`]: ({ mm }) => mm,
      [`${axis}_sec`]: ({ ss }) => ss,
      [`${axis}_dir`]: ({ letter }) => letter,
    })),
  },
  power: {
    'ERP in kW': { erp_kw: ({ erpW }) => erpW / 1000 },
    'ERP in W': { 'E.R.P. [W]': ({ erpW }) => erpW },
    'ERP in dBW': { 'Max ERP (dBW)': dbw },
    'ERP in dBm': { erp_dbm: (site) => dbw(site) + 30 },
    'EIRP in kW': { 'EIRP kW': ({ erpW }) => (erpW * 10 ** 0.215) / 1000 },
    'EIRP in W': { eirp_watts: ({ erpW }) => erpW * 10 ** 0.215 },
    'EIRP in dBW': { eirpdBW: (site) => dbw(site) + 2.15 },
    'EIRP in dBm': { eirp_dbm: (site) => dbw(site) + 32.15 },
    'a unit in the cell': { ERP: ({ erpW }) => `${erpW} W` },
    'a column of units': { ERP: ({ erpW }) => erpW, 'ERP unit': () => 'W' },
  },
  tuning: {
    channel: { channel: ({ channel }) => String(channel) },
    'a lettered channel': { 'Ch.': ({ channel }) => `E${channel}` },
    MHz: { 'Frequency (MHz)': centreMhz },
    kHz: { freq_khz: (site) => 1000 * centreMhz(site) },
    both: { Channel: ({ channel }) => channel, F_MHz: centreMhz },
  },
  height: {
    plain: { height_m: ({ heightM }) => heightM },
    'above ground': { 'Antenna height (m AGL)': ({ heightM }) => heightM },
    feet: { 'Height (ft)': ({ heightM }) => heightM / 0.3048 },
    'above sea': { height_asl_m: ({ heightM }) => heightM + 691, site_altitude_m: () => 691 },
    'above sea, in masl': { 'Height (masl)': ({ heightM }) => heightM + 20, 'Elevation (m)': () => 20 },
  },
  headings: {
    'as typed': (text) => text,
    'in upper case': (text) => text.toUpperCase(),
    'in lower case': (text) => text.toLowerCase(),
    padded: (text) => ` ${text} `,
  },
  layout: {
    bare: (rows) => rows,
    'under a title': (rows) => [['Transmitters; power, height and channel'], ['Issued', 'May 2026'], [], ...rows],
    'with blank rows': (rows) => rows.flatMap((row) => [row, [], row.map(() => '')]),
    'with a rule under the header': (rows) =>
      rows.toSpliced(
        1,
        0,
        rows[0].map(() => '---'),
      ),
    'in reverse order': (rows) => rows.map((row) => row.toReversed()),
    'after an empty column': (rows) => rows.map((row) => ['', ...row]),
  },
  delimiter: { commas: ',', semicolons: ';', tabs: '\t', bars: '|' },
  decimalMark: { point: '.', comma: ',' },
  lineEnd: { LF: '\n', CRLF: '\r\n', CR: '\r' },
  container: {
    'UTF-8': (text) => text,
    'UTF-8 with a BOM': (text) => `\ufeff${text}`,
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 with no BOM': (text) => Buffer.from(text, 'utf16le'),
    'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
    xlsx: (_, rows) => workbookOf({ Notes: [['See the next sheet']], List: rows }),
  },
};

/** The first form of each aspect, but for those chosen. */
function save(sites, chosen) {
  const form = Object.fromEntries(
    Object.entries(FORMS).map(([aspect, forms]) => [aspect, forms[chosen[aspect] ?? Object.keys(forms)[0]]]),
  );
  const columns = { name: ({ name }) => name, ...form.position, ...form.tuning, ...form.power, ...form.height };
  const rows = form.layout([
    Object.keys(columns).map(form.headings),
    ...sites.map((site) => Object.values(columns).map((cell) => cell(site))),
  ]);
  const textOf = (cell) => {
    const text = typeof cell === 'number' ? cell.toFixed(12).replace('.', form.decimalMark) : cell;
    return text.includes(form.delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return form.container(rows.map((row) => row.map(textOf).join(form.delimiter) + form.lineEnd).join(''), rows);
}

const rowsOf = (sites) =>
  sites.map((site) => [
    ...[site.name, +(site.lat / 3600).toFixed(6), +(site.lon / 3600).toFixed(6), site.channel, centreMhz(site)],
    ...[site.erpW / 1000, site.heightM, null, null],
  ]);

const SITES = [
  { name: 'Forlì, "€"', lat: 162_252, lon: 27_672, channel: 21, erpW: 2500, heightM: 96 },
  { name: '007', lat: -1800, lon: -255_599, channel: 60, erpW: 1_000_000, heightM: 12.5 },
  { name: 'Outside the plan', lat: 0, lon: 648_000, channel: 65, erpW: 3, heightM: 300 },
];

describe.each(Object.entries(FORMS))('a list gives one table whatever its %s', (aspect, forms) => {
  it.each(Object.keys(forms))('%s', (name) =>
    expect(tableOf(save(SITES, { [aspect]: name })).rows).toEqual(rowsOf(SITES)),
  );
});

const sites = fc.array(
  fc.record({
    name: fc.string({ unit: fc.constantFrom(...'Aaé€0 1,;|\t"\'=-#.°'), maxLength: 8 }).map((name) => name.trim()),
    lat: fc.integer({ min: -90 * 3600, max: 90 * 3600 }),
    lon: fc.integer({ min: -180 * 3600, max: 180 * 3600 }),
    channel: fc.integer({ min: 21, max: 69 }),
    erpW: fc.integer({ min: 1, max: 999_999 }),
    heightM: fc.integer({ min: 10, max: 6000 }).map((tenths) => tenths / 10),
  }),
  { minLength: 1, maxLength: 4 },
);
const choices = fc.record(
  Object.fromEntries(Object.entries(FORMS).map(([aspect, forms]) => [aspect, fc.constantFrom(...Object.keys(forms))])),
);

it('any list gives its table in any mix of forms', () => {
  const property = fc.property(sites, choices, (list, chosen) => {
    expect(tableOf(save(list, chosen)).rows).toEqual(rowsOf(list));
  });
  fc.assert(property);
});

it('the clean table reads back as itself, and holds no formula', () => {
  const print = ({ header, rows }) => formatCsv(header, rows);
  const property = fc.property(sites, (list) => {
    const printed = print(tableOf(save(list, {})));
    const again = tableOf(printed);
    expect(print(again)).toBe(printed);
    for (const [name] of again.rows) if (Number.isNaN(+name.replace(',', '.'))) expect(name).not.toMatch(/^[=-]./);
  });
  fc.assert(property, { numRuns: 20 });
});

it('a damaged file is read or refused, and never crashes the reader', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('\0\n",;.-9eN{<\xff', 'latin1'))), {
    maxLength: 6,
  });
  const property = fc.property(choices, edits, fc.option(fc.nat()), (chosen, changes, cut) => {
    const bytes = Buffer.from(save(SITES, chosen));
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    let rows = [];
    try {
      rows = tableOf(bytes.subarray(0, cut === null ? undefined : cut % bytes.length)).rows;
    } catch (error) {
      expect(error).toMatchObject({ name: 'InputError', message: expect.stringContaining('list.csv') });
    }
    for (const [, lat, lon, , , erpKw] of rows)
      expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && erpKw > 0).toBe(true);
  });
  fc.assert(property, { numRuns: 60 });
});
