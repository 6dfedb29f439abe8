import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { section } from '../../report/index.js';
import { Html } from '../../report/kit/html.js';
import { parseCsv, ROOT, Workspace } from '../support/cli.js';

let study;
beforeAll(() => {
  study = new Workspace();
  cpSync(join(ROOT, 'test/fixtures/typed-columns'), study.dir, { recursive: true });
});

it("a study's section has its drawings as JSON text, as in the first release", () => {
  expect(section('a', 'A', new Html('', [{ id: 'figure-A.1' }])).drawings).toBe('[{"id":"figure-A.1"}]');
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
