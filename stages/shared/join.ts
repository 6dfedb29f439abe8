import { escape } from 'arquero';
import type { Table } from '../../pipeline/index.js';

/** Each row of `left`, in order, with the other columns of the row of `right` that has the same key. */
export function joinOn<Left, Right>(
  left: Table<Left>,
  right: Table<Right>,
  key: readonly (keyof Left & keyof Right & string)[],
): (Left & Right)[] {
  // Joined by the key as text: to Arquero an empty cell matches nothing, and infinity is empty.
  const identity = escape((row: Record<string, unknown>) =>
    key.map((name) => `${name}=${String(row[name])}`).join(', '),
  );
  const [ours, theirs] = [left.derive({ identity }), right.derive({ identity })];
  const orphans = ours.antijoin(theirs, 'identity');
  if (orphans.numRows() > 0) throw new Error(`no row matches ${orphans.get('identity', 0)}`);
  return ours.lookup(theirs, 'identity').objects() as (Left & Right)[];
}
