import { describe, expect, it } from 'vitest';
import { transmitterTable } from '../../../stages/inputs/clean-tables.js';
import { readTransmitters } from '../../../stages/inputs/transmitters.js';
import { CHANNEL_PLANS } from '../../../stages/models/channel-plan.js';
import { expectRefusal, Workspace } from '../../support/cli.js';
import { fileOf, refusalOf } from '../../support/tables.js';

const cut = (name, lossAt) => [`${name} 360`, ...Array.from({ length: 360 }, (_, deg) => `${deg}.0\t${lossAt(deg)}`)];

/** It loses a tenth of a dB for each degree clockwise, 1 dB for each degree down, and 2 dB for each degree up. */
const msi = (sign = 1) =>
  [
    'NAME Panel\r\nGAIN 12 dBi\r\nTILT ELECTRICAL',
    ...cut('HORIZONTAL', (deg) => (sign * deg) / 10),
    ...cut('VERTICAL', (deg) => sign * (deg <= 180 ? deg : 2 * (360 - deg))),
  ].join('\r\n');
const FILES = {
  'a/panel.msi': msi(),
  'minus.pln': msi(-1),
  'cut.msi': msi().slice(0, -900),
  'yagi.az': '30.0\n0 1.0\n90 0.1 ; a comment\n180 0.01\n270 0.5\n360 0.99\n',
  'yagi.el': '1.5 130.0\n-10.0 0.1\n0 1\n90 0.01\n',
  'loud.az': '0\n0 1\n90 12\n180 1\n270 1',
};
const listOf = (headings, cells) => `lat,lon,channel,erp_kw,height_m,${headings}\n45.1,7.6,21,1,30,${cells}\n`;

function read(list, format = {}) {
  const [named, warnings] = [Object.entries(FILES).map(([name, text]) => fileOf(text, name)), []];
  const [record] = readTransmitters(
    { ...fileOf(list), named },
    { ...format, onWarning: (text) => warnings.push(text) },
  );
  const { pattern, vertical_pattern: vertical } = record;
  const towards = (deg) => pattern.gain_db[pattern.azimuth_deg.indexOf(deg)];
  return { record, warnings, towards, vertical, below: (deg) => new Map(vertical.gains).get(deg) };
}

it('an azimuth turns a pattern of gains clockwise, and leaves one of powers where it is', () => {
  const south = read(listOf('azimuth,pattern_db', '180,0:0 90:-10 180:-25 270:-10'));
  expect([south.towards(0), south.towards(180), south.warnings]).toEqual([-25, 0, []]);
  expect([40, 130, 310].map(read(listOf('pattern_db,Rotation (deg)', '0:0 90:-3 180:-25 270:-9,40')).towards)).toEqual([
    0, -3, -9,
  ]);
  const powers = read(listOf('azimuth,erp_dbw_0,erp_dbw_120,erp_dbw_240', '120,10,30,20'));
  expect([powers.towards(120), powers.warnings]).toEqual([0, [expect.stringContaining('not read: `azimuth`')]]);
});

it.each(['a/panel.msi', '.\\a\\panel.msi', 'minus.pln'])('reads the MSI file %s, turned and tilted', (name) => {
  const { towards, below, vertical, warnings } = read(listOf('antenna,azimuth,tilt,mech_tilt', `${name},240,2,3`));
  expect([[240, 250, 230].map(towards), [2, 12, -8].map(below), warnings]).toEqual([[0, -1, -35], [0, -10, -20], []]);
  expect(vertical).toMatchObject({ mechanical_tilt_deg: 3, azimuth_deg: 240 });
});

it.each(['yagi.az', 'yagi.el'])("reads both of SPLAT!'s files from %s, with their rotation and tilt", (name) => {
  const { towards, below, vertical } = read(listOf('pattern_file', name));
  expect([[30, 120, 210].map(towards), [-10, 0, 90].map(below)]).toEqual([
    [0, -20, -40],
    [-20, 0, -40],
  ]);
  expect(vertical).toMatchObject({ mechanical_tilt_deg: 1.5, azimuth_deg: 130 });
});

