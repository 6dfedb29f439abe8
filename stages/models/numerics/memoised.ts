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

/** The value kept for an object, made on first use. */
export function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = memory.get(key);
  if (value === undefined) memory.set(key, (value = make()));
  return value;
}
