import { chmodSync, existsSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { copyOf, hearing, ROOT, warmToy } from '../../support/cli.js';

let clean;
beforeAll(() => (clean = warmToy()));

const coldToy = () => copyOf(clean, 'artifacts');
const published = (toy) => ({ ...toy.contents('artifacts/results'), ...toy.contents('artifacts/report') });

function runWithFault(toy, fault, ...args) {
  const NODE_OPTIONS = `--import ${pathToFileURL(`${ROOT}/test/support/faulty-disk.js`)}`;
  return toy.start(['run', '--jobs', '1', ...args], { env: { NODE_OPTIONS, DISK_FAULT: fault } });
}

/** Starts a run on one thread, and resolves once its last shard is held at the barrier. */
async function holdAtBarrier(toy, ...targets) {
  const running = toy.start(['run', ...targets, '--jobs', '1'], { env: { TOY_BARRIER: toy.path('go') } });
  await hearing(running, 'at the barrier');
  return { running };
}

async function expectResumption(toy) {
  const resumed = await toy.run('--jobs', '1');
  expect(resumed.exitCode, resumed.stderr).toBe(0);
  expect(resumed.stderr).not.toContain('damaged and');
  expect(published(toy)).toEqual(published(clean));
  return resumed;
}

describe('a run resumes to the bytes of a clean one', () => {
  it.each([
    ['SIGKILL', ''],
    ['SIGINT', 'Interrupted. Finished work is cached; run again to resume.'],
  ])('after %s in a sweep, with its finished shards', async (signal, message) => {
    const toy = coldToy();
    const { running } = await holdAtBarrier(toy, 'toy/sweep');
    running.child.kill(signal);
    expect(await running).toMatchObject({ signal, stderr: expect.stringContaining(message) });
    expect((await expectResumption(toy)).stderr).toContain('1 of 4 shards computed');
  });

  it.each([4, 11, 17])('after SIGKILL halfway through a write, %i writes in', async (writes) => {
    const toy = coldToy();
    expect((await runWithFault(toy, `SIGKILL ${writes}`)).signal).toBe('SIGKILL');
    await expectResumption(toy);
  });

  it('after a full disk, which it names, keeping what it had stored', async () => {
    const toy = coldToy();
    const { exitCode, stderr } = await runWithFault(toy, 'ENOSPC 8');
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/^failed {2}toy\/\w+: .*artifacts.*: the disk is full; free some space and run again$/m);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(toy.files('artifacts/cache/v1/tmp')).toEqual([]);
    expect((await expectResumption(toy)).stages['toy/weight'].status).toBe('cached');
  });
});

describe('a folder that cannot be written', () => {
  it('is refused once, before any work', async () => {
    const { exitCode, stderr } = await runWithFault(coldToy(), 'EROFS');
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/^error: .*artifacts.*: the file system is read-only; use -C [^\n]*\n$/);
  });

  it('still serves what is cached', async () => {
    const toy = copyOf(clean, 'artifacts/cache/v1/latest', 'artifacts/cache/v1/configs');
    const { exitCode, stderr } = await runWithFault(toy, 'EROFS');
    expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/^0 ran, 4 cached/)]);
  });

  // Root may write anywhere.
  it.skipIf(!process.getuid?.())('by its mode is refused in the same way', async () => {
    const toy = coldToy();
    chmodSync(toy.dir, 0o555);
    const { exitCode, stderr } = await toy.cli('run');
    chmodSync(toy.dir, 0o755);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^error: .*permission denied[^\n]*\n$/)]);
  });
});

describe('beside a run', () => {
  it('a second cold run succeeds', async () => {
    const toy = copyOf(clean, 'artifacts', '.build');
    const runs = await Promise.all([toy.run('--jobs', '1'), toy.run('--jobs', '1')]);
    expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect((await expectResumption(toy)).ran).toEqual([]);
  });

  it('status and another run go ahead, and an edit to the source counts only for them', async () => {
    const toy = coldToy();
    const { running } = await holdAtBarrier(toy, 'toy/sweep');
    toy.edit('stages/toy/sweep.stage.ts', '+ 0]', '+ 10]');
    expect((await toy.cli('status')).exitCode).toBe(0);
    expect((await toy.run('toy/total', '--jobs', '1')).exitCode).toBe(0);
    toy.write('go', '');
    expect(await running).toMatchObject({ exitCode: 0, stdout: '' });
    expect((await toy.run('toy/sweep', '--jobs', '1')).stages['toy/sweep'].reason).toBe('code changed');
    expect((await toy.show('toy/sweep')).map(({ draw }) => draw > 10)).toEqual([true, true, true, true]);
  });

  it('an edit to a config or an input file is left for the next run, which sees it', async () => {
    const toy = coldToy();
    toy.write('notes.txt', 'one');
    toy.edit('configs/toy.yaml', 'notes: null', 'notes: notes.txt');
    const { running } = await holdAtBarrier(toy);
    toy.write('notes.txt', 'two');
    toy.edit('configs/toy.yaml', 'scale: 1', 'scale: 3');
    toy.write('go', '');
    await running;
    expect(toy.read('artifacts/report/index.html')).toBe(`${1 / 3} one`);
    await toy.run('--jobs', '1');
    expect(toy.read('artifacts/report/index.html')).toBe('1 two');
  });

  it('gc leaves its finished shards, and it survives losing the whole cache', async () => {
    const toy = coldToy();
    const { running } = await holdAtBarrier(toy);
    expect(await toy.cli('gc')).toMatchObject({ exitCode: 0, stdout: '' });
    expect(toy.files('artifacts/cache/v1/shards')).toHaveLength(3);
    rmSync(toy.path('artifacts/cache'), { recursive: true, maxRetries: 5 });
    toy.write('go', '');
    expect((await running).exitCode).toBe(0);
    expect(published(toy)).toEqual(published(clean));
  });
});

it('--cache lets one study use the work of another, and keeps no store of its own', async () => {
  const other = coldToy();
  const { ran } = await other.run('--cache', clean.path('artifacts/cache'));
  expect(ran).toEqual([]);
  expect(published(other)).toEqual(published(clean));
  expect(existsSync(other.path('artifacts/cache'))).toBe(false);
});
