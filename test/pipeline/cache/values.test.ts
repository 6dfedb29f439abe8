// Values and data files in keys.
import { describe, expect, it } from 'vitest';
import { expectRefusal } from '../../support/cli.js';
import { CONFIG, config, giving, OwnStudy, READ, stage } from '../../support/own-study.js';

const sharded = (name, tasks, value, head = '', fields = '') =>
  stage(
    name,
    `${fields} shards: { list: ({ params, files }) => ${tasks}, compute: ([t]) => [${value}] },
    run: ({ shards }) => shards.map(({ result }) => ({ v: result })),`,
    head,
  );

describe('tasks', () => {
  it('that differ only in what JSON cannot hold have shards of their own, or are refused by field', async () => {
    const kinds = {
      date: ["['2024-01-10', '2024-04-10', '2024-07-10'].map((d) => new Date(d))", 't.x.getUTCMonth() + 1', '1 4 7'],
      map: ['[new Map([[1, 2]]), new Map([[1, 3]])]', 't.x.get(1)', '2 3'],
      set: ['[new Set([2, 3]), new Set([3, 2])]', '[...t.x][0]', '2 3'],
      nan: ['[NaN, null, undefined]', 'String(t.x).length', '3 4 9'],
      zero: ['[0, -0]', '1 / t.x', 'inf -inf'],
      absent: ['[{}, { a: undefined }]', 'Object.keys(t.x).length', '0 1'],
      order: ['[{ a: 2, b: 3 }, { b: 3, a: 2 }]', 'Object.values(t.x)[0]', '2 3'],
      big: ['[2n, 3n, 3]', '(typeof t.x)[0] === "b" ? Number(t.x) : 9', '2 3 9'],
      pattern: ['[/a/, /b/, /B/i, /B/]', "'cab'.search(t.x)", '1 2 2 -1'],
      buffer: ['[2, 3].map((n) => Uint8Array.of(n).buffer)', 'new Uint8Array(t.x)[0]', '2 3'],
      record: ['[2, 3].map((n) => new (class { n = n })())', 't.x.n', '2 3'],
    };
    const refused = {
      function: ['[[() => 2]]', '`task.x[0]` is a function'],
      getter: ['[new (class Site { get n() { return 2; } })()]', '`task.x` is an instance of Site'],
      private: ['[new (class Mast { #n = 2; })()]', '`task.x` is an instance of Mast'],
      url: ["[new URL('file:///a')]", '`task.x` is an instance of URL'],
    };
    const study = new OwnStudy(
      ...Object.entries(kinds).map(([name, [list, value]]) => sharded(name, `${list}.map((x) => ({ x }))`, value)),
      ...Object.entries(refused).map(([name, [list]]) => sharded(name, `${list}.map((x) => ({ x }))`, '1')),
    );
    const { values, stages } = await study.update();
    expect(values).toEqual(Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, kind[2]])));
    for (const [name, [, message]] of Object.entries(refused)) expect(stages[`t/${name}`].reason).toContain(message);
  });

  it('follow a data file that they hold or name, and no other', async () => {
    const fields = "config, params: ['f', 'g'],";
    const study = new OwnStudy(
      config("f: param.file('F.'), g: param.file('G.')", 'f: a.txt\ng: b.txt'),
      { 'a.txt': '3', 'b.txt': '7' },
      sharded('named', '[1, 2].map((k) => ({ k, f: params.f }))', 't.k * read(t.f)', CONFIG + READ, fields),
      sharded('held', '[files.f, files.g]', 'Number(Buffer.from(t.bytes))', CONFIG, fields),
      sharded('unnamed', '[1]', "read('a.txt')", CONFIG + READ, fields),
    );
    expect((await study.update()).values).toEqual({ named: '3 6', held: '3 7', unnamed: '3' });
    study.write('a.txt', '5');
    const { values, stderr, warnings } = await study.update();
    expect(values).toMatchObject({ named: '5 10', held: '5 7' });
    expect(stderr).toMatch(/t\/held: .*1 of 2 shards computed/);
    expect(warnings).toEqual([expect.stringMatching(/t\/unnamed: it reads `a.txt`.*`files`/)]);
  });
});

