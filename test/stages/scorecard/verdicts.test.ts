import { from } from 'arquero';
import { expect, it } from 'vitest';
import { agreementClaim, printedValue } from '../../../stages/scorecard/entry.js';
import { stepsAlong, trend } from '../../../stages/scorecard/trend.js';
import { makeQuick, Workspace } from '../../support/cli.js';

const subject = { id: 'a', figure: '1.1', item: 'c' };

it('a value is reproduced only if ours rounds to it, and a known cause counts only for a mismatch', () => {
  const known = { ...subject, ifNot: { verdict: 'misprint', cause: 'a slip' } };
  expect(printedValue(known, 1.49, 2, 1.4889)).toMatchObject({ verdict: 'reproduced', cause: '' });
  expect(printedValue(known, 1.49, 2, 1.484)).toMatchObject({ verdict: 'misprint', cause: 'a slip' });
  expect(printedValue(subject, 1.49, 2, 1.484)).toMatchObject({ verdict: 'differs', cause: 'unknown' });
  expect(printedValue(subject, 1.49, 2, undefined).verdict).toBe('not tested');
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
    { alpha: ['differs', 'reproduced'], limit: ['reproduced', 'differs'] },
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
