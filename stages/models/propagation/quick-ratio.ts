const LOWEST_DB = -300;
const STEPS_PER_DB = 4;
const RATIOS = Float64Array.from(
  { length: 500 * STEPS_PER_DB },
  (_, step) => 10 ** ((LOWEST_DB + step / STEPS_PER_DB) / 10),
);

/** `fromDb` to within a millionth, for hot loops: a table, and three terms of the exponential's series between its steps. */
export function quickFromDb(db: number): number {
  const position = (db - LOWEST_DB) * STEPS_PER_DB;
  if (!(position >= 0 && position < RATIOS.length)) return 10 ** (db / 10);
  const step = position | 0;
  const rest = (position - step) * (Math.LN10 / 10 / STEPS_PER_DB);
  return RATIOS[step]! * (1 + rest * (1 + rest * (0.5 + rest * (1 / 6))));
}
