import { canonicalJson } from '../formats/canonical.js';
import { inherited, worstOf, type Reading, type TableChange } from './changes.js';
import { matchRows, matchSubstitutes } from './match-rows.js';
import { isRequoted, movesOf } from './moves.js';
import { estimatesOf, summarise, type Limits } from './noise.js';
import { changedParameters, changedUses } from './parameters.js';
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

/** `upstream` is the most serious verdict on the tables that it reads. */
export function compareTable(before: ResultTable, after: ResultTable, limits: Limits, upstream: Reading): TableChange {
  const parameters = changedParameters(before, after);
  const changedRoles = new Set(parameters.map(({ role }) => role));
  const hasNewDraws = changedRoles.has('seed') || changedRoles.has('trials');
  // What a changed table feeds has changed too. A guess at what it reads is not enough to say so.
  const isFedByChange = upstream === 'changed' && after.tables !== undefined;
  const isRewired = !!before.tables && !!after.tables && String(before.tables) !== String(after.tables);
  const isNewModel = changedRoles.has('model') || isFedByChange || isRewired || changedUses(before, after).length > 0;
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
    hasNewDraws,
    upstream: isNewModel || !hasNewDraws ? 'changed' : inherited([upstream]),
  }).map((move) => ({ ...move, reading: inScenario(move.reading) }));

  const trialFactors = parameters.flatMap((change) =>
    change.role === 'trials' ? Number(change.after) / Number(change.before) : [],
  );
  const testable = pairs.filter((pair) => !isRequoted(pair, columns));
  const summaries = estimates.map((estimate) => summarise(testable, estimate, limits, trialFactors));

  const columnChanges = compareColumns(before, after);
  const hasShifted = summaries.some(({ shifted, errorFactor }) => shifted || errorFactor !== undefined);
  const readings = moves.map(({ reading }) => reading);
  if (hasShifted || added.length + removed.length + substituted.length > 0) readings.push(inScenario('changed'));
  // A parameter's effect is real, even where it is too small to stand out.
  if (
    (isNewModel && moves.some(({ reading }) => changedRoles.has('model') || reading !== 'rounding')) ||
    Object.values(columnChanges).flat().length > 0
  )
    readings.push('changed');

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
    ...(parameters.length === 0 &&
      moves.some(({ z, reading }) => z !== undefined && reading === 'changed') && { sameDraws: true }),
    flips: moves.filter(({ column }) => columns.get(column)!.alike),
    moves: moves.filter(({ column }) => !columns.get(column)!.alike),
  };
}
