import { existsSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectRefusal, parseCsv, warmToy } from '../../support/cli.js';
import { initRepository } from '../../support/git.js';

const FILE = 'configs/scenarios.yaml';

async function toyWith(scenarios) {
  const toy = warmToy();
  toy.write(FILE, scenarios);
  return toy;
}

const shardsComputed = (stderr) =>
  [...stderr.matchAll(/(\d+) of \d+ shards computed/g)].reduce((sum, [, count]) => sum + Number(count), 0);

describe('scenarios', () => {
  it('compute only what they change, each piece once, and publish apart', async () => {
    const toy = await toyWith(`version: 1
wide: { toy: { values: [1, 2, 7] } }
wider: { toy: { values: [7, 9] } }
heavy: { toy: { scale: 6 } }
heavy-too: { toy: { scale: 6 } }
`);
    const base = toy.contents('artifacts/results');
    const { ran, stderr } = await toy.run('--jobs', '2');
    // Values 7 and 9 are new, with two blocks each.
    expect(shardsComputed(stderr)).toBe(4);
    expect(ran.map((name) => name.replace(/^scenarios\/heavy(-too)?/, 'heavy')).sort()).toEqual([
      ...['heavy/end/page', 'heavy/toy/total', 'heavy/toy/weight'],
      ...['scenarios/wide/toy/sweep', 'scenarios/wider/toy/sweep'],
    ]);
    expect(toy.contents('artifacts/results')).toMatchObject(base);
    expect(toy.files('artifacts/results/scenarios').filter((path) => path.endsWith('.csv'))).toEqual(
      ['heavy-too/toy/total', 'heavy/toy/total', 'wide/toy/sweep', 'wider/toy/sweep'].map(
        (name) => `artifacts/results/scenarios/${name}.csv`,
      ),
    );
    expect(parseCsv(toy.read('artifacts/results/scenarios/wider/toy/sweep.csv')).map(({ value }) => value)).toEqual([
      ...['7', '7', '9', '9'],
    ]);
    expect(toy.read('artifacts/report/scenarios/heavy/index.html')).not.toBe(toy.read('artifacts/report/index.html'));

    expect(await toy.show('toy/total', '--scenario', 'heavy')).toEqual(
      await toy.show('toy/total', '--set', 'toy.scale=6'),
    );
    expect(await toy.show('toy/total', '--scenario', 'wide')).toEqual(await toy.show('toy/total'));
    expectRefusal(await toy.cli('show', 'toy/total', '--scenario', 'haevy'), 'Did you mean `heavy`?');

    const forced = await toy.run('toy/sweep', '--force');
    expect(shardsComputed(forced.stderr)).toBe(8);
    expect(Object.keys((await toy.run('scenarios/wide')).stages)).toEqual(['scenarios/wide/toy/sweep']);
    await toy.cli('gc');
    expect((await toy.run()).ran).toEqual([]);
  });

  it('are covered by status, verify and diff, and take their files with them', async () => {
    const toy = await toyWith('heavy: { toy: { scale: 6 } }\n');
    await toy.run();
    initRepository(toy);
    expect((await toy.cli('verify')).exitCode).toBe(0);

    toy.edit(FILE, '6', '12');
    expect((await toy.cli('status')).stdout).toMatch(/stale +scenarios\/heavy\/toy\/weight +`scale` 6 -> 12/);
    expect((await toy.cli('verify')).stdout).toContain('scenarios/heavy/toy/total is stale');
    await toy.run();
    const { parameters, tables } = JSON.parse((await toy.cli('diff', '--format', 'json')).stdout);
    expect(parameters).toEqual([{ name: 'scenarios.heavy.toy.scale', before: 6, after: 12 }]);
    expect(tables).toMatchObject([{ stage: 'scenarios/heavy/toy/total', reading: 'changed' }]);

    toy.edit(FILE, 'heavy', 'laden');
    expect((await toy.cli('verify')).stdout).toContain('scenarios/heavy/toy/total.csv is stale: no stage gives it');
    expect((await toy.run()).ran).toEqual([]);
    expect(toy.files('artifacts/results/scenarios').join()).toMatch(/^[^,]*laden[^,]*,[^,]*laden[^,]*$/);

    // As in a fresh clone, where only the committed files say what is ours.
    for (const path of [FILE, 'artifacts/cache', 'artifacts/.written', 'artifacts/report'])
      rmSync(toy.path(path), { recursive: true });
    await toy.run();
    expect(existsSync(toy.path('artifacts/results/scenarios'))).toBe(false);
  });

  it('follow their own data file, past the shortcut of an idle run', async () => {
    const toy = await toyWith('noted:\n  toy:\n    notes: other.txt\n');
    expectRefusal(await toy.cli('run'), `${FILE}:3`, 'other.txt');
    toy.write('other.txt', 'first');
    await toy.run();
    await toy.run();
    expect(existsSync(toy.path('artifacts/cache/v1/idle.json'))).toBe(true);
    toy.write('other.txt', 'second');
    expect((await toy.run()).ran).toEqual(['scenarios/noted/end/page']);
    expect(toy.read('artifacts/report/scenarios/noted/index.html')).toContain('second');
  });

  it('lie over --set, which leaves their results alone', async () => {
    const toy = await toyWith('own: { toy: { values: [5] } }\n');
    const settings = ['--set', 'toy.trials=30', '--set', 'toy.values=8'];
    expect((await toy.show('toy/sweep', '--scenario', 'own', ...settings)).map(({ value }) => value)).toEqual([
      ...['5', '5', '5'],
    ]);
    expect(existsSync(toy.path('artifacts/results/scenarios'))).toBe(false);
  });

  it('are refused before any work, each fault with its line', async () => {
    const toy = await toyWith(`good: { toy: { scale: 2 } }
typo:
  toy:
    scael: 2
range: { toy: { trials: 0 } }
topic: { tyo: { scale: 2 } }
flat: { toy: 3 }
../up: {}
<b>x: {}
GOOD: {}
Base: {}
nul: {}
`);
    const refusal = await toy.cli('run');
    expectRefusal(
      refusal,
      `${FILE}:4: in scenario \`typo\`, \`toy.scael\` is not a known key. Did you mean \`scale\`?`,
      `${FILE}:5: in scenario \`range\`, \`toy.trials\` must be`,
      `${FILE}:6: there is no topic \`tyo\``,
      `${FILE}:7: \`toy\` must hold keys`,
      ...[8, 9, 10, 11, 12].map((line) => `${FILE}:${line}: a scenario cannot be named`),
    );
    expect(refusal.stderr).not.toMatch(/^run /m);
  });

  it('reach a stage as one table', async () => {
    const toy = await toyWith(
      'light: { toy: { scale: 0.5 } }\n2030: { toy: { values: [3] } }\nheavy: { toy: { scale: 6 } }\n',
    );
    const stage = (column) => `import { acrossScenarios, column, defineStage } from '../../pipeline/index.js';
      import total from './total.stage.js';
      export default defineStage({
        name: 'toy/ratios', description: 'each total over the first', publish: 'results',
        inputs: { total: acrossScenarios(total${column}) },
        columns: { scenario: column.text(), ratio: column.number() },
        run: ({ inputs }) => inputs.total.objects().map((row, _, [base]) => ({ ...row, ratio: row.total / base.total })),
      });`;
    toy.write('stages/toy/ratios.stage.ts', stage(''));
    await toy.run();
    expect(toy.read('artifacts/results/toy/ratios.csv')).toBe('scenario,ratio\nbase,1\nlight,0.5\n2030,1\nheavy,6\n');
    expect(JSON.parse(toy.read('artifacts/results/toy/ratios.json')).parameters).toMatchObject({
      'toy.scale': 1,
      'scenarios.heavy.toy.scale': 6,
    });
    rmSync(toy.path(FILE));
    expect(await toy.show('toy/ratios')).toEqual([{ scenario: 'base', ratio: '1' }]);

    toy.write('stages/toy/ratios.stage.ts', stage(", 'label'"));
    expectRefusal(await toy.cli('run'), 'has a column `label` already');
  });
});
