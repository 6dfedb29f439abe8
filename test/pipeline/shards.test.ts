import { describe, expect, it } from 'vitest';
import { toyCheckout } from '../support/cli.js';

/** Starts a run on one thread, and resolves once its last shard is held at the barrier. */
async function holdAtBarrier(toy) {
  const running = toy.start(['run', 'toy/sweep', '--jobs', '1'], { env: { TOY_BARRIER: toy.path('go') } });
  await new Promise((arrive) => running.stderr.on('data', (text) => `${text}`.includes('at the barrier') && arrive()));
  return { running };
}

describe('shards', () => {
  it('compute only a new sweep value or new trials, and keep the bytes of the rest', async () => {
    const toy = toyCheckout();
    const before = await toy.show('toy/sweep');
    expect((await toy.run('--set', 'toy.values=1,1.5,2')).stderr).toContain('2 of 6 shards computed');
    expect((await toy.run('--set', 'toy.trials=30')).stderr).toContain('2 of 6 shards computed');
    expect(await toy.show('toy/sweep', '--set', 'toy.values=[3,2,1]')).toEqual(expect.arrayContaining(before));
  });

  it('let a killed run resume to the bytes of a clean one', async () => {
    const [toy, clean] = [toyCheckout(), toyCheckout()];
    const { running } = await holdAtBarrier(toy);
    running.child.kill('SIGKILL');
    await running;
    expect((await toy.run()).stderr).toContain('1 of 4 shards computed');
    await clean.run();
    expect(toy.contents('artifacts/results')).toEqual(clean.contents('artifacts/results'));
  });

  it('never file old code under a new key when the source is edited mid-run', async () => {
    const toy = toyCheckout();
    const { running } = await holdAtBarrier(toy);
    toy.edit('stages/toy/sweep.stage.ts', '+ 0]', '+ 10]');
    // A second run and a status go ahead while the first is still under way.
    expect((await toy.cli('status')).exitCode).toBe(0);
    expect((await toy.run('toy/total')).exitCode).toBe(0);
    toy.write('go', '');
    expect(await running).toMatchObject({ exitCode: 0, stdout: '' });
    expect((await toy.show('toy/sweep')).map(({ draw }) => draw > 10)).toEqual([true, true, true, true]);
  });
});
