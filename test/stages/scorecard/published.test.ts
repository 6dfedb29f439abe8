// The committed results, which `verify` ties to the code.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseCsv } from '../../support/cli.js';

const published = (stage) => parseCsv(readFileSync(`artifacts/results/${stage}.csv`, 'utf8'));

it('the inferred settings meet every cell of Table 5.8, which still does not count as reproduced', () => {
  const cells = published('scorecard/bands-cells');
  const gaps = published('bands/inferred').map(({ frequency_mhz, setting, sensitivity_dbm, covered_pct }) => {
    const cell = cells.find(({ id }) => id === `5.8/${frequency_mhz}/${setting}/${sensitivity_dbm}`);
    return Math.abs(cell.printed_value - covered_pct);
  });
  expect(gaps.length).toBe(27);
  expect(Math.max(...gaps)).toBeLessThan(0.6);
  expect(published('scorecard/bands').find(({ id }) => id === '5.8').verdict).toBe('depends on unstated settings');
});

it("a stand-in's spread over seeds holds the result of its own seed", () => {
  // The census's spread rests on 600 pixels, whose standard error is up to 2 points.
  for (const [stage, line, slack] of [
    ['bands', '5.9', 1e-3],
    ['census', 'shares', 2],
  ]) {
    const cells = published(`scorecard/${stage}-cells`).filter((cell) => cell.line === line);
    const outside = cells.filter(
      ({ low, high, our_value }) => !(+low - slack <= +our_value && +our_value <= +high + slack),
    );
    expect(outside).toEqual([]);
    expect(cells.some(({ low, high }) => high - low > 1)).toBe(true);
  }
});

it('no cell of Table 1.1 that is 1 by definition is scored', () => {
  const factors = published('scorecard/interference-cells').filter(({ id }) => id.startsWith('k-m/'));
  expect([factors.length, factors.filter((cell) => cell.printed_value === '1').length]).toEqual([15, 0]);
});
