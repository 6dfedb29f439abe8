import type { Table } from '../../pipeline/index.js';

/** Each row of `left`, in order, with the other columns of the row of `right` that has the same key. */
export function joinOn<Left, Right>(
  left: Table<Left>,
  right: Table<Right>,
  key: readonly (keyof Left & keyof Right & string)[],
): (Left & Right)[] {
  // Arquero tells keys apart by their JSON, in which infinity is null; that is still unlike any other number.
  const joined = left.lookup(right, [[...key], [...key]]) as Table<Left & Right>;
  const [added] = right.columnNames((name) => !left.columnNames().includes(name));
  const rows = joined.objects();
  const orphan = rows.find((row) => (row as Record<string, unknown>)[added!] === undefined);
  if (orphan) throw new Error(`no row matches ${key.map((name) => `${name}=${String(orphan[name])}`).join(', ')}`);
  return rows;
}
