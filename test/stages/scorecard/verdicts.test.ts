import { from } from 'arquero';
import { expect, it } from 'vitest';
import { cellOf, lineOf, loneCells } from '../../../stages/scorecard/cell.js';
import { agreementClaim, DEPENDS, printedValue } from '../../../stages/scorecard/entry.js';
import { stepsAlong, trend, trendOver } from '../../../stages/scorecard/trend.js';
import { makeQuick, Workspace } from '../../support/cli.js';

const subject = { id: 'a', figure: '1.1', item: 'c' };

it('a value is reproduced only if ours rounds to it, and a known cause counts only for a mismatch', () => {
  const known = { ...subject, ifNot: { verdict: 'misprint', cause: 'a slip' } };
  expect(printedValue(known, 1.49, 2, 1.4889)).toMatchObject({ verdict: 'reproduced', cause: '' });
  expect(printedValue(known, 1.49, 2, 1.484)).toMatchObject({ verdict: 'misprint', cause: 'a slip' });
  expect(printedValue(subject, 1.49, 2, 1.484)).toMatchObject({ verdict: 'differs', cause: 'unknown' });
  expect(printedValue(subject, 1.49, 2, undefined).verdict).toBe('not tested');
});

it('a value is close within its bound, and depends on settings only if their range holds the printed one', () => {
  const judge = (ours, leeway) => printedValue(subject, 50, 0, ours, leeway);
  expect(judge(53.5, { bound: 4 })).toMatchObject({ verdict: 'close', gap: 3.5, bound: 4 });
  expect(judge(45.5, { bound: 4 }).verdict).toBe('differs');
  expect(judge(60, { bound: 4, others: [70, 44] })).toMatchObject({ verdict: DEPENDS, low: 44, high: 70 });
  expect(judge(60, { others: [70, 52] }).verdict).toBe('differs');
  expect(judge(60, { others: [70, 52], slack: 3 }).verdict).toBe(DEPENDS);
  expect(judge(40, { others: [46] }).verdict).toBe('differs');
});

it('a table is one line with the verdict of its worst cell, and a misprint is a line apart', () => {
  const slip = { verdict: 'misprint', cause: 'a slip' };
  const cell = (id, ours, ifNot) => cellOf('a', printedValue({ ...subject, id, ifNot }, 50, 0, ours, { bound: 4 }));
  const cells = [cell('1', 50.2), cell('2', 47), cell('3', 52), cell('4', 90, slip), cell('5', undefined)];
  expect(lineOf(subject, from(cells))).toMatchObject({ verdict: 'close', gap: 3, bound: 4, printed: '4 values' });
  expect(lineOf(subject, from(cells)).ours).toContain('1 not tested');
  expect(loneCells(from(cells))).toMatchObject([{ id: '4', verdict: 'misprint' }]);
  expect(lineOf(subject, from([...cells, cell('6', 60)]))).toMatchObject({ verdict: 'differs', cause: 'unknown' });
  expect(lineOf(subject, from(cells.slice(-1))).verdict).toBe('not tested');
});

it('a trend depends on an unstated setting only if it holds throughout for some value of it', () => {
  const over = (...values) => {
    const rows = values.map((analytic, index) => ({ curve: 3 + (index >> 1), x: index % 2, analytic }));
    return trendOver('rises', stepsAlong(from(rows), 'x', ['curve']), () => 'x', {
      of: (row) => row.curve,
      name: String,
    });
  };
  expect(over(1, 2, 4, 3)).toMatchObject({
    holds: false,
    excuse: DEPENDS,
    ours: expect.stringContaining('throughout at 3,'),
  });
  expect(over(2, 1, 4, 3).excuse).toBeUndefined();
  expect(over(1, 2, 3, 4).holds).toBe(true);
});

it('a trend compares only like with like, and one exception breaks it', () => {
  const rises = (...values) => {
    const rows = values.map(([curve, x, analytic]) => ({ curve, x, analytic }));
    return trend('rises', stepsAlong(from(rows), 'x', ['curve']), (row) => `x = ${row.x}`);
  };
  expect(rises(['a', 2, 9], ['b', 3, 1], ['a', 1, 8], ['b', 4, 2]).holds).toBe(true);
  expect(rises(['a', 1, 1], ['a', 2, 3], ['a', 3, 2])).toEqual({
    holds: false,
    ours: 'falls in 1 of 2 comparisons, as from 3 to 2 at x = 3',
  });
  expect(rises(['a', 1, 1], ['a', 2, 1])).toBeUndefined();
  expect(rises(['a', 1, 1e-320], ['a', 2, 0])).toBeUndefined();
  expect(rises(['a', 1, 1], ['b', 2, 2])).toBeUndefined();
});

it('too few trials to tell is not agreement', () => {
  const verdictOf = (...verdicts) =>
    agreementClaim('1.1', from(verdicts.map((verdict) => ({ verdict, z: 1, simulated: 2, analytic: 3 })))).verdict;
  expect([verdictOf('agrees'), verdictOf('agrees', 'undecided'), verdictOf('undecided', 'disagrees')]).toEqual([
    'reproduced',
    'not tested',
    'differs',
  ]);
});

const study = makeQuick(new Workspace());

it.each([
  [
    'rate',
    ['rate.density=0.1,0.5', 'printed/rate.rayleigh_limit_nats=1.5'],
    { alpha: [DEPENDS, 'reproduced'], limit: ['reproduced', 'differs'] },
  ],
  ['asep', ['asep.snr_db=0,10'], { 'floor/tracking': ['reproduced', 'not tested'] }],
  ['sensing', ['sensing.by_primary.primary_deg=60,70'], { primary: ['reproduced', 'differs'] }],
])('the verdicts on %s follow the numbers under %s', async (topic, overrides, expected) => {
  const sets = overrides.flatMap((override) => ['--set', override]);
  const show = (...args) => study.show(`scorecard/${topic}`, '--jobs', '1', ...args);
  const tables = [await show(), await show(...sets)];
  for (const [id, verdicts] of Object.entries(expected)) {
    expect(tables.map((rows) => rows.find((row) => row.id === id).verdict)).toEqual(verdicts);
  }
});
