import { canonicalJson } from '../formats/canonical.js';
import { worstOf, type Reading, type TableChange } from './changes.js';
import { matchRows, matchSubstitutes } from './match-rows.js';
import { isRequoted, movesOf } from './moves.js';
import { estimatesOf, summarise, type Limits } from './noise.js';
import { changedParameters, roleOf } from './parameters.js';
import type { ResultTable } from './result-table.js';

export function compareColumns(before: ResultTable, after: ResultTable): TableChange['columns'] {
  const declaration = ({ columns, key }: ResultTable, name: string): string =>
    canonicalJson([columns.get(name), key.includes(name)]);
  const names = [...after.columns.keys()];
  return {
    added: names.filter((name) => !before.columns.has(name)),
    removed: [...before.columns.keys()].filter((name) => !after.columns.has(name)),
    redeclared: names.filter(
      (name) => before.columns.has(name) && declaration(before, name) !== declaration(after, name),
    ),
  };
}

export function wholeTable({ stage, rows }: ResultTable, status: 'added' | 'removed'): TableChange {
  return {
    stage,
    status,
    reading: 'changed',
    rows: { count: rows.length, added: [], removed: [], substituted: [] },
    columns: { added: [], removed: [], redeclared: [] },
    estimates: [],
    flips: [],
    moves: [],
  };
}

/** Whether the table has neither standard errors nor quoted estimates, so a new seed's effect cannot be tested. */
function isScenario(table: ResultTable): boolean {
  return ![...table.columns.values()].some(({ stdErrorOf, quotes }) => stdErrorOf ?? quotes);
}

/** `upstream` is the label for cells that cannot be tested here, taken from the tables upstream. */
export function compareTable(before: ResultTable, after: ResultTable, limits: Limits, upstream: Reading): TableChange {
  const changedRoles = new Set(changedParameters(before, after).map(({ name }) => roleOf(name)));
  const isNewModel = changedRoles.has('model');
  const isNewScenario = changedRoles.has('seed') && !isNewModel && isScenario(after);
  const inScenario = (reading: Reading): Reading => (isNewScenario && reading === 'changed' ? 'scenario' : reading);

  const { pairs, added, removed, substituted } = matchSubstitutes(matchRows(before, after));
  const columns = new Map([...after.columns].filter(([name]) => before.columns.has(name) && !after.key.includes(name)));
  const estimates = estimatesOf(after).filter(({ column }) => columns.has(column));
  const moves = movesOf({
    pairs,
    columns,
    estimates,
    limitZ: limits.moveZ,
    upstream: isNewModel ? 'changed' : upstream,
  }).map((move) => ({ ...move, reading: inScenario(move.reading) }));

  const trials = !changedRoles.has('trials');
  const hasSeed = [...after.parameters.keys()].some((name) => roleOf(name) === 'seed');
  const same = { trials, draws: trials && hasSeed && !changedRoles.has('seed') };
  const testable = pairs.filter((pair) => !isRequoted(pair, columns));
  const summaries = estimates.map((estimate) => summarise(testable, estimate, limits, same));

  const columnChanges = compareColumns(before, after);
  const hasShifted = summaries.some(({ shifted, errorFactor }) => shifted || errorFactor !== undefined);
  const readings = moves.map(({ reading }) => reading);
  if (hasShifted || added.length + removed.length + substituted.length > 0) readings.push(inScenario('changed'));
  // A parameter's effect is real, even where it is too small to stand out.
  if ((isNewModel && moves.length > 0) || Object.values(columnChanges).flat().length > 0) readings.push('changed');

  return {
    stage: after.stage,
    status: 'modified',
    reading: worstOf(readings),
    rows: {
      count: after.rows.length,
      added: added.map(({ key }) => key),
      removed: removed.map(({ key }) => key),
      substituted,
    },
    columns: columnChanges,
    estimates: summaries,
    flips: moves.filter(({ column }) => columns.get(column)!.alike),
    moves: moves.filter(({ column }) => !columns.get(column)!.alike),
  };
}
