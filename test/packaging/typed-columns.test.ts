import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { makeQuick, parseCsv, ROOT, Workspace } from '../support/cli.js';

let study;
beforeAll(() => {
  study = makeQuick(new Workspace());
  cpSync(join(ROOT, 'test/fixtures/typed-columns'), study.dir, { recursive: true });
});

it("a study's stage still reads released columns as JSON and base64 text", async () => {
  const rows = await study.show('old/parsed', '--jobs', '1');
  expect(rows).toHaveLength(13);
  for (const { name, found, expected } of rows) expect(found, name).toBe(expected);
});

it("a study's typed cells reach its next stage as values, and are shown and published as text", async () => {
  expect((await study.run('new', '--jobs', '1')).exitCode).toBe(0);
  expect(study.read('artifacts/report/site.txt')).toBe('30,-2,348,null');
  expect([...readFileSync(study.path('artifacts/report/site.bin'))]).toEqual([255, 0, 200]);
  const rows = [
    {
      site: '{"name":"Eremo","channels":[21,30]}',
      heights_m: 'AgH+/w==',
      path: '{"step_m":90,"heights_m":"AgH+/w=="}',
      clutter: '',
    },
  ];
  expect(parseCsv(study.read('artifacts/results/new/profile.csv'))).toEqual(rows);
  expect(await study.show('new/profile')).toEqual(rows);
});
