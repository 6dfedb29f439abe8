import { expect, it } from 'vitest';
import { column } from '../../pipeline/index.js';
import { sampleNormal } from '../../stages/models/index.js';
import { defineSweep } from '../../stages/shared/sweep.js';

async function rowsOf(changes, params = { trials: 2500, seed: 3 }) {
  const stage = defineSweep({
    name: 'toy/sweep',
    columns: { mean: column.number(), label: column.text() },
    blockTrials: 1000,
    over: () => ({ mean: [5, -2, 5], label: ['a', 'b'], spread: 3 }),
    simulate: ({ mean, spread }, random, trials) => sampleNormal(random, trials).map((z) => mean + spread * z),
    ...changes,
  });
  const tasks = stage.shards.list({ params });
  const shards = await Promise.all(
    tasks.map(async (task) => ({ task, result: (await stage.shards.compute([task]))[0] })),
  );
  return stage.run({ shards });
}

it('gives each point once, with the mean and its standard error over all blocks', async () => {
  const rows = await rowsOf({});
  expect(rows.map(({ mean, label, trials }) => `${mean} ${label} ${trials}`)).toEqual([
    '5 a 2500',
    '5 b 2500',
    '-2 a 2500',
    '-2 b 2500',
  ]);
  for (const { mean, simulated, std_error } of rows) {
    expect(Math.abs(std_error / (3 / 50) - 1)).toBeLessThan(0.06);
    expect(Math.abs(simulated - mean)).toBeLessThan(4 * std_error);
  }
  expect(rows[0].simulated).not.toBe(rows[1].simulated);
});

it("keeps a point's draws in any company and with any setting, but not in another block or with another seed", async () => {
  const alone = (spread) => ({ over: () => ({ label: ['b'], mean: [-2], spread }) });
  const [row] = await rowsOf(alone(3));
  expect(row).toEqual((await rowsOf({}))[3]);
  expect((await rowsOf(alone(6)))[0].simulated + 2).toBeCloseTo(2 * (row.simulated + 2), 9);
  const meanOf = async (trials, seed) => (await rowsOf(alone(3), { trials, seed }))[0].simulated;
  expect(await meanOf(2000, 3)).not.toBeCloseTo(await meanOf(1000, 3), 9);
  expect(await meanOf(1000, 4)).not.toBeCloseTo(await meanOf(1000, 3), 9);
});

it.each([
  [{ over: () => ({ mean: [1], label: 'ab' }) }, 'a list of values for the column `label`'],
  [{ simulate: () => [1, 0] }, 'gave 2 outcomes for 1000 trials'],
  [{ simulate: () => 0.5 }, 'an array with a value for each trial'],
  [{ columns: { trials: column.integer() } }, 'adds the column `trials` itself'],
  [{ over: () => ({ mean: new Float64Array(4e5).map((_, i) => i), label: ['a'] }) }, 'over 1000000 shards'],
])('refuses a sweep that is wrongly written (%#)', (changes, message) =>
  expect(rowsOf(changes)).rejects.toThrow(message),
);
