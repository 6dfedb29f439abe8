import { existsSync, lstatSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { warmToy } from '../../support/cli.js';
import { commit, git, initRepository } from '../../support/git.js';
import { FILES, RESULTS, SmallStudy } from '../../support/small-study.js';

const OLD_ATTRIBUTES = 'artifacts/results/** text eol=lf\n';
const giving = (files, fields = FILES) =>
  `${fields}, run: () => Object.entries(${JSON.stringify(files)}).map(([path, content]) => ({ path, content }))`;
const TABLE = `columns: { v: column.number() }, publish: 'results'`;

async function expectRefused(study, ...fragments) {
  const { exitCode, stderr } = await study.tryRun();
  for (const fragment of fragments) expect(stderr).toContain(fragment);
  expect(exitCode).toBe(2);
  return stderr;
}

it("writes over no table, file, report file or link of the user's, even if it is committed", async () => {
  const study = SmallStudy.of({
    table: `${TABLE}, run: () => [{ v: 1 }]`,
    files: giving({ 'new.tex': 'made', 'paper/n.tex': 'made', 'link.tex': 'made' }),
    page: giving({ 'notes.html': 'made' }, FILES.replace('result-files', 'report')),
  });
  const mine = [`${RESULTS}/t/table.csv`, `${RESULTS}/paper/n.tex`, 'artifacts/report/notes.html'];
  for (const path of [...mine, 'elsewhere.tex']) study.write(path, 'mine');
  symlinkSync('../../elsewhere.tex', study.path(`${RESULTS}/link.tex`));
  initRepository(study);
  await expectRefused(study, ...mine, 'link.tex', 'Move or delete');
  expect([...mine, 'elsewhere.tex'].map((path) => study.read(path))).toEqual(Array(4).fill('mine'));
  expect(lstatSync(study.path(`${RESULTS}/link.tex`)).isSymbolicLink()).toBe(true);
  expect(existsSync(study.path(`${RESULTS}/new.tex`))).toBe(false);

  for (const path of [...mine, `${RESULTS}/link.tex`]) rmSync(study.path(path));
  await study.update();
  rmSync(study.path('artifacts/cache'), { recursive: true });
  study.edit('stages/t/page.stage.ts', 'made', 'remade');
  study.write(mine[1], 'edited');
  const [, copy] = /kept as (\S+)/.exec(await study.update());
  expect([copy, ...mine.slice(1)].map((path) => study.read(path))).toEqual(['edited', 'made', 'remade']);
  expect(git(study, 'status', '--porcelain')).not.toContain('.written');
});

it('refuses two paths that differ only in case', async () => {
  await expectRefused(SmallStudy.of({ files: giving({ 'a.tex': '1', 'A.tex': '2' }) }), 'same file on macOS');
});

describe('a fresh clone', () => {
  it('updates committed files and removes stale ones, but not an edited one or a later one at that path', async () => {
    const origin = SmallStudy.of({ files: giving({ 'a.tex': '1', 'b.tex': '1', 'c.tex': '1' }) });
    await origin.update();
    const study = initRepository(origin).clone();
    study.stage('files', giving({ 'a.tex': '2', 'c.tex': '1' }));
    expect(await study.update()).not.toContain('warning');
    expect((await study.diff()).files).toMatchObject([{ path: 'a.tex' }, { path: 'b.tex', status: 'removed' }]);

    study.write(`${RESULTS}/b.tex`, 'mine');
    study.write(`${RESULTS}/c.tex`, 'edited');
    study.stage('files', giving({ 'a.tex': '2', 'b.tex': '3' }));
    await expectRefused(study, 'b.tex');
    study.stage('files', giving({ 'a.tex': '2' }));
    await study.update();
    await study.cli('gc');
    expect(['b', 'c'].map((name) => study.read(`${RESULTS}/${name}.tex`))).toEqual(['mine', 'edited']);
  });

  it('updates the files of release 0.1.0, which listed none, but not an uncommitted one beside them', async () => {
    const study = SmallStudy.of({ old: giving({ 'a.tex': '2' }), fresh: giving({ 'b.tex': '2' }) });
    study.write('.gitattributes', OLD_ATTRIBUTES);
    study.write(`${RESULTS}/a.tex`, '1');
    initRepository(study).write(`${RESULTS}/b.tex`, 'mine');
    await expectRefused(study, 'b.tex');
    expect(['a', 'b'].map((name) => study.read(`${RESULTS}/${name}.tex`))).toEqual(['2', 'mine']);
  });
});

it('a whole run and gc leave copies of a figure, and remove the figure itself with no cache to go by', async () => {
  const toy = warmToy();
  const figure = (id) => `{"version":1,"id":"figure-${id}","spec":{}}`;
  const copies = ['submitted/figure-F.1.json', 'figures/figure-F.1-sent.json', 'figures/figure-F.2.json'];
  for (const path of copies) toy.write(`${RESULTS}/${path}`, figure(path.includes('F.2') ? 'F.2' : 'F.1'));
  const kept = toy.files(RESULTS);
  await toy.run();
  await toy.cli('gc');
  expect(toy.files(RESULTS)).toEqual(kept);

  // As release 0.1.0 left it.
  rmSync(toy.path(`${RESULTS}/${copies[2]}`));
  toy.edit(`${RESULTS}/toy/total.json`, /.*"tables".*\n/, '');
  toy.write(`${RESULTS}/figures/figure-F.1.json`, figure('F.1'));
  await toy.run();
  expect(toy.files(RESULTS)).toEqual(kept.filter((path) => !path.includes('F.2')));
  expect((await toy.cli('verify', '--jobs', '1')).exitCode).toBe(0);
});

describe('an output that is an input', () => {
  const doubling = `params: ['f'], ${TABLE}, run: ({ files }) => [{ v: 2 * decodeText(files.f.bytes).length }]`;

  it('is refused before any work, also through a link', async () => {
    const study = SmallStudy.of({ a: doubling }, `f: param.file('Data.')`, `f: ${RESULTS}/t/a.csv`);
    study.write(`${RESULTS}/t/a.csv`, 'v\n3\n');
    symlinkSync(`${RESULTS}/t`, study.path('data'));
    for (const path of [`${RESULTS}/t/a.csv`, 'data/a.csv']) {
      study.write('configs/t.yaml', `f: ${path}`);
      expect(await expectRefused(study, `${RESULTS}/t/a.csv`)).not.toMatch(/^run /m);
    }
    expect(study.contents(RESULTS)).toEqual({ [`${RESULTS}/t/a.csv`]: 'v\n3\n' });
  });

  it('is refused within a folder of inputs, if it would be read from there', async () => {
    const stages = { a: `params: ['f'], ${giving({ 'out.txt': '1' })}` };
    const study = SmallStudy.of(stages, `f: param.files('Data.', { extensions: ['.dat'] })`, 'f: .');
    study.write('in.dat', '1');
    await study.update();
    study.edit('stages/t/a.stage.ts', 'out.txt', 'out.dat');
    await expectRefused(study, 'out.dat, which the study also reads');
    expect(existsSync(study.path(`${RESULTS}/out.dat`))).toBe(false);
  });
});

describe('a binary result', () => {
  // A PNG's signature, which holds CR LF and no zero.
  const PNG = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
  const path = `${RESULTS}/fig.png`;
  const picture = () =>
    SmallStudy.of({ fig: `${FILES}, run: () => [{ path: 'fig.png', content: new Uint8Array([${PNG}]) }]` });

  it('survives a clone that converts line ends, and is compared byte by byte', async () => {
    const origin = picture();
    await origin.update();
    const study = initRepository(origin).clone('--config', 'core.autocrlf=true');
    expect([...readFileSync(study.path(path))]).toEqual(PNG);
    expect(await study.cli('verify', 't')).toMatchObject({ exitCode: 0, stderr: expect.not.stringContaining('warn') });
    study.write(path, Buffer.from(PNG.filter((byte) => byte !== 0x0d)));
    expect((await study.cli('verify', 't')).stdout).toMatch(/fig.png, as bytes: committed 7 bytes.*recomputed 8 bytes/);
    expect((await study.diff()).readings).toEqual({ 'fig.png': 'changed' });
  });

  it('is mended by the advice that a study with the old .gitattributes gets', async () => {
    const study = picture();
    study.write('.gitattributes', OLD_ATTRIBUTES);
    const [, line, command] = /line `(.*?)`, then run `git (.*?)`/.exec(await initRepository(study).update());
    commit(study);
    study.write('.gitattributes', `${OLD_ATTRIBUTES}${line}\n`);
    git(study, ...command.split(' '));
    commit(study);
    expect([...readFileSync(study.clone().path(path))]).toEqual(PNG);
    expect(await study.update('--force')).not.toContain('warning');
  });
});
