import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { profileLoss } from '../../../../stages/calculators/p1812.js';
import { readProfile } from '../../../../stages/inputs/profile.js';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';
import { p1812Loss } from '../../../../stages/models/propagation/p1812/path.js';
import { sketchOf } from '../../../../stages/models/propagation/p1812/sketch.js';
import { expectRefusal, parseCsv, ROOT, Workspace } from '../../../support/cli.js';
import { outsideFile } from '../../../support/outside-data.js';

const fileAt = (path) => ({ name: basename(path), bytes: readFileSync(path) });
const profileIn = (text) => readProfile({ name: 'path.csv', bytes: Buffer.from(text) });

async function evaluated(table) {
  const files = new Map();
  const rows = [];
  for (const { profile, polarisation, ...cells } of parseCsv(readFileSync(table))) {
    const values = Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, Number(cell)]));
    if (!files.has(profile)) files.set(profile, fileAt(join(dirname(table), profile)));
    const file = files.get(profile);
    rows.push({ ...values, file, value: await profileLoss.evaluate({ ...values, polarisation }, { profile: file }) });
  }
  return rows;
}

const misses = (rows) => rows.filter(({ value, expected }) => !(Math.abs(value - expected) <= 0.001));

describe('P.1812 against its reference program', () => {
  it('eval meets the made-up cases', async () => {
    const { stdout } = await new Workspace(join(ROOT, 'test/reference')).cli(
      'eval',
      'p1812',
      '--csv',
      'p1812-cases.csv',
    );
    const rows = parseCsv(stdout);
    expect(rows.length).toBeGreaterThan(70);
    expect(misses(rows)).toEqual([]);
  });

  it.for([
    ['itu-cases', 63],
    ['cases', 150],
  ])('meets all of %s', async ([name, count], context) => {
    const rows = await evaluated(outsideFile(context, `propagation/p1812/${name}.csv`));
    expect(rows).toHaveLength(count);
    expect(misses(rows)).toEqual([]);
  });
});

describe('a path', () => {
  const ridge = [0, 4, 10].map((distanceKm) => ({ distanceKm, heightM: distanceKm === 4 ? 130 : 20 }));
  const path = { profile: ridge, frequencyMhz: 600, txHeightM: 90, rxHeightM: 40 };

  it('loses nothing to rounding where the ray just touches the ground', () => {
    const touching = 110 + 0.4 * (60 - 110) - (500 * 4 * 6) / ((6371 * 157) / 112);
    const at = (offM) => p1812Loss({ ...path, profile: ridge.with(1, { distanceKm: 4, heightM: touching + offM }) });
    for (const offM of [0, 1e-14, -1e-14]) expect(at(offM)).toBeCloseTo(at(-1e-6), 3);
  });

  it('is drawn with the first Fresnel zone, and the bulge of the Earth', () => {
    const { ray, ground } = sketchOf(path);
    expect(ray[ray.length >> 1].radiusM).toBeCloseTo(17.32 * Math.sqrt(10 / 4 / 0.6), 1);
    expect(ground[1].groundM).toBeCloseTo(130 + (4 * 6) / (12.74 * (157 / 112)), 2);
  });

  it('is refused by name if its points are out of order', () => {
    expect(() => p1812Loss({ ...path, profile: ridge.with(1, { distanceKm: 12, heightM: 0 }) })).toThrow(
      'profile[2].distanceKm must be over 12',
    );
  });

  it('is read as a spreadsheet saves it, in metres and with the codes of the zones', () => {
    expect(profileIn('Distance (m);Elevation (m);Zone\n0;12,5;A2\n1500;3;3\n2250;0;Sea\n')).toEqual([
      { distanceKm: 0, heightM: 12.5, clutterM: 0, zone: 'inland' },
      { distanceKm: 1.5, heightM: 3, clutterM: 0, zone: 'coastal' },
      { distanceKm: 2.25, heightM: 0, clutterM: 0, zone: 'sea' },
    ]);
  });

  it.each([
    ['distance_km,height_m\n0,5\n2,5\n1,5\n', 'path.csv:4: `distance_km` must be over 2'],
    ['distance_km,height_m\n0,5\n1,-32768\n2,5\n', 'path.csv:3: `height_m` must be from -500'],
    ['distance_km,height_m,zone\n0,5,sea\n1,5,lake\n2,5,sea\n', 'path.csv:3: `zone` must be inland, coastal or sea'],
    ['distance,height_ft\n0,5\n1,5\n2,5\n', 'needs `distance_km` and `height_m`'],
  ])('is refused for %j', (text, message) => expect(() => profileIn(text)).toThrow(message));

  it('is drawn to the file that is named, or refused if two rows name one', async () => {
    const study = new Workspace();
    study.write('two.csv', 'distance_km\n20\n30\n');
    const link = 'eval p1812 frequency_mhz=600 tx_height_m=90 rx_height_m=10 draw=Out/Path.svg'.split(' ');
    const { stdout } = await study.cli(...link, 'distance_km=25');
    expect(study.read('Out/Path.svg')).toContain(`a loss of ${Number(stdout).toFixed(1)} dB`);
    expectRefusal(await study.cli(...link, '--csv', 'two.csv'), 'two.csv:3', 'same file');
  });
});

