import { describe, expect, it } from 'vitest';
import { expectRefusal, parseCsv, Workspace } from '../support/cli.js';
import { expectClose } from '../support/numbers.js';
import { outsideFile } from '../support/outside-data.js';
import { block, collection, feature, featuresOf, position, smallTown } from '../support/towns.js';

const set = (...pairs) => pairs.flatMap((pair) => ['--set', `hidden-node.${pair}`]);

describe("the study of a user's town", () => {
  const study = new Workspace();
  const broken = feature({ height: 9 }, 'Polygon', [[position(0, 0), position(1, 1)]]);
  study.write('a <town>.geojson', collection([...featuresOf(smallTown(1)), broken]));
  study.write(
    'configs/hidden-node.yaml',
    'buildings: a <town>.geojson\npoints: {dense_urban: 150}\nnearest_walls: 40\n',
  );
  const result = (name) => parseCsv(study.read(`artifacts/results/${name}.csv`));

  it('reports the faults of its file, and takes the nearest scenario', async () => {
    const { exitCode, stderr } = await study.run('hidden-node', 'scorecard/hidden-node', '--jobs', '1');
    expect(exitCode, stderr).toBe(0);
    expect(stderr).toContain('broken polygons left out: 1');
    expect(result('hidden-node/towns')).toMatchObject([{ town: 'own', scenario: 'dense_urban', broken_polygons: '1' }]);
    expect(result('hidden-node/quantiles').map(({ points }) => points)).toEqual(Array(6).fill('150'));
  });

  it("has the statistical margins of P.1546 for the thesis's scenarios", () => {
    // From an independent implementation of the Recommendation; at 99.9 % each is 4.20 dB more.
    const expected = { dense_urban: [39.96, 15.53, 37.22], urban: [40.4, 18.28, 34.92], rural: [undefined, 29.93] };
    for (const [town, margins] of Object.entries(expected)) {
      const ours = result('hidden-node/statistical').filter((row) => row.town === town);
      margins.forEach((marginDb, pair) => {
        if (marginDb === undefined) return;
        expectClose(+ours[2 * pair].margin_db, marginDb, 0, 0.01);
        expectClose(+ours[2 * pair + 1].margin_db, marginDb + 4.2, 0, 0.02);
      });
    }
  });

  it('never scores a ray-traced value as reproduced, and finds the three miscopied ones', () => {
    const entries = result('scorecard/hidden-node-cells');
    const verdicts = (kind) => entries.filter(({ id }) => id.startsWith(kind)).map(({ verdict }) => verdict);
    expect(new Set([...verdicts('rays/dense'), ...verdicts('line')])).toEqual(new Set(['needs the original data']));
    expect(verdicts('statistical/dense_urban/10/1.5/99')[0]).toBe('reproduced');
    expect(verdicts('statistical/rural')).toEqual(['differs', 'differs']);
    expect(verdicts('copy')).toEqual(Array(3).fill('misprint'));
    // The rural row is miscopied into both tables, which is one slip.
    expect(result('scorecard/hidden-node').filter(({ verdict }) => verdict === 'misprint').length).toBe(2);
  });

  it('tells that too few walls have not converged, and has no other seeds', async () => {
    const few = set('nearest_walls=10', 'far_walls.reach_m=0');
    const rows = await study.show('hidden-node/convergence', '--jobs', '1', ...few);
    expect(Math.max(...rows.map((row) => Math.abs(row.twice_walls_db - row.margin_db)))).toBeGreaterThan(0.5);
    expect(result('hidden-node/seeds')).toEqual([]);
    await study.run('hidden-node', '--jobs', '1');
  });

  it('traces no ray again for a change to the regression', async () => {
    const { ran } = await study.run('hidden-node', '--jobs', '1', ...set('regression.max_width_m=15'));
    expect(ran).toEqual(['hidden-node/regression']);
  });

  it('follows given paths, from a mast given by coordinates, and says in its chapter what it extrapolates', async () => {
    const [lon, lat] = position(0, -3000);
    study.write('row.geojson', collection(featuresOf([block(12, -100, -10, 100, 10)])));
    study.write('walk.geojson', collection([feature({}, 'LineString', [position(0, -30.5), position(0, 29)])]));
    const options = set(
      'buildings=row.geojson',
      'paths=walk.geojson',
      `transmitter.lat=${lat}`,
      `transmitter.lon=${lon}`,
    );
    options.push(...set('walls.material=concrete', 'walls.extrapolate=true'), '--jobs', '1');
    const rows = (await study.show('hidden-node/margins', ...options)).filter((row) => row.radio_m === '1.5');
    expect(rows).toHaveLength(2 * 40);
    const [before, behind] = [rows.slice(0, 21), rows.slice(21, 31)];
    expect(Math.max(...before.map((row) => +row.margin_db))).toBeLessThan(
      Math.min(...behind.map((row) => +row.margin_db)),
    );

    const html = (await study.show('report/hidden-node', ...options)).map((section) => section.html).join('');
    expect(html).toContain('concrete is extrapolated');
    expect(html).toContain('Real data: buildings (row.geojson)');
    expect(html).not.toMatch(/NaN|undefined|Infinity|Stand-in/);
  });

  it.each([
    [['walls.material=concrete'], 'ITU-R P.2040, whose range starts at 1000 MHz'],
    [['transmitter.altitude_m=40'], 'above town_altitude_m'],
    [['transmitter.lat=9', 'transmitter.lon=45'], 'swapped'],
  ])('refuses %j', async (pairs, fragment) => {
    expectRefusal(await study.cli('show', 'hidden-node/towns', '--jobs', '1', ...set(...pairs)), fragment);
  });
});

