import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { column } from '../../../pipeline/index.js';
import { randomStream } from '../../../stages/models/random/generator.js';
import { compare, estimated, exact, figure, origins, scorecard, table } from './snapshots.js';

const NEW_SEED = { 'a.seed': 2 };
const normalOf = (random) => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());

describe('rows and columns', () => {
  const columns = { name: column.text(), x: column.optional(column.number()), y: column.number() };
  const keyed = (rows, more = {}) => table('a/t', { ...columns, ...more }, ['name', 'x'], rows);

  it('matches rows by key, in any order, and finds exactly the cell that was edited', () => {
    const row = fc.record({
      name: fc.string({ unit: fc.constantFrom(...'a=,"\n é') }),
      x: fc.constantFrom(null, 0, 1.5, Infinity),
      y: fc.nat(999),
    });
    const rows = fc.uniqueArray(row, { minLength: 1, selector: ({ name, x }) => `${name}|${x}` });
    fc.assert(
      fc.property(rows, (all) => {
        expect(compare(keyed(all), keyed(all.toReversed())).reading).toBe('none');
        const [{ name, x, y }, ...rest] = all;
        const { tables } = compare(keyed(all), keyed([...rest, { name, x, y: y + 1 }]));
        expect(tables[0].moves).toMatchObject([
          { key: { name, x }, column: 'y', before: y, after: y + 1, reading: 'changed' },
        ]);
      }),
    );
  });

  it('reports stages, rows and columns that came or went', () => {
    const [p, q, r] = ['p', 'q', 'r'].map((name, x) => ({ name, x, y: 1, old: 1, fresh: 1 }));
    const before = { ...keyed([p, q], { old: column.number() }), ...exact([1]) };
    const after = { ...keyed([q, r], { fresh: column.number(), y: column.number('km') }), ...estimated([0]) };
    expect(compare(before, after).tables).toMatchObject([
      {
        rows: { added: [{ name: 'r' }], removed: [{ name: 'p' }] },
        columns: { added: ['fresh'], removed: ['old'], redeclared: ['y'] },
      },
      { stage: 'a/curve', status: 'added' },
      { stage: 'a/exact', status: 'removed' },
    ]);
  });

  it('compares the rows of a swept value with those of the value that replaced it', () => {
    const sweep = (x, y) => keyed(['p', 'q'].map((name) => ({ name, x, y })));
    const [{ rows, moves }] = compare(sweep(4, 1), sweep(3.5, 2)).tables;
    expect(rows).toMatchObject({
      added: [],
      removed: [],
      substituted: [{ column: 'x', before: 4, after: 3.5, rows: 2 }],
    });
    expect(moves).toHaveLength(2);
  });

  it('ranks the largest move first, and takes one unit in the last digit for rounding', () => {
    expect(compare(exact([1, 1, 1]), exact([1.1, 3, 0.5])).tables[0].moves.map(({ after }) => after)).toEqual([
      3, 0.5, 1.1,
    ]);
    expect(compare(exact([0.123456]), exact([0.123457])).reading).toBe('rounding');
    expect(compare(exact([0.123456]), exact([0.123458])).reading).toBe('changed');
  });

  it.each([
    ['a/exact.csv', 'x,y\n<<<<<<< HEAD\n0,1\n=======\n0,2\n>>>>>>> other\n', 'conflict markers. `spectrumlab run`'],
    ['a/exact.csv', 'x,y\n0,many\n', 'row 1 has "many" in column `y`'],
    ['a/exact.csv', 'x,y\n0\n', 'not valid CSV'],
    ['a/exact.csv', '', 'lacks the key column `x`'],
    ['a/exact.json', '{', 'not valid JSON'],
    ['a/exact.json', '{"version":2}', 'format version 2'],
  ])('names a damaged %s: %j', (path, text, message) => {
    expect(() => compare(exact([1]), { ...exact([1]), [path]: text })).toThrow(
      new RegExp(`${path} \\(head\\).*${message}`),
    );
  });
});