/** What P.1546 takes from a profile, as seen from its first point. */
function endOf(points, heightM, withinKm) {
  const along = points.map((point) => ({ km: Math.abs(point.distanceKm - points[0].distanceKm), m: point.heightM }));
  const antennaM = along[0].m + heightM;
  const pathKm = along.at(-1).km;
  const mean = along.filter(({ km }) => (pathKm < 15 ? km >= 0.2 * pathKm : km >= 3 && km <= 15));
  const slopes = along.filter(({ km }) => km > 0 && km <= withinKm).map(({ km, m }) => (m - antennaM) / (1000 * km));
  return {
    effectiveM: antennaM - mean.reduce((sum, { m }) => sum + m, 0) / mean.length,
    clearanceDeg: (Math.atan(Math.max(...slopes)) * 180) / Math.PI,
  };
}

it('has the errors on measured links that the manual gives', async (context) => {
  const rows = await evaluated(outsideFile(context, 'propagation/p1812/measured.csv'));
  const profiles = new Map([...new Set(rows.map(({ file }) => file))].map((file) => [file, readProfile(file)]));
  const p1546 = (row, hasFloor) => {
    const points = profiles.get(row.file);
    const [tx, rx] = [endOf(points, row.tx_height_m, 15), endOf(points.toReversed(), row.rx_height_m, 16)];
    const field = p1546FieldStrength({
      ...{ frequencyMhz: row.frequency_mhz, timePct: row.time_pct, distanceKm: points.at(-1).distanceKm },
      ...{ effectiveHeightM: tx.effectiveM, receiverHeightM: row.rx_height_m, environment: 'rural' },
      ...{ clearanceAngleDeg: rx.clearanceDeg, txClearanceAngleDeg: hasFloor ? tx.clearanceDeg : undefined },
    });
    return 139.3 + 20 * Math.log10(row.frequency_mhz) - field;
  };
  const hata = ({ frequency_mhz, tx_height_m, rx_height_m, time_pct, file }) => {
    const km = profiles.get(file).at(-1).distanceKm;
    if (time_pct < 50 || frequency_mhz > 3000) return NaN;
    const link = { frequencyMhz: frequency_mhz, baseHeightM: tx_height_m, mobileHeightM: rx_height_m };
    return hataModel({ ...link, environment: 'open', extrapolate: true })(km);
  };
  const models = [({ value }) => value, (row) => p1546(row, true), (row) => p1546(row, false), hata];
  const isOverSea = ({ file }) =>
    profiles.get(file).filter(({ zone }) => zone === 'sea').length > profiles.get(file).length / 2;
  const groups = [['All', 'any', rows]];
  for (const [name, isSea] of [
    ['Mostly land', false],
    ['Mostly sea', true],
  ]) {
    for (const pct of [50, 10, 1])
      groups.push([name, `${pct} %`, rows.filter((row) => isOverSea(row) === isSea && row.time_pct === pct)]);
  }
  const docs = readFileSync(join(ROOT, 'docs/propagation.md'), 'utf8').replace(/ +/g, ' ');
  for (const [name, time, some] of groups) {
    const cells = models.map((lossDb) => {
      const errors = some.map((row) => lossDb(row) - row.measured_db).filter(Number.isFinite);
      if (errors.length < 2) return '–';
      const bias = errors.reduce((a, b) => a + b) / errors.length;
      const spread = Math.sqrt(errors.reduce((sum, error) => sum + (error - bias) ** 2, 0) / (errors.length - 1));
      const count = errors.length < some.length ? ` (${errors.length})` : '';
      return `${bias < 0 ? '−' : '+'}${Math.abs(bias).toFixed(1)} ± ${spread.toFixed(1)}${count}`;
    });
    const line = `| ${[name, time, some.length, ...cells].join(' | ')} |`;
    expect.soft(docs.includes(line), line).toBe(true);
  }
  expect(misses(rows)).toEqual([]);
}, 60_000);
