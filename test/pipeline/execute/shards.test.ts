import { expect, it } from 'vitest';
import { randomStream } from '../../../stages/models/random/generator.js';
import { parseCsv, warmToy } from '../../support/cli.js';

it('shards compute only a new sweep value or new trials, and keep the bytes of the rest', async () => {
  const toy = warmToy();
  const before = await toy.show('toy/sweep');
  const wider = await toy.cli('show', 'toy/sweep', '--set', 'toy.values=2,1.5,1', '--jobs', '3');
  expect(wider.stderr).toContain('2 of 6 shards computed');
  expect(parseCsv(wider.stdout)).toEqual(expect.arrayContaining(before));
  expect((await toy.run('--set', 'toy.trials=30', '--jobs', '1')).stderr).toContain('2 of 6 shards computed');
  // A shard's task alone replays it.
  for (const { value, block, draw } of parseCsv(wider.stdout))
    expect(+draw).toBe(randomStream(+value, +block).uniform());
});
