/** Below this a number loses its digits. */
export const SMALLEST_NORMAL = 2 ** -1022;

/** A value that a model does not cover. The commands know it by its name, and report it as bad input. */
export class OutOfRangeError extends RangeError {
  override name = 'OutOfRangeError';
}

export function requireRange(model: string, name: string, value: number, isValid: boolean, range: string): void {
  if (!isValid) throw new OutOfRangeError(`${model}: ${name} must be ${range}, but is ${value}.`);
}

export type Range = { atMost: number } & ({ atLeast: number } | { above: number });

export function isInRange(range: Range, value: number): boolean {
  return ('above' in range ? value > range.above : value >= range.atLeast) && value <= range.atMost;
}

export function describeRange(range: Range): string {
  if ('above' in range) return `over ${range.above} and at most ${range.atMost}`;
  return range.atLeast === range.atMost ? String(range.atMost) : `from ${range.atLeast} to ${range.atMost}`;
}

export function requireWithin(model: string, name: string, value: number, range: Range): void {
  if (!isInRange(range, value)) requireRange(model, name, value, false, describeRange(range));
}

/** An array of this many numbers takes 800 MB. */
const MAX_COUNT = 1e8;

export function requireCount(model: string, name: string, count: number): void {
  const isValid = Number.isInteger(count) && count >= 0 && count <= MAX_COUNT;
  requireRange(model, name, count, isValid, `a whole number from 0 to ${MAX_COUNT}`);
}

export function requireFading(model: string, name: string, fading: { kind: string }): void {
  if (typeof fading?.kind !== 'string') throw new TypeError(`${model}: ${name} must come from parseFading().`);
}

export function requireChoice(model: string, name: string, value: string, options: readonly string[]): void {
  if (!options.includes(value))
    throw new OutOfRangeError(`${model}: ${name} must be one of ${options.join(', ')}, but is ${value}.`);
}
