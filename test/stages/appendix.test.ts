import { expect, it } from 'vitest';
import { erfc } from '../../stages/models/numerics/incomplete.js';
import { Workspace } from '../support/cli.js';

const study = new Workspace();
const expectNear = ({ simulated, trials }, chance) =>
  expect(Math.abs(simulated - chance)).toBeLessThan(4.5 * Math.sqrt((chance * (1 - chance)) / trials) + 2 / trials);

it('thinning and superposition leave a Poisson count', async () => {
  const means = { original: 4, thinned: 1.6, superposed: 6 };
  const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
  const rows = await study.show('appendix/counts');
  expect(rows.length).toBeGreaterThan(30);
  for (const row of rows) {
    const mean = means[row.operation];
    expectNear(row, (Math.exp(-mean) * mean ** row.count) / factorial(Number(row.count)));
  }
});

it("the tail for an exponent of 4 is Lévy's", async () => {
  const rows = await study.show('appendix/tails', '--set', 'appendix.alpha=4');
  expect(rows.length).toBe(9);
  for (const row of rows) expectNear(row, 1 - erfc(Math.PI ** 1.5 / (2 * Math.sqrt(row.level))));
});
