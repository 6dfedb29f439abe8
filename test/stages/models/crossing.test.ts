import { expect, it } from 'vitest';
import { crossingOf } from '../../../stages/models/crossing.js';
import { expectClose } from '../../support/numbers.js';

const sweep = (values, stdError = 0) => values.map((value, index) => ({ x: 10 * (index + 1), value, stdError }));

it('is the last fall to the limit, in whatever order the points come', () => {
  expect(crossingOf(sweep([9, 1, 6, 2, 1]).reverse(), 3, 'linear')).toMatchObject({ onGrid: 40, x: 37.5 });
});

it('holds at a point that is exactly on the limit', () => {
  expect(crossingOf(sweep([9, 3, 1]), 3, 'linear')).toMatchObject({ onGrid: 20, x: 20 });
});

it('has the interval of 1.96 standard errors each way', () => {
  // The curve falls 0.4 for each unit of x, so 1.96 × 0.5 moves it by 2.45.
  const crossing = crossingOf(sweep([9, 5, 1], 0.5), 4, 'linear');
  const expected = { x: 22.5, low: 20.05, high: 24.95, stdError: 1.25 };
  for (const key in expected) expectClose(crossing[key], expected[key]);
});

it('has no error where its band leaves the sweep', () => {
  expect(crossingOf(sweep([9, 5, 1], 0.5), 1.5, 'linear')).toMatchObject({ x: 28.75, high: null, stdError: null });
});

it('is geometric only while the band stays above zero', () => {
  expectClose(crossingOf(sweep([16, 2], 1), 8, 'log').x, 10 + 10 / 3);
  expectClose(crossingOf(sweep([16, 2], 1.1), 8, 'log').x, 10 + 80 / 14);
});
