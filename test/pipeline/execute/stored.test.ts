import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Workspace } from '../../support/cli.js';

const STAGE = `
import { column, defineStage, storedResult } from 'spectrumlab';

export default defineStage({
  name: 'big/file',
  description: 'a file from stored shards',
  columns: { path: column.text(), content: column.storedFile() },
  publish: 'report',
  shards: { list: () => ['one', 'two', 'three'], compute: ([word]) => [storedResult(Buffer.from(word))] },
  run({ shards, store }) {
    const content = store.write((draft) => {
      for (const { result } of shards) draft.append(store.read(result));
      draft.overwrite(3, Buffer.from('T'));
    });
    return [{ path: 'words.txt', content }];
  },
});`;

it('stored bytes are published, outlive gc, and are made again if damaged', async () => {
  const study = new Workspace();
  study.write('stages/big/file.stage.ts', STAGE);
  const run = () => study.run('big', '--jobs', '1');
  expect((await run()).stderr).not.toContain('warning');
  expect(study.read('artifacts/report/words.txt')).toBe('oneTwothree');

  expect((await study.cli('gc')).exitCode).toBe(0);
  const hash = createHash('sha256').update('two').digest('hex');
  const object = study.files('.').find((file) => file.endsWith(hash));
  writeFileSync(study.path(object), 'owt');
  expect((await run()).stderr).toContain('1 of 3 shards computed');
  expect([study.read(object), study.read('artifacts/report/words.txt')]).toEqual(['two', 'oneTwothree']);
});
