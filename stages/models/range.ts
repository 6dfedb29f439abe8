import type { Fading } from './fading.js';

/** Guards a model against a script's mistakes. Configs and commands are checked before they get here. */
export function requireRange(model: string, name: string, value: number, isValid: boolean, range: string): void {
  if (!isValid) throw new RangeError(`${model}: ${name} must be ${range}, but is ${value}.`);
}

export function requireFading(model: string, name: string, fading: Fading): void {
  if (typeof fading?.kind !== 'string') throw new TypeError(`${model}: ${name} must come from parseFading().`);
}

export function requireChoice(model: string, name: string, value: string, options: readonly string[]): void {
  if (!options.includes(value))
    throw new RangeError(`${model}: ${name} must be one of ${options.join(', ')}, but is ${value}.`);
}
