/** The rows that have all of the selector's values. */
export function where<Row>(rows: readonly Row[], selector: Partial<NoInfer<Row>>): Row[] {
  const wanted = Object.entries(selector) as [keyof Row, unknown][];
  return rows.filter((row) => wanted.every(([name, value]) => row[name] === value));
}

/** The row with the highest score; the first of them in a tie. */
export function maxBy<Row>(rows: readonly Row[], score: (row: Row) => number): Row {
  return rows.reduce((best, row) => (score(row) > score(best) ? row : best));
}

/** The rows that agree in the `held` columns, group by group, in the order met. */
export function groupBy<Row>(rows: readonly Row[], held: readonly (keyof Row)[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify(held.map((name) => String(row[name])));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  return [...groups.values()];
}

/** How far a value can move among rows that agree in the `held` columns. */
export function largestSpread<Row>(
  rows: readonly Row[],
  held: readonly (keyof Row)[],
  value: (row: Row) => number,
): number {
  const spreads = groupBy(rows, held).map((group) => Math.max(...group.map(value)) - Math.min(...group.map(value)));
  return maxBy([0, ...spreads], Number);
}
