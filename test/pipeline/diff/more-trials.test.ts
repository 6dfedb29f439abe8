import { expect, it } from 'vitest';
import { codeBlocksOf } from '../../support/docs.js';
import { initRepository } from '../../support/git.js';
import { SmallStudy } from '../../support/small-study.js';

it("more trials are noise in the tutorial's stage and in that of 0.1.0, but more resource blocks are not", async () => {
  const estimate = `params: ['blocks'], columns: { mean: column.number(), error: column.stdError('mean') },
    publish: 'results', run: ({ params }) => [{ mean: 10 + params.blocks / 100, error: 0.3 }]`;
  const study = SmallStudy.of({ old: estimate }, "blocks: param.integer('Blocks of 1,000 trials.')", 'blocks: 2');
  for (const file of ['stages/t/t.config.ts', 'stages/t/old.stage.ts', 'configs/t.yaml']) {
    const text = study.read(file).replace('Blocks of 1,000', 'Resource blocks in all');
    study.write(file.replace(/\bt\b/g, 'u'), text.replace(/\bt\b/g, 'u'));
  }
  for (const { file, text } of codeBlocksOf('docs/tutorial.md'))
    if (file && !file.includes('chapter')) study.write(file, text);
  study.edit('configs/finite.yaml', /stations: .*\n([^]*)trials: \d+/, 'stations: [2, 5]\n$1trials: 2000');
  await study.update('u', 'finite');
  initRepository(study);

  study.edit('configs/finite.yaml', '2000', '3000');
  for (const topic of ['t', 'u']) study.edit(`configs/${topic}.yaml`, 'blocks: 2', 'blocks: 3');
  await study.update('u', 'finite');
  expect((await study.diff()).readings).toEqual({ 'finite/coverage': 'noise', 't/old': 'noise', 'u/old': 'changed' });
});
