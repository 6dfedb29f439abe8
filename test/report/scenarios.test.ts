import { beforeAll, describe, expect, it } from 'vitest';
import { differenceClasses } from '../../report/chapters/scenarios/difference-classes.js';
import { mapDifference } from '../../report/chapters/scenarios/map-difference.js';
import { overlaid } from '../../report/chapters/scenarios/overlay.js';
import { cellsIn } from '../../report/charts/cells.js';
import { curveChart } from '../../report/charts/curves.js';
import { panelsOf } from '../../report/charts/layers.js';
import { mapChart } from '../../report/charts/map.js';
import { parseCsv, Workspace } from '../support/cli.js';

describe('an overlay', () => {
  const line = (slope) => [1, 2].map((x) => ({ series: 'a', x, y: slope * x }));
  const version = (scenario, panels, y = 'Rate') => ({
    scenario,
    spec: curveChart(
      'Case',
      Object.entries(panels).map(([title, slope]) => ({
        title,
        x: { title: 'x' },
        y: { title: y },
        lines: line(slope),
      })),
    ),
  });
  const base = version('base', { near: 2, far: 3 });

  it('pairs panels by title, and widens their axes to hold every version', () => {
    const [near, far] = panelsOf(overlaid(base, [version('steep', { far: 50 })], ['steep']));
    expect(near.layers).toHaveLength(1);
    expect(far.layers.map(({ rows }) => rows.map(({ scenario, y }) => `${scenario} ${y}`))).toEqual([
      ['base 3', 'base 6'],
      ['steep 50', 'steep 100'],
    ]);
    for (const { encoding } of far.layers) expect(encoding.y.scale.domain).toEqual([3, 100]);
  });

  it('keeps apart the curves that only two legends together tell apart', () => {
    const values = ['a', 'b'].flatMap((band) => [1, 2].map((floor) => ({ band, floor, x: 1, y: 2 })));
    const position = (field) => ({ field, type: 'quantitative' });
    const styles = { color: { field: 'band' }, strokeDash: { field: 'floor', title: 'Floor' } };
    const spec = { data: { values }, mark: 'line', encoding: { x: position('x'), y: position('y'), ...styles } };
    const [{ layers }] = panelsOf(overlaid({ scenario: 'base', spec }, [{ scenario: 'other', spec }], ['other']));
    expect(layers[1].rows.map(({ curve }) => curve)).toEqual(['a, Floor 1', 'a, Floor 2', 'b, Floor 1', 'b, Floor 2']);
  });

  it('is not drawn where the axes measure other things', () => {
    expect(overlaid(base, [version('steep', { far: 5 }, 'Power')], ['steep'])).toBeUndefined();
  });
});

describe('a difference map', () => {
  const version = (scenario, cells, townKm = 2) => ({
    scenario,
    spec: mapChart({ title: 'Level', classes: [...'abcd'].map((label) => ({ label, color: '#336699' })) }, [
      {
        extent: { westKm: 0, eastKm: 4, southKm: 0, northKm: 4 },
        raster: { columns: 4, rows: 1, classAt: (column) => cells[column] },
        towns: [{ name: 'Town', xKm: townKm, yKm: 2 }],
      },
    ]),
  });
  const base = version('base', [3, 1, 0, null]);

  it('holds the scenario less the base', () => {
    const { spec } = mapDifference(base, [version('other', [0, 1, 1, 2])]);
    const cells = cellsIn(spec, panelsOf(spec)[0]);
    expect([0, 1, 2, 3].map((column) => cells.valueAt(column, 0))).toEqual(['−3', 'same', '+1', null]);
  });

  it('is not drawn between two places', () => {
    expect(mapDifference(base, [version('other', [0, 1, 1, 2], 3)])).toBeUndefined();
  });

  it('puts each whole difference in a class whose label holds it', () => {
    for (let largest = 1; largest <= 70; largest++) {
      const { classes, classOf } = differenceClasses(largest, true);
      for (let size = 1; size <= largest; size++) {
        const { label } = classes[classOf(-size)];
        const [from, to = label.startsWith('≤') ? Infinity : from] = label.match(/(?<=−)\d+/g).map(Number);
        expect(size >= from && size <= to, `${size} of ${largest} in ${label}`).toBe(true);
      }
    }
  });
});

describe('a census with three scenarios of thresholds', () => {
  const study = new Workspace();
  let run;
  beforeAll(async () => {
    study.write('configs/report.yaml', 'chapters: [census]\n');
    study.write(
      'configs/census.yaml',
      '{ pixel_m: 8000, profile_step_m: 2000, stand_in_sites: 6, heights_m: [10], thresholds_dbm: [-114] }\n',
    );
    const scenario = ([name, dbm]) => `${name}: { census: { thresholds_dbm: [${dbm}] } }\n`;
    study.write(
      'configs/scenarios.yaml',
      Object.entries({ strict: -126, mild: -104, lax: -90 }).map(scenario).join(''),
    );
    run = await study.run('--jobs', '1');
    expect(run.exitCode, run.stderr).toBe(0);
  });

  it('computes the fields once', () => {
    expect(run.ran.filter((name) => name.endsWith('census/power'))).toEqual(['census/power']);
    expect(run.ran.filter((name) => name.endsWith('census/vacancy'))).toHaveLength(4);
  });

  it('tables what changed, and the mean change of the counts that `show` prints', async () => {
    const free = async (...flags) => (await study.show('census/vacancy', ...flags)).map((row) => Number(row.free));
    const [base, lax] = [await free(), await free('--scenario', 'lax')];
    const mean = lax.reduce((sum, count, pixel) => sum + count - base[pixel], 0) / base.length;
    const rows = study
      .read('artifacts/report/index.html')
      .match(/<tr><td class="words">lax<.*?<\/tr>/g)
      .map((row) => Array.from(row.matchAll(/<td.*?>(.*?)<\/td>/g), ([, cell]) => cell.replace(/<.*?>/g, '')));
    expect(mean).toBeGreaterThan(1);
    expect(rows[0].slice(0, 4)).toEqual(['lax', 'census.thresholds_dbm', '[-114]', '[-90]']);
    expect(rows[1].at(-1)).toBe(`+${mean.toFixed(2)}`);
  });

  it('overlays the curves of all four', () => {
    const last = study.files('artifacts/report/figures').findLast((path) => path.endsWith('.csv'));
    expect([...new Set(parseCsv(study.read(last)).map(({ scenario }) => scenario))]).toEqual([
      'base',
      'strict',
      'mild',
      'lax',
    ]);
  });
});
