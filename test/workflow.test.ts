// Runs the commands of the GitHub workflow, as they stand in its file.
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { $ } from 'zx';
import { ROOT, toyCheckout, Workspace } from './support/cli.js';
import { commit, git, initRepository } from './support/git.js';

const project = new Workspace(ROOT);
const source = project.read('.github/workflows/spectrumlab.yml');
const workflow = parse(source);
const steps = Object.values(workflow.jobs).flatMap((job) => job.steps);

function runStep(id, { dir }, env, { jobs } = workflow) {
  const job = Object.values(jobs).find((job) => job.steps.some((step) => step.id === id));
  const { run } = job.steps.find((step) => step.id === id);
  return $({
    cwd: join(dir, job.defaults?.run['working-directory'] ?? ''),
    nothrow: true,
    quiet: true,
    env: { PATH: process.env.PATH, ...workflow.env, ...env },
  })`bash -eo pipefail -c ${run}`;
}

it('gives no write access to the job that runs the code, and pins every action', () => {
  expect(Object.keys(workflow.on)).toEqual(['pull_request', 'push']);
  expect(workflow.permissions).toEqual({});
  const { results, comment } = workflow.jobs;
  expect([results.permissions, comment.permissions]).toEqual([{ contents: 'read' }, { 'pull-requests': 'write' }]);
  expect(results.steps[0].with['persist-credentials']).toBe(false);
  expect(comment.if).toContain('head.repo.full_name == github.repository');
  expect(JSON.stringify(comment)).not.toMatch(/checkout|SPECTRUMLAB/);
  expect(source).not.toContain('secrets.');
  for (const { uses, run } of steps) {
    if (uses) expect(uses).toMatch(/^actions\/[\w-]+@[0-9a-f]{40}$/);
    else expect(run).not.toContain('${{');
  }
});

it('is the workflow that init gives a study, but for the path of the command', () => {
  expect(project.read('templates/study/workflow.yml')).toBe(
    source.replace('bin/spectrumlab.js', 'node_modules/.bin/spectrumlab'),
  );
});

it('diffs, verifies and builds a pull request from its shallow merge commit', async () => {
  const origin = toyCheckout();
  for (const folder of ['diff', 'kit', 'charts'])
    cpSync(join(ROOT, 'report', folder), origin.path(`report/${folder}`), { recursive: true });
  await origin.run('--jobs', '1');
  initRepository(origin);
  git(origin, 'checkout', '-b', 'proposal');
  origin.edit('configs/toy.yaml', 'scale: 1', 'scale: 2');
  await origin.run('--jobs', '1');
  commit(origin);
  git(origin, 'checkout', 'main');
  git(origin, 'merge', '--no-ff', '--no-edit', 'proposal');

  const [checkout, temp] = [new Workspace(), new Workspace()];
  git(checkout, 'clone', '--depth', `${steps[0].with['fetch-depth']}`, pathToFileURL(origin.dir).href, '.');
  // In place of the step that installs from the network.
  symlinkSync(join(ROOT, 'node_modules'), checkout.path('node_modules'), 'junction');
  cpSync(origin.path('.build'), checkout.path('.build'), { recursive: true });
  const env = { RUNNER_TEMP: temp.dir, GITHUB_STEP_SUMMARY: temp.path('summary.md') };
  for (const id of ['diff', 'verify', 'report']) {
    const { exitCode, stderr } = await runStep(id, checkout, env);
    expect(exitCode, stderr).toBe(0);
  }
  expect(temp.read('summary.md')).toContain('`toy.scale`: 1 → **2**');
  expect(temp.read('diff/diff.html')).toContain('<code>toy.scale</code>');
  expect(existsSync(checkout.path('artifacts/report/index.html'))).toBe(true);

  checkout.edit('artifacts/results/toy/total.csv', '0.666667', '0.7');
  expect((await runStep('verify', checkout, env)).exitCode).toBe(1);
});

