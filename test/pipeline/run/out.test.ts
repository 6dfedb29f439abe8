// `run --out` keeps the promises of a plain run.
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectRefusal, warmToy } from '../../support/cli.js';

it('removes the results that no stage makes any more', async () => {
  const toy = warmToy();
  toy.write('configs/scenarios.yaml', 'heavy: { toy: { scale: 6 } }');
  await toy.run('--jobs', '1');
  const report = toy.contents('artifacts/report');
  expect(existsSync(toy.path('artifacts/results/scenarios'))).toBe(true);
  rmSync(toy.path('configs/scenarios.yaml'));
  expect((await toy.run('--jobs', '1', '--out', 'variant')).exitCode).toBe(0);
  expect(existsSync(toy.path('artifacts/results/scenarios'))).toBe(false);
  expect(toy.contents('artifacts/report')).toEqual(report);
});

it('writes neither into a folder of data nor, through a link, among the results', async () => {
  const toy = warmToy();
  symlinkSync(toy.path('artifacts/results'), toy.path('link'), 'junction');
  expectRefusal(await toy.cli('run', '--out', 'link/variant'), 'spectrumlab manages artifacts/results/');
  toy.write('survey/a.txt', '3');
  toy.edit('stages/toy/weight.stage.ts', 'description:', "files: ['survey'], description:");
  expectRefusal(await toy.cli('run', '--jobs', '1', '--out', 'survey/variant'), 'reads that folder as data');
  expect(toy.files('survey')).toEqual(['survey/a.txt']);
});
