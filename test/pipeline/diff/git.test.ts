// `diff` in the repositories and surroundings that users have.
import { appendFileSync, mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { which } from 'zx';
import { expectRefusal, scratchDir, Workspace } from '../../support/cli.js';
import { commit, git, initRepository } from '../../support/git.js';
import { RESULTS, SmallStudy } from '../../support/small-study.js';
import { exact } from './snapshots.js';

function publish(workspace, value, folder = RESULTS) {
  for (const [path, text] of Object.entries(exact([value]))) workspace.write(`${folder}/${path}`, text);
  return workspace;
}

/** Two commits, with 1 and then 200. */
function history(folder = RESULTS) {
  const repository = initRepository(publish(new SmallStudy(), 1, folder));
  commit(publish(repository, 200, folder));
  return repository;
}

async function expectMove(workspace, args = [], env = {}) {
  const { stdout, stderr, exitCode } = await workspace.start([...args, 'diff', 'HEAD^', 'HEAD', '--exit-code'], {
    env,
  });
  expect(stdout, stderr).toContain('1 → 200');
  expect(exitCode).toBe(1);
}

it('refuses tables that git ignores, of which `run` warns, and works once the advice is followed', async () => {
  const study = SmallStudy.of({ a: `columns: { v: column.number() }, publish: 'results', run: () => [{ v: 1 }]` });
  appendFileSync(initRepository(study).path('.gitignore'), '*.csv\n');
  const [, line] = /warning: git ignores \S+t\/a.csv.*line `(.*?)`/.exec(await study.update());
  commit(study);
  commit(study);
  expectRefusal(await study.cli('diff', 'HEAD^', 'HEAD', '--exit-code'), 'git ignores', 't/a.csv');
  const clone = study.clone();
  clone.write('.gitignore', '');
  expectRefusal(await clone.cli('diff', 'HEAD^', 'HEAD'), 't/a.csv is missing');
  appendFileSync(study.path('.gitignore'), `${line}\n`);
  commit(study);
  expect((await study.diff()).reading).toBe('none');
  expect((await study.diff('HEAD~3')).tables).toMatchObject([{ stage: 't/a', status: 'added' }]);
});

it('reads a study in a subfolder from a hook of a linked worktree, and refuses two empty sides', async () => {
  const repository = history(`paper/${RESULTS}`);
  const linked = new Workspace();
  git(repository, 'worktree', 'add', '--detach', linked.dir);
  const GIT_DIR = git(linked, 'rev-parse', '--absolute-git-dir');
  await expectMove(linked, ['-C', 'paper'], { GIT_DIR, GIT_INDEX_FILE: `${GIT_DIR}/index`, GIT_PREFIX: '' });
  await expectMove(repository, ['-C', 'paper'], { GIT_DIR: '.git', GIT_WORK_TREE: '.', GIT_ICASE_PATHSPECS: '1' });
  expectRefusal(await linked.cli('diff', 'HEAD^', 'HEAD', '--exit-code'), 'Neither side', '-C');
});

it('finds a repository that only the environment names', async () => {
  const repository = history(`paper/${RESULTS}`);
  const GIT_DIR = `${scratchDir()}/store`;
  renameSync(repository.path('.git'), GIT_DIR);
  await expectMove(repository, ['-C', 'paper'], { GIT_DIR, GIT_WORK_TREE: '.' });
});

it.each([
  ['artifacts', 'results'],
  [RESULTS, '.'],
])('follows a submodule at %s', async (path, folder) => {
  const outer = initRepository(new Workspace());
  const inner = new Workspace(outer.path(path));
  commit(publish(initRepository(publish(inner, 1, folder)), 1, folder));
  commit(outer);
  commit(publish(inner, 200, folder));
  commit(outer);
  await expectMove(outer);
});

it('follows a link to the results', async () => {
  const repository = history('paper/results');
  mkdirSync(repository.path('artifacts'));
  symlinkSync('../paper/results', repository.path(RESULTS));
  await expectMove(repository);
});

it('needs git on PATH, and no shell', async () => {
  const repository = history();
  const PATH = scratchDir();
  expectRefusal(await repository.start(['diff'], { env: { PATH }, shell: which.sync('bash') }), 'needs git');
  symlinkSync(which.sync('git'), `${PATH}/git`);
  await expectMove(repository, [], { PATH });
});

it('advises a shallow clone to fetch the rest, which then works', async () => {
  const repository = history();
  git(repository, 'checkout', '-b', 'topic', 'HEAD^');
  commit(publish(repository, 7));
  const shallow = repository.clone('--depth', '1', '--no-single-branch');
  expectRefusal(await shallow.cli('diff', 'origin/main...HEAD'), 'git fetch --unshallow');
  git(shallow, 'fetch', '--unshallow');
  expect((await shallow.diff('origin/main...HEAD')).tables[0].moves).toMatchObject([{ before: 1, after: 7 }]);
});