it('runs for a study in a subfolder, apart from that of another study', async () => {
  const toy = toyCheckout();
  for (const folder of ['report/diff', 'report/kit', 'report/charts', 'templates'])
    cpSync(join(ROOT, folder), toy.path(folder), { recursive: true });
  const origin = initRepository(new Workspace(undefined, toy.bin));
  const FOLDER = "papers/one's #2";
  for (const folder of [FOLDER, 'papers/two'])
    expect((await origin.cli('init', folder)).stderr).toContain('at the root of the repository');
  expect(existsSync(origin.path(`${FOLDER}/.github`))).toBe(false);
  const [own, other] = origin.files('.github/workflows').map((path) => parse(origin.read(path)));
  const namesOf = (flow) => JSON.stringify(flow).match(/(?<="(name|group|key)":"|<!-- )spectrumlab[^ "$]*/g);
  expect(namesOf(other)).toEqual(['', '-', '-', ''].map((end) => `spectrumlab-papers.two${end}`));
  expect(namesOf(own).filter((name) => namesOf(other).includes(name))).toEqual([]);

  // The example needs the thesis's stages, which the toy lacks.
  for (const path of ['stages', 'configs/example.yaml']) rmSync(origin.path(`${FOLDER}/${path}`), { recursive: true });
  origin.write(`${FOLDER}/package-lock.json`, '{}');
  for (const scale of [1, 2]) {
    origin.write(`${FOLDER}/configs/toy.yaml`, `scale: ${scale}\n`);
    await origin.run('-C', FOLDER, '--jobs', '1');
    commit(origin);
  }
  const [checkout, temp] = [new Workspace(), new Workspace()];
  git(checkout, 'clone', '--depth', '2', pathToFileURL(origin.dir).href, '.');
  // In place of the step that installs from the network.
  mkdirSync(checkout.path(`${FOLDER}/node_modules/.bin`), { recursive: true });
  symlinkSync(toy.bin, checkout.path(`${FOLDER}/${own.env.SPECTRUMLAB}`));
  const env = { ...own.env, RUNNER_TEMP: temp.dir, GITHUB_STEP_SUMMARY: temp.path('summary.md') };
  for (const id of ['diff', 'verify', 'report']) {
    const { exitCode, stderr } = await runStep(id, checkout, env, own);
    expect(exitCode, stderr).toBe(0);
  }
  expect(temp.read('summary.md')).toContain('`toy.scale`: 1 → **2**');
  // Actions read their paths from the root, whatever the working directory.
  const paths = own.jobs.results.steps.flatMap((step) => step.with?.path ?? step.with?.['cache-dependency-path'] ?? []);
  expect(paths.filter((path) => !existsSync(checkout.path(path)))).toEqual(['${{ runner.temp }}/diff']);
  expect(paths).toHaveLength(4);
  expect(own.jobs.comment.defaults).toBeUndefined();
});

it('posts one comment, then updates it, wherever it lies in the thread', async () => {
  const comments = Array.from({ length: 120 }, (_, id) => ({
    id,
    user: { login: 'reviewer' },
    body: '<!-- spectrumlab diff --> quoted',
  }));
  const github = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const route = `${request.method} ${pathname}`;
    const page = Number(searchParams.get('page'));
    let answer;
    if (request.headers.authorization !== 'Bearer token') response.statusCode = 401;
    else if (route === 'GET /repos/lab/study/issues/5/comments') answer = comments.slice(100 * (page - 1), 100 * page);
    else if (route === 'POST /repos/lab/study/issues/5/comments')
      comments.push({ id: 120, user: { login: 'github-actions[bot]' }, ...(await json(request)) });
    else if (route === 'PATCH /repos/lab/study/issues/comments/120') Object.assign(comments[120], await json(request));
    else response.statusCode = 404;
    response.end(JSON.stringify(answer ?? {}));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void github.close());
  await once(github, 'listening');

  const temp = new Workspace();
  const post = (diff, more) => {
    temp.write('diff/diff.md', diff);
    const thread = {
      GITHUB_API_URL: `http://127.0.0.1:${github.address().port}`,
      GITHUB_REPOSITORY: 'lab/study',
      PULL_REQUEST: '5',
    };
    const run = { GITHUB_SERVER_URL: 'https://github.example', GITHUB_RUN_ID: '1234567890123', RUNNER_TEMP: temp.dir };
    return runStep('comment', temp, { ...thread, ...run, GITHUB_TOKEN: 'token', VERIFY: 'success', ...more });
  };
  await post('first `$(date)` "quoted"');
  expect(comments[120].body).toContain('first `$(date)` "quoted"');
  expect(comments[120].body).not.toContain('failed');
  await post('x'.repeat(64_000), { VERIFY: 'failure' });
  expect(comments).toHaveLength(121);
  expect(comments[120].body).toMatch(/`verify` failed.*xxx/s);
  expect(comments[120].body.length).toBeLessThanOrEqual(65_536);
  expect(await post('third', { GITHUB_TOKEN: 'expired' })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('401'),
  });
});
