import { expect, it } from 'vitest';
import { Workspace } from '../../support/cli.js';

it('running or verifying a topic covers its figures', async () => {
  const study = new Workspace();
  await study.cli('init', '.');
  const figure = 'artifacts/results/figures/figure-E.1.json';
  expect((await study.run('example', '--jobs', '1')).stderr).not.toContain('warning');
  const before = study.read(figure);

  study.edit('stages/example/chapter.stage.ts', '>= -10', '>= -5');
  const { exitCode, stdout } = await study.cli('verify', 'example', '--jobs', '1');
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining('figure-E.1.json')]);
  await study.run('example', '--jobs', '1');
  expect(study.read(figure)).not.toBe(before);
});
