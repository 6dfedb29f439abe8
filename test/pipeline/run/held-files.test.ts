import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT, Workspace } from '../../support/cli.js';
import { stageWith } from '../../support/programs.js';

const study = new Workspace();
const NODE_OPTIONS = `--import ${pathToFileURL(`${ROOT}/test/support/held-files.js`)}`;

function runGiving(value, HELD_FILES) {
  study.write('stages/t/a.stage.ts', stageWith('t/a', `run: () => [{ v: '${value}' }]`));
  return study.start(['run', 't', '--jobs', '1'], { env: { NODE_OPTIONS, HELD_FILES } });
}

it.each(['EPERM', 'EBUSY', 'EACCES'])(
  'a run builds, caches and publishes though each rename first meets %s',
  async (code) => {
    const { exitCode, stderr } = await runGiving(code, `${code} 2`);
    expect(exitCode, stderr).toBe(0);
    expect(study.read('artifacts/results/t/a.csv')).toBe(`v\n${code}\n`);
  },
);

it('a file that stays open is named, and keeps its content', async () => {
  await runGiving('old', 'EPERM 0');
  const { exitCode, stderr } = await runGiving('new', 'EPERM Infinity a.csv$');
  expect(exitCode).toBe(1);
  expect(stderr).toContain('t/a.csv: it cannot be replaced; close any program that has it open');
  expect(study.read('artifacts/results/t/a.csv')).toBe('v\nold\n');
});
