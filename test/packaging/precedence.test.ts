// The toy's topics are not those of the first release, so to a study they are new ones.
import { expect, it } from 'vitest';
import { warmToy, Workspace } from '../support/cli.js';

const { bin } = warmToy();
const stage = (imports, fields) => `import { column, defineStage } from 'spectrumlab';
${imports}
export default defineStage({ description: 'a test', columns: { v: column.number() }, ${fields} });`;
const namesIn = async (study) => (await study.cli('graph')).stdout.match(/^[\w/-]+(?=:)/gm);

it("gives a new topic's name to a study that has it, with none of the packaged defaults", async () => {
  const study = new Workspace(undefined, bin);
  study.write(
    'stages/toy.config.ts',
    `import { defineConfig, param } from 'spectrumlab';
    export default defineConfig({ topic: 'toy', params: { gain: param.number('A gain.') } });`,
  );
  study.write('configs/toy.yaml', 'gain: 7\n');
  study.write(
    'stages/total.stage.ts',
    stage(
      `import config from './toy.config.js';`,
      `name: 'toy/total', config, params: ['gain'], run: ({ params }) => [{ v: params.gain }]`,
    ),
  );
  expect(await study.show('toy/total')).toEqual([{ v: '7' }]);
  expect(await namesIn(study)).toEqual(['toy/total']);
});

it('keeps a new topic for a study that builds on it', async () => {
  const study = new Workspace(undefined, bin);
  study.write(
    'stages/more.stage.ts',
    stage(`import total from 'spectrumlab/stages/toy/total';`, `name: 'toy/more', inputs: { total }, run: () => []`),
  );
  expect(await namesIn(study)).toEqual(expect.arrayContaining(['toy/sweep', 'toy/total', 'toy/more']));
});
