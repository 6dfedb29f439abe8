// The parameters and data files that a result was made from, as they are recorded beside it.
import type { DrawRole } from '../graph/manifest.js';
import { canonicalJson } from '../formats/canonical.js';
import { isMapping } from '../formats/mapping.js';
import type { ParameterChange } from './changes.js';

const HASH_DIGITS_SHOWN = 8;
/** Stands for the value of a variable that may be a password. */
export const UNRECORDED = 'not recorded';

/** A seed or a number of trials changes the draws; any other parameter changes the model. */
export type Role = DrawRole | 'model';

export interface Settings {
  /** By dotted name, down to lists and single values. */
  parameters: Map<string, unknown>;
  /** The hash of each data file, by its key or path. Release 0.1.0 recorded none. */
  data: Map<string, unknown>;
  /** The hashes of scripts and of environment variables. */
  uses: Map<string, unknown>;
  /** The keys that are declared to choose draws. */
  draws: Map<string, unknown>;
}

export type SettingChange = ParameterChange & { role: Role };

function flatten(name: string, value: unknown): [string, unknown][] {
  if (!isMapping(value)) return [[name, value]];
  return Object.entries(value).flatMap(([key, item]) => flatten(name ? `${name}.${key}` : key, item));
}

export function settingsIn({ parameters, data, uses, draws }: Record<string, unknown>): Settings {
  const mapOf = (value: unknown): Map<string, unknown> => new Map(isMapping(value) ? flatten('', value) : []);
  return { parameters: mapOf(parameters), data: mapOf(data), uses: mapOf(uses), draws: mapOf(draws) };
}

/** Whether `name` is `key`, or a member of that group. */
export function isUnder(key: string, name: string): boolean {
  return name === key || name.startsWith(`${key}.`);
}

function roleOf(name: string, { draws }: Settings): Role {
  const role = [...draws].find(([key]) => isUnder(key, name))?.[1] ?? name.slice(name.lastIndexOf('.') + 1);
  return role === 'seed' || role === 'trials' ? role : 'model';
}

function changedData(before: Settings, after: Settings): SettingChange[] {
  const describe = ({ parameters, data }: Settings, name: string): string => {
    const fileName = parameters.get(name);
    const content = `content ${String(data.get(name)).slice(0, HASH_DIGITS_SHOWN)}`;
    return typeof fileName === 'string' ? `${fileName} (${content})` : content;
  };
  return [...after.data]
    .filter(([name, hash]) => before.data.has(name) && before.data.get(name) !== hash)
    .map(([name]) => ({ name, before: describe(before, name), after: describe(after, name), role: 'model' }));
}

/** The scripts and variables that differ, or may. Like code, that is no change by itself, but no move under it is noise. */
export function changedUses(before: Settings, after: Settings): SettingChange[] {
  const describe = (hash: unknown): unknown =>
    typeof hash === 'string' && hash !== UNRECORDED ? `content ${hash.slice(0, HASH_DIGITS_SHOWN)}` : hash;
  return [...new Set([...before.uses.keys(), ...after.uses.keys()])]
    .map((name) => [name, before.uses.get(name), after.uses.get(name)] as const)
    .filter(([, from, to]) => from !== to || to === UNRECORDED)
    .map(([name, from, to]) => ({ name, before: describe(from), after: describe(to), role: 'model' }));
}

export function changedParameters(before: Settings, after: Settings): SettingChange[] {
  const data = changedData(before, after);
  const values = [...new Set([...before.parameters.keys(), ...after.parameters.keys()])]
    .map((name) => ({ name, before: before.parameters.get(name), after: after.parameters.get(name) }))
    .filter((change) => canonicalJson(change.before) !== canonicalJson(change.after))
    .filter((change) => !data.some(({ name }) => name === change.name))
    .map((change): SettingChange => {
      // A stage that starts or stops reading a seed has other code, not just other draws.
      const isOnBothSides = change.before !== undefined && change.after !== undefined;
      return { ...change, role: isOnBothSides ? roleOf(change.name, after) : 'model' };
    });
  return [...values, ...data];
}
