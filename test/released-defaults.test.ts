import { expect, it } from 'vitest';
import { scratchDir, Workspace } from './support/cli.js';

it("a study's stage gets the released default of a key that has become optional", async () => {
  const study = new Workspace(scratchDir());
  study.write(
    'stages/mine/seen.stage.ts',
    `import { column, defineStage } from 'spectrumlab';
    import config from 'spectrumlab/configs/census';
    export default defineStage({
      name: 'mine/seen', description: 'two keys', config, params: ['map_classes', 'profile_step_m'],
      columns: { classes: column.text(), step_m: column.number('m') },
      run: ({ params }) => [{ classes: params.map_classes.join(' '), step_m: params.profile_step_m }],
    });`,
  );
  expect((await study.cli('show', 'mine/seen')).stdout).toContain('1 3 6 11 21 31,250');
  expect((await study.cli('show', 'mine/seen', '--set', 'census.map_classes=[2, 9]')).stdout).toContain('2 9,250');
});
