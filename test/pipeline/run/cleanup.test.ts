import { existsSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { $ } from 'zx';
import { warmToy } from '../../support/cli.js';

const lines = (text) => text.split('\n').filter(Boolean);

it('gc removes what its dry run lists, which is all that the graph cannot reach and nothing else', async () => {
  const toy = warmToy();
  const inUse = toy.files('artifacts');
  await toy.run('--set', 'toy.values=5', '--set', 'toy.scale=7', '--jobs', '1');
  rmSync(toy.path(inUse.find((file) => file.includes('/objects/'))));
  await toy.run('--jobs', '1');
  const all = toy.files('artifacts');

  const listed = lines((await toy.cli('gc', '--dry-run')).stdout);
  expect(toy.files('artifacts')).toEqual(all);
  expect(listed.toSorted()).toEqual(all.filter((file) => !inUse.includes(file)));
  expect(listed.filter((file) => file.includes('/shards/'))).toHaveLength(2);
  expect(lines((await toy.cli('gc')).stdout)).toEqual(listed);
  expect(toy.files('artifacts')).toEqual(inUse);
  expect((await toy.run()).ran).toEqual([]);
});

describe('a whole run removes', () => {
  it("a report file that its stage no longer makes, and leaves the user's own", async () => {
    const toy = warmToy();
    toy.write('artifacts/report/mine.html', toy.read('artifacts/report/index.html'));
    toy.edit('stages/toy/page.stage.ts', "'index.html'", "'pages/one.html'");
    expect((await toy.run('--jobs', '1')).stderr).toContain('removed artifacts/report/index.html: no stage makes it');
    expect(toy.files('artifacts/report')).toEqual(['artifacts/report/mine.html', 'artifacts/report/pages/one.html']);
  });

  it('committed tables that no stage makes, with no cache to go by, but not under --set', async () => {
    const toy = warmToy();
    const description = toy.read('artifacts/results/toy/total.json');
    toy.write('artifacts/results/toy/copy.json', description);
    toy.write('artifacts/results/toy/copy.csv', 'mine');
    toy.write('artifacts/results/figures/notes.json', '{"version":1}');
    const kept = toy.files('artifacts/results');
    toy.write('artifacts/results/old/step.json', description.replace('toy/total', 'old/step'));
    toy.write('artifacts/results/old/step.csv', 'x\n');
    await toy.run('--set', 'toy.scale=1');
    expect(toy.files('artifacts/results')).toHaveLength(kept.length + 2);
    await toy.run();
    expect(toy.files('artifacts/results')).toEqual(kept);
    expect(existsSync(toy.path('artifacts/results/old'))).toBe(false);
  });
});

it('branches that change different stages merge with no conflict, and with nothing left to run', async () => {
  const toy = warmToy();
  const git = (...args) => $({ cwd: toy.dir, quiet: true })`git -c user.name=a -c user.email=a@example.org ${args}`;
  const change = async (branch, from, to) => {
    await git('checkout', '-b', branch, 'base');
    toy.edit('configs/toy.yaml', from, to);
    await toy.run('--jobs', '1');
    await git('commit', '-am', branch);
  };
  await git('init', '--initial-branch', 'base');
  await git('add', 'configs', 'artifacts/results');
  await git('commit', '-m', 'base');
  await change('one', '[1, 2]', '[1, 3]');
  await change('two', 'scale: 1', 'scale: 2');
  await git('merge', 'one', '-m', 'merge');
  expect((await toy.run()).ran).toEqual([]);
  expect((await git('status', '--porcelain', '--untracked-files=no')).stdout).toBe('');
});
