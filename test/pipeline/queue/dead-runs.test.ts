import { describe, expect, it } from 'vitest';
import { hearing } from '../../support/cli.js';
import { eventually, isRunning, pidOf, stageWith, startKillable, studyWithLingerer } from '../../support/programs.js';
import { skipRedis, startRedis } from '../../support/redis.js';

const shards = (code) => `shards: { list: () => [1, 2, 3], compute([task]) { ${code}; return [task]; } },
  run: ({ shards }) => shards.map(({ result }) => ({ v: String(result) }))`;

describe.skipIf(skipRedis)('a worker', () => {
  it('drops the shard of a run that has gone, with its programs, and then serves the next run or stops', async () => {
    const { url } = await startRedis();
    const study = studyWithLingerer();
    const spin = `cp.spawn('sh', ['linger.sh', 'spin']); for (;;)`;
    study.write('stages/t/spin.stage.ts', stageWith('t/spin', shards(spin)));
    study.write('stages/t/wait.stage.ts', stageWith('t/wait', shards(`cp.execSync('sh linger.sh wait')`)));
    study.write('stages/t/quick.stage.ts', stageWith('t/quick', shards('')));
    const worker = startKillable(study, 'worker', '--queue', url, '--jobs', '1');
    await hearing(worker, 'Serving');
    const abandon = async (name, signal) => {
      const run = startKillable(study, 'run', `t/${name}`, '--queue', url, '--jobs', '1');
      const pid = await pidOf(study, name);
      run.child.kill(signal);
      return pid;
    };

    const spinning = await abandon('spin', 'SIGKILL');
    expect((await study.run('t/quick', '--queue', url, '--queue-wait', '5', '--jobs', '1')).ran).toEqual(['t/quick']);
    await eventually(() => expect(isRunning(spinning)).toBe(false));

    const waiting = await abandon('wait', 'SIGINT');
    worker.child.kill('SIGTERM');
    const { exitCode, stderr } = await worker;
    expect([exitCode, isRunning(waiting)]).toEqual([0, false]);
    expect(stderr.match(/^dropped .*/gm)).toEqual([
      'dropped t/spin: its run has gone',
      'dropped t/wait: its run has gone',
    ]);
  });
});