it('file keys in groups and lists reach the stage and enter its key, as do -0 and the order of a group', async () => {
  const of = (name, key, value) =>
    giving(
      name,
      value,
      `${CONFIG + READ} const n = (f) => Number(Buffer.from(f.bytes));`,
      `config, params: ['${key}'],`,
    );
  const study = new OwnStudy(
    config(
      `site: param.group('S.', { trace: param.file('T.'), h: param.number('H.') }),
      sites: param.list(param.group('S.', { runs: param.list(param.file('R.'), 5) }), 5),
      set: param.group('S.', { all: param.files('A.', { extensions: ['.txt'] }) }),
      x: param.number('X.'), pair: param.group('P.', { a: param.number('A.'), b: param.number('B.') })`,
      `site: { trace: d/a.txt, h: 2 }
sites: [{ runs: [b.txt] }, { runs: [null, d/a.txt] }]
set: { all: d }
x: 0.0
pair: { a: 2, b: 3 }`,
    ),
    { 'd/a.txt': '3', 'b.txt': '7' },
    of('group', 'site', 'n(files.site.trace) * params.site.h'),
    of('opened', 'site', 'read(params.site.trace)'),
    of('list', 'sites', 'n(files.sites[0].runs[0]) * n(files.sites[1].runs[1])'),
    of('set', 'set', 'files.set.all.parts.reduce((sum, part) => sum + n(part), 0)'),
    of('zero', 'x', '1 / params.x'),
    of('order', 'pair', 'Object.values(params.pair)[0]'),
  );
  expect((await study.update()).values).toEqual({
    group: '6',
    opened: '3',
    list: '21',
    set: '3',
    zero: 'inf',
    order: '2',
  });
  study.add({ 'd/a.txt': '5', 'd/c.txt': '8' });
  const { values, stages, warnings } = await study.update();
  expect(values).toMatchObject({ group: '10', opened: '5', list: '35', set: '13' });
  expect([stages['t/group'].reason, warnings]).toEqual(['file `site.trace` changed', []]);
  study.edit('configs/t.yaml', /0\.0.*/s, '-0.0\npair: { b: 3, a: 2 }');
  expect((await study.update()).values).toMatchObject({ zero: '-inf', order: '3' });
});

it("a stage's published table is refused as another's file", async () => {
  const study = new OwnStudy(
    config("f: param.file('F.')", 'f: artifacts/results/t/first.csv'),
    { 'artifacts/results/t/first.csv': 'v\n1\n' },
    giving('first', '2'),
    giving('second', 'files.f.bytes.length', CONFIG, "config, params: ['f'],"),
  );
  expectRefusal(await study.cli('run'), '`t/first` publishes', '`inputs`');
  study.link('data', 'artifacts/results');
  study.add(giving('second', '1', '', "files: ['data/t'],"));
  expectRefusal(await study.cli('run'), '`t/first` publishes', '`inputs`');
});

it('published keys stay distinct, and are verified', async () => {
  const keyed = (name, list) =>
    stage(
      name,
      `columns: { f: column.number('Hz'), v: column.number() }, key: ['f'], run: () => ${list}.map((f) => ({ f, v: 1 / 3 })),`,
    );
  const study = new OwnStudy(
    keyed('close', '[2400000100, 2400000200, 0.1 + 0.2]'),
    keyed('closest', '[0.3, 0.1 + 0.2]'),
    keyed('apart', '[1 / 3, 2 / 3]'),
  );
  expect((await study.update()).values).toEqual({
    close: '2400000100,0.333333 2400000200,0.333333 0.3,0.333333',
    closest: '0.3,0.333333 0.30000000000000004,0.333333',
    apart: '0.333333,0.333333 0.666667,0.333333',
  });
  expect((await study.cli('verify', 't')).exitCode).toBe(0);
  study.edit('artifacts/results/t/close.csv', '2400000200', '2400000300');
  expect((await study.cli('verify', 't')).exitCode).toBe(1);
});