describe('noise', () => {
  const ROWS = 40;
  /** The share of 300 pairs of runs that read as changed. Rows have `correlation` with one another. */
  function alarmRate({ correlation = 0, shift = () => 0, independentBy = [] }) {
    const random = randomStream('diff', correlation);
    const draw = () => {
      const common = Math.sqrt(correlation) * normalOf(random);
      return Array.from({ length: ROWS }, () => common + Math.sqrt(1 - correlation) * normalOf(random));
    };
    const readings = Array.from({ length: 300 }, () => {
      const moved = draw().map((y, row) => y + shift(row));
      return compare(estimated(draw(), {}, independentBy), estimated(moved, NEW_SEED, independentBy)).reading;
    });
    return readings.filter((reading) => reading !== 'noise').length / readings.length;
  }

  // At the stated 1 in 1,000, three alarms in 300 have a chance of 0.4 %.
  it.each([0, 0.9, 1])('takes new draws for noise, with a correlation of %d between rows', (correlation) => {
    expect(alarmRate({ correlation })).toBeLessThan(0.01);
  });

  it('sees one row move by 8 σ, and independent rows all move by 1.2 σ', () => {
    expect(alarmRate({ shift: (row) => (row === 7 ? 8 * Math.SQRT2 : 0) })).toBeGreaterThan(0.99);
    expect(alarmRate({ shift: () => 1.2 * Math.SQRT2, independentBy: ['x'] })).toBeGreaterThan(0.99);
    expect(alarmRate({ independentBy: ['x'] })).toBeLessThan(0.01);
  });

  it('sets its limit where the normal tails hold half the false alarms', () => {
    // scipy.stats.norm.isf(5e-4 / 2 / 1000) = 5.026; the bound used errs slightly on the safe side.
    const { limitZ } = compare(estimated(Array(1000).fill(0)), estimated(Array(1000).fill(1), NEW_SEED));
    expect(limitZ).toBeGreaterThan(5.026);
    expect(limitZ).toBeLessThan(5.04);
  });

  it('sees any move under the same draws or a new model parameter, but not the last digit', () => {
    expect(compare(estimated([0]), estimated([0.01])).tables[0]).toMatchObject({ reading: 'changed', sameDraws: true });
    const columns = { y: column.number(), error: column.stdError('y') };
    const run = (y, error) => table('a/t', columns, [], [{ y, error }], { 'a.seed': 1 });
    expect(compare(run(0.123456, 0.01), run(0.123457, 0.01)).reading).toBe('rounding');
    expect(compare(run(0.123456, 0.01), run(0.123457, 0.02)).reading).toBe('changed');
    expect(compare(estimated([0]), estimated([0.1], { 'a.alpha': 3.9 })).tables[0].reading).toBe('changed');
    expect(compare(estimated([0]), estimated([0.1], { 'a.trials': 9 })).reading).toBe('noise');
  });

  it('does not let a new seed excuse an exact column beside the estimates', () => {
    const columns = { analytic: column.number(), y: column.number(), error: column.stdError('y') };
    const run = (analytic, y, seed) => table('a/t', columns, [], [{ analytic, y, error: 1 }], { 'a.seed': seed });
    expect(compare(run(1, 1, 1), run(1, 2, 2)).reading).toBe('noise');
    expect(compare(run(1, 1, 1), run(1.001, 2, 2)).reading).toBe('changed');
  });

  it('sees standard errors grow for no reason, but not for fewer trials', () => {
    const columns = { y: column.number(), error: column.stdError('y') };
    const run = (y, error, trials) => table('a/t', columns, [], Array(10).fill({ y, error }), { 'a.trials': trials });
    expect(compare(run(1, 1, 900), run(2, 3, 900)).tables[0]).toMatchObject({
      reading: 'changed',
      estimates: [{ errorFactor: 3 }],
    });
    expect(compare(run(1, 1, 900), run(2, 3, 100)).reading).toBe('noise');
  });

  it('lets no larger error excuse a larger move, under a new seed or more trials', () => {
    const columns = { y: column.number(), error: column.stdError('y') };
    const run = (y, error, seed, trials) =>
      table('a/t', columns, [], [{ y, error }], { 'a.seed': seed, 'a.trials': trials });
    expect(compare(run(10, 0.3, 1, 100), run(30, 30, 2, 100)).reading).toBe('changed');
    expect(compare(run(10, 0.3, 1, 100), run(30, 30, 1, 200)).reading).toBe('changed');
    expect(compare(run(10, 0.3, 1, 1e6), run(30, 30, 1, 100)).reading).toBe('noise');
  });

  it('lets noise explain the numbers in a file that the table feeds, and nothing else', () => {
    const reading = (path, before, after, tables = ['a/curve']) => {
      const side = (y, parameters, text) => ({
        ...estimated([y], parameters),
        ...origins([path], tables),
        [path]: text,
      });
      return compare(side(0, {}, before), side(1, NEW_SEED, after)).files[0].reading;
    };
    expect(reading('n.tex', 'about 100 km', 'about 101.5 km')).toBe('noise');
    expect(reading('n.tex', 'about 100 km', 'about 101 m')).toBe('changed');
    expect(reading('n.tex', 'about 100 km', 'about 101 km', ['a/other'])).toBe('changed');
    expect(reading('n.json', '{"hz":2400000000}', '{"hz":2400010000}', [])).toBe('changed');
    const chart = (y, color) => Object.values(figure('1', { mark: { color }, data: { values: [{ y }] } }))[0];
    expect(reading('figures/figure-1.json', chart(100, 'red'), chart(101, 'red'))).toBe('noise');
    expect(reading('figures/figure-1.json', chart(100, 'red'), chart(101, 'blue'))).toBe('changed');
  });

  it('claims nothing for what a seed redrew with no standard error', () => {
    expect(compare(exact([1], { 'a.seed': 1 }), exact([2], NEW_SEED)).reading).toBe('scenario');
  });

  it('reads a scorecard and a figure as it reads the tables behind them', () => {
    const base = { ...estimated([0]), ...scorecard('100', 'reproduced'), ...figure('1.1', { y: 100 }) };
    const after = (y, parameters) =>
      compare(base, {
        ...estimated([y], parameters),
        ...scorecard(`${100 + y}`, 'differs', parameters),
        ...figure('1.1', { y: 100 + y }),
      });
    expect(after(1, NEW_SEED)).toMatchObject({ reading: 'noise', files: [{ reading: 'noise' }] });
    expect(after(20, {}).tables[1].flips).toMatchObject([
      { label: 'The peak', before: 'reproduced', after: 'differs', reading: 'changed' },
    ]);
    expect(compare(base, { ...base, ...scorecard('101', 'reproduced') }).reading).toBe('changed');
    expect(compare(base, { ...base, ...figure('1.1', { y: 101 }) }).reading).toBe('changed');
    expect(
      compare(base, { ...base, ...estimated([1], NEW_SEED), ...figure('1.1', { y: 101 }, 'Retitled') }).reading,
    ).toBe('changed');
  });
});
