// Published results written by hand.
import { formatCsv } from '../../../pipeline/formats/csv.js';
import { compareSnapshots } from '../../../pipeline/diff/compare.js';
import { column } from '../../../pipeline/index.js';

export function table(stage, columns, key, rows, parameters = {}) {
  const names = Object.keys(columns);
  const round = (cell) => (typeof cell === 'number' ? Number(cell.toPrecision(6)) : cell);
  return {
    [`${stage}.csv`]: formatCsv(
      names,
      rows.map((row) => names.map((name) => round(row[name]))),
    ),
    [`${stage}.json`]: JSON.stringify({ version: 1, stage, key, columns, parameters }),
  };
}

export function figure(number, spec, title = 'A curve') {
  return {
    [`figures/figure-${number}.json`]: JSON.stringify({ version: 1, id: `figure-${number}`, number, title, spec }),
  };
}

/** The record that says which tables feed these files. */
export function origins(paths, tables, keys = []) {
  const files = Object.fromEntries(paths.map((path) => [path, { tables, keys }]));
  return { '_origins/a/files.json': JSON.stringify({ version: 1, stage: 'a/files', files, parameters: {} }) };
}

export function compare(before, after) {
  const snapshot = (label, files) => ({ label, files: new Map(Object.entries(files)) });
  return compareSnapshots(snapshot('base', before), snapshot('head', after));
}

/** Exact values, by their position. */
export function exact(values, parameters = {}) {
  const rows = values.map((y, x) => ({ x, y }));
  return table('a/exact', { x: column.number(), y: column.number() }, ['x'], rows, parameters);
}

/** Estimates that each have a standard error of 1. */
export function estimated(values, parameters = {}, independentBy = []) {
  const columns = {
    x: column.number(),
    y: column.number(),
    error: column.stdError('y', '1', independentBy),
    z: column.following('y', column.number()),
  };
  const rows = values.map((y, x) => ({ x, y: 100 + y, error: 1, z: y }));
  return table('a/curve', columns, ['x'], rows, { 'a.seed': 1, 'a.trials': 1000, 'a.alpha': 4, ...parameters });
}

export function scorecard(ours, verdict, parameters = {}) {
  const columns = {
    id: column.text(),
    item: column.label(),
    ours: column.quoting(column.text()),
    verdict: column.verdict(),
  };
  const rows = [{ id: 'peak', item: 'The peak', ours, verdict }];
  return table('scorecard/a', columns, ['id'], rows, { 'a.seed': 1, 'a.trials': 1000, 'a.alpha': 4, ...parameters });
}
