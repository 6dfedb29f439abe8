/** The rows that have all of the selector's values. */
export function where<Row>(rows: readonly Row[], selector: Partial<NoInfer<Row>>): Row[] {
  const wanted = Object.entries(selector) as [keyof Row, unknown][];
  return rows.filter((row) => wanted.every(([name, value]) => row[name] === value));
}

/** The row with the highest score; the first of them in a tie. */
export function maxBy<Row>(rows: readonly Row[], score: (row: Row) => number): Row {
  return rows.reduce((best, row) => (score(row) > score(best) ? row : best));
}
