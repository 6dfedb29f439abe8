// File keys at any depth. A pattern such as `sites.*.trace` stands for the keys `sites.0.trace`, `sites.1.trace`, ...
import type { Param } from './param.js';

type Tree = Record<string, unknown>;

export function filePatternsOf(name: string, param: Param | undefined): string[] {
  if (!param) return [];
  if (param.isFile) return [name];
  const members = Object.entries(param.properties ?? { '*': param.items });
  return members.flatMap(([step, member]) => filePatternsOf(`${name}.${step}`, member));
}

/** A key of the config itself may have a dot in its name. */
function stepsOf(key: string, values: object): string[] {
  return Object.hasOwn(values, key) ? [key] : key.split('.');
}

/** The dotted keys that a pattern stands for, each with its value. */
export function matchesOf(pattern: string, values: Tree): [key: string, value: unknown][] {
  let found: [string[], unknown][] = [[[], values]];
  for (const step of stepsOf(pattern, values)) {
    found = found.flatMap(([path, value]) =>
      Object.entries(value ?? {})
        .filter(([name]) => step === '*' || name === step)
        .map(([name, item]): [string[], unknown] => [[...path, name], item]),
    );
  }
  return found.map(([path, value]) => [path.join('.'), value]);
}

/** A copy of `values` with other values at some of its dotted keys. */
export function withValuesAt(values: Tree, changes: Iterable<readonly [key: string, value: unknown]>): Tree {
  const copy = structuredClone(values);
  for (const [key, value] of changes) {
    const steps = stepsOf(key, copy);
    steps.slice(0, -1).reduce((tree, step) => tree[step] as Tree, copy)[steps.at(-1)!] = value;
  }
  return copy;
}

/** Files by dotted key, arranged in lists and groups as the parameters are. */
export function arrangedLike(params: Tree, files: Tree): Tree {
  const arrange = (key: string, value: unknown): unknown => {
    if (Object.hasOwn(files, key) || typeof value !== 'object' || value === null) return files[key];
    if (Array.isArray(value)) return value.map((item, index) => arrange(`${key}.${index}`, item));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, arrange(`${key}.${name}`, item)]));
  };
  const roots = new Set(Object.keys(files).map((key) => stepsOf(key, params)[0]!));
  return Object.fromEntries([...roots].map((key) => [key, arrange(key, params[key])]));
}
