// A run ends, and what it started ends with it.
import { existsSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectRefusal, hearing, parseCsv, Workspace } from '../../support/cli.js';
import { eventually, isRunning, pidOf, stageWith, startKillable, studyWithLingerer } from '../../support/programs.js';

const NEVER = 'new Promise(() => {})';
const valueOf = (study, name) => parseCsv(study.read(`artifacts/results/${name}.csv`))[0].v;

describe('a promise that nothing can settle', () => {
  it('fails its stage, even on a thread where another stage left a timer and a server', async () => {
    const study = new Workspace();
    const stages = {
      a: `run() { setInterval(() => {}, 50); createServer().listen(0, '127.0.0.1'); return [{ v: 'open' }]; }`,
      run: `run: () => ${NEVER}`,
      shard: `shards: { list: () => [1, 2], compute: () => ${NEVER} }, run: () => []`,
      list: `shards: { list: () => ${NEVER}, compute: () => [] }, run: () => []`,
      check: `run: () => [], check: () => ${NEVER}`,
      slow: `run: () => new Promise((resolve) => setTimeout(resolve, 200, [{ v: 'late' }]))`,
    };
    for (const [name, fields] of Object.entries(stages))
      study.write(
        `stages/t/${name}.stage.ts`,
        stageWith(`t/${name}`, fields, `import { createServer } from 'node:net';`),
      );
    study.write('stages/t/top.stage.ts', stageWith('t/top', 'run: () => []', 'setInterval(() => {}, 50);'));

    const { exitCode, ran, stages: outcomes } = await study.run('t', '--jobs', '1');
    expect({ exitCode, ran }).toEqual({ exitCode: 1, ran: ['t/a', 't/slow', 't/top'] });
    for (const name of ['run', 'shard', 'list', 'check'])
      expect(outcomes[`t/${name}`].reason).toContain('it can never finish');
  });

  it('at the top level of a file is refused, with its line', async () => {
    const study = new Workspace();
    study.write('lib/ready.ts', `export const ready = 1;\nawait ${NEVER};\n`);
    study.write('stages/t/a.stage.ts', stageWith('t/a', 'run: () => []', `import '../../lib/ready.js';`));
    expectRefusal(await study.cli('run', 't'), 'lib/ready.ts:2: a top-level `await` can never finish');
  });
});

describe('a program', () => {
  const study = new Workspace();
  const CASES = {
    zx: ['(await $`cat; echo end`).stdout', 'end'],
    exec: [`await new Promise((resolve) => cp.exec('cat; echo end', (_, out) => resolve(out)))`, 'end'],
    inherited: [`cp.execSync('cat; echo end', { stdio: ['inherit', 'pipe'] })`, 'end'],
    piped: ['(await $`sleep 2; echo fed`.pipe($`cat`)).stdout', 'fed'],
    later: [
      'await (async (p) => { await $`sleep 2`; p.stdin.end("fed"); return (await p).stdout; })($`cat`.run())',
      'fed',
    ],
    arguments: [`cp.spawnSync('printf', ['%s|', 'a b', '$0'], { encoding: 'utf8' }).stdout`, 'a b|$0|'],
    variables: [`cp.execFileSync('printenv', ['a.b'], { env: { ...process.env, 'a.b': 'kept' } })`, 'kept'],
    missing: [`cp.spawnSync('no-such-program').error.code`, 'ENOENT'],
    failing: [
      `(() => { try { cp.execSync('exit 3'); } catch (e) { return [e.status, e.message]; } })()`,
      '3,Command failed: exit 3',
    ],
  };
  beforeAll(async () => {
    for (const [name, [code]] of Object.entries(CASES))
      study.write(
        `stages/t/${name}.stage.ts`,
        stageWith(`t/${name}`, `run: async () => [{ v: String(${code}).trim() }]`),
      );
    const { exitCode, stderr } = await study.run('t', '--jobs', '3');
    expect(exitCode, stderr).toBe(0);
  });

  it.each(Object.keys(CASES))('gets the input that its stage gives, and waits for no other: %s', (name) => {
    expect(valueOf(study, `t/${name}`)).toBe(CASES[name][1]);
  });
});

describe('the programs of a stage, and theirs', () => {
  const study = studyWithLingerer();
  study.write(
    'stages/wait/zx.stage.ts',
    stageWith('wait/zx', "run: () => $({ stdio: ['ignore', 'pipe', 'inherit'] })`sh linger.sh zx`"),
  );
  study.write('stages/wait/sync.stage.ts', stageWith('wait/sync', `run: () => cp.execSync('sh linger.sh sync')`));
  const takePids = async (...names) => {
    const pids = await Promise.all(names.map((name) => pidOf(study, name)));
    for (const name of names) rmSync(study.path(`${name}.pid`));
    return pids;
  };

  it.each([
    ['run', 'SIGINT'],
    ['verify', 'SIGTERM'],
    ['run', 'SIGKILL'],
  ])('end with a %s that gets %s', async (command, signal) => {
    const running = startKillable(study, command, 'wait', '--jobs', '2');
    const pids = await takePids('zx', 'sync');
    expect(pids.filter(isRunning)).toEqual(pids);
    running.child.kill(signal);
    expect((await running).signal).toBe(signal);
    expect(pids.filter(isRunning)).toEqual([]);
  });

  it('are named in a pipe while they last, and end when `watch` starts again or is killed', async () => {
    const watching = startKillable(study, 'watch', 'wait', '--jobs', '2', '--port', '0');
    const reminded = hearing(watching, 'waiting wait/zx: not finished after');
    const first = await takePids('zx', 'sync');
    await reminded;
    study.edit('stages/wait/sync.stage.ts', 'a test', 'an edit');
    const second = await takePids('zx', 'sync');
    expect([...first, ...second].filter(isRunning)).toEqual(second);
    watching.child.kill('SIGKILL');
    await eventually(() => expect(second.filter(isRunning)).toEqual([]));
  });

  it('end with a run whose stage fails, or leaves them behind as it loads or runs', async () => {
    const other = studyWithLingerer();
    const start = (name) => `cp.spawn('sh', ['linger.sh', '${name}'], { detached: true });
      cp.execSync('until [ -f ${name}.pid ]; do sleep 0.05; done');`;
    other.write('stages/t/a.stage.ts', stageWith('t/a', `run() { ${start('failed')} throw new Error('no signal'); }`));
    other.write('stages/t/b.stage.ts', stageWith('t/b', `run() { ${start('left')} return []; }`));
    other.write('stages/u/c.stage.ts', stageWith('u/c', 'run: () => []', start('loaded')));
    expect(await other.run('t', '--jobs', '1')).toMatchObject({ exitCode: 1, ran: ['t/b'] });
    const pids = await Promise.all(['failed', 'left', 'loaded'].map((name) => pidOf(other, name)));
    expect(pids.filter(isRunning)).toEqual([]);
    expect(existsSync(other.path('artifacts/results/t/b.csv'))).toBe(true);
  });
});
