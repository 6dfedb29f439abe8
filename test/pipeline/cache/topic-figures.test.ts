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

it("so it does for a later chapter of the study's own report", async () => {
  const study = new Workspace();
  study.write('configs/report.yaml', 'chapters: [first, second]');
  for (const topic of ['first', 'second']) {
    study.write(
      `stages/${topic}/chapter.stage.ts`,
      `import { defineStage } from 'spectrumlab';
      import { figure, section, sectionColumns } from 'spectrumlab/report';
      const spec = { data: { values: [{ y: 7 }] }, mark: 'point' };
      export default defineStage({
        name: '${topic}/chapter', description: 'a figure', columns: sectionColumns,
        run: async () => [section('${topic}', 'T', await figure({ number: '${topic}', title: 'T', caption: '', spec }))],
      });`,
    );
  }
  const { exitCode, stderr } = await study.run('second', '--jobs', '1');
  expect(exitCode, stderr).toBe(0);
  expect(study.files('artifacts')).toContain('artifacts/results/figures/figure-second.json');
});