it('reads the real buildings of Paris whole', async (context) => {
  const file = outsideFile(context, 'geodata/buildings/paris_11e_dense.geojson');
  const [town] = await new Workspace().show('hidden-node/towns', '--jobs', '1', ...set(`buildings=${file}`));
  expect(town).toMatchObject({
    scenario: 'dense_urban',
    buildings: '1521',
    missing_heights: '0',
    broken_polygons: '0',
  });
  expectClose(+town.mean_height_m, 16.8, 0, 0.05);
});

describe('eval ray-loss', () => {
  const study = new Workspace();
  study.write('Thin Screen.geojson', collection(featuresOf([block(30, -5000, 0, 5000, 0.2)])));
  study.write('house.geojson', collection(featuresOf([block(30, -10, 490, 10, 510)])));
  const at = (end, y) => [`${end}_lat=${position(0, y)[1]}`, `${end}_lon=9`];
  const LINK = ['eval', 'ray-loss', 'frequency_mhz=690', ...at('tx', -500), ...at('rx', 500), 'tx_height_m=20'];

  it('gives free space, and the knife edge behind a screen, row by row', async () => {
    study.write('cases.csv', 'buildings,rx_height_m\n,20\nThin Screen.geojson,20\n');
    const { stdout, stderr } = await study.cli(...LINK, 'ground=none', '--csv', 'cases.csv');
    const [open, screened] = parseCsv(stdout).map(({ value }) => +value);
    expect(stderr).toBe('');
    expectClose(open, 32.448 + 20 * Math.log10(690), 0, 0.005);
    // The edge is 10 m over the line, so v = 1.357.
    expectClose(screened - open, 16.05, 0, 0.3);
  });

  it('loses the echo off ground that is rough, and the beat of one that is long for the channel', async () => {
    const loss = async (...pairs) => +(await study.cli(...LINK, ...pairs)).stdout;
    const freeDb = await loss('rx_height_m=20', 'ground=none');
    expectClose(await loss('rx_height_m=20', 'ground_roughness_m=5'), freeDb, 0, 0.01);
    // The echo is 0.8 m longer than the direct ray, so 8 MHz hardly turns it.
    expectClose(await loss('rx_height_m=20', 'bandwidth_mhz=8'), await loss('rx_height_m=20'), 0, 0.05);
    expect(await loss('rx_height_m=21.73', 'bandwidth_mhz=100')).toBeLessThan((await loss('rx_height_m=21.73')) - 10);
  });

  it.each([
    [['buildings=house.geojson'], 'inside a building 30 m high'],
    [['buildings=none.geojson'], 'no such file'],
    [['material=brick'], 'extrapolate=true'],
  ])('refuses %j', async (pairs, fragment) => {
    expectRefusal(await study.cli(...LINK, 'rx_height_m=2', ...pairs), fragment);
  });
});
