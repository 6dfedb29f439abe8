import { canonicalJson } from '../formats/canonical.js';
import type { ParameterChange } from './changes.js';
import type { ResultTable } from './result-table.js';

/** A seed or a number of trials changes the draws; any other parameter changes the model. */
export function roleOf(name: string): 'seed' | 'trials' | 'model' {
  const last = name.slice(name.lastIndexOf('.') + 1);
  return last === 'seed' || last === 'trials' ? last : 'model';
}

export function changedParameters(before: ResultTable, after: ResultTable): ParameterChange[] {
  return [...new Set([...before.parameters.keys(), ...after.parameters.keys()])]
    .map((name) => ({ name, before: before.parameters.get(name), after: after.parameters.get(name) }))
    .filter((change) => canonicalJson(change.before) !== canonicalJson(change.after));
}

/** Whether `source` may be upstream of `table`. If it is, all its parameters are among the table's. */
export function mayFeed(source: ResultTable, table: ResultTable): boolean {
  return source.parameters.size > 0 && [...source.parameters.keys()].every((name) => table.parameters.has(name));
}
