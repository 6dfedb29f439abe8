/** The same function, but computed only once for the same arguments. */
export function memoised<Args extends (number | string)[], Result extends object | number>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const known = new Map<number | string, Result>();
  return (...args) => {
    const key = args.length === 1 ? args[0]! : args.join('\0');
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = compute(...args)));
    return result;
  };
}