it('reads back what inspect prints of an antenna', () => {
  const { record } = read(listOf('antenna,azimuth,tilt,mech_tilt', 'a/panel.msi,240,2,3'));
  const { header, rows } = transmitterTable([record], CHANNEL_PLANS.europe);
  const again = read(`${header.join()}\n${rows[0].join()}`);
  expect([again.record.pattern, again.vertical, again.warnings]).toEqual([record.pattern, record.vertical_pattern, []]);
});

it.each([
  ['pattern_db,azimuth', ',90', 'an azimuth is not applied'],
  ['pattern_db,azimuth', '0:-20 90:0 180:-20 270:-30,90', 'turned already'],
  ['pattern_file,tilt', ',2', 'a tilt is not applied'],
  ['vertical_pattern_db,tilt', '-5:-9 1:0 9:-9,1', 'tilted already'],
])('warns of %s as %s', (headings, cells, words) => {
  expect(read(listOf(headings, cells)).warnings).toEqual([expect.stringContaining(words)]);
});

it.each([
  ['other.msi', 'names "other.msi", which is not found'],
  ['notes.txt', 'the name of a .msi, .pln, .az or .el file'],
  ['cut.msi', 'cut.msi'],
  ['loud.az', 'loud.az:3 must be an angle from 0 to 360 and a relative field'],
])('refuses the pattern file %s', (name, words) => {
  expect(refusalOf(() => read(listOf('pattern_file', name)))).toContain(words);
});

describe('in a census', () => {
  const study = new Workspace();
  const SET = [
    'transmitters=data/list.csv',
    'region=10.38,40.29,10.40,40.31',
    'pixel_m=2000',
    'heights_m=10',
    'terrain=bed.asc',
  ];
  const options = ['--jobs', '1', ...SET.flatMap((setting) => ['--set', `census.${setting}`])];
  const powerDbm = async () => +(await study.show('census/power', ...options))[0].power_dbm;

  it("stands on the sea's surface, and follows each edit to a pattern file", async () => {
    const row = Array.from({ length: 60 }, (_, column) => (column < 20 ? 20 : -300)).join(' ');
    study.write('bed.asc', `ncols 60\nnrows 60\nxllcorner 10\nyllcorner 40\ncellsize 0.01\n${`${row}\n`.repeat(60)}`);
    study.write(
      'data/list.csv',
      'lat,lon,channel,erp_kw,height_m,antenna\n40.3,10.19,21,0.001,30,../shared files/a.az\n',
    );
    expectRefusal(await study.cli('show', 'census/transmitters', ...options), 'not found');
    const level = (field) => `0\n${[0, 90, 180, 270].map((deg) => `${deg} ${field}\n`).join('')}`;
    study.write('shared files/a.az', level(1));
    // By P.1546 for an effective height of 50 m. Over the sea's bed it would be 350 m, and -88.72 dBm.
    expect(await powerDbm()).toBe(-107.81);
    study.write('shared files/a.az', level(0.1));
    expect(await powerDbm()).toBe(-127.81);
    study.write('shared files/a.el', '0 0\n-10 0.1\n90 0.1\n');
    expect(await powerDbm()).toBe(-147.81);
  });

  it('inspect reads the files beside the list', async () => {
    expect((await study.cli('inspect', 'transmitters', 'data/list.csv')).stdout).toContain(',90:-20 -10:-20,0,0');
  });
});

it('eval warns of a row of totals', async () => {
  const study = new Workspace();
  study.write('cases.csv', 'label,threshold_db,alpha\nfirst,0,4\nsecond,5,3\nTotal,5,7\n');
  expect((await study.cli('eval', 'coverage', '--csv', 'cases.csv')).stderr).toContain(
    'cases.csv:4: this looks like a row of totals',
  );
});
