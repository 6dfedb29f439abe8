import { stackTables } from '../cache/table.js';
import type { StageInfo } from '../graph/manifest.js';
import { siblingAlias } from './expand.js';
import { BASE } from '../graph/scenario.js';

/** A stage's encoded inputs, with each that it reads across scenarios made into one table. */
export function withStacked({ across = {} }: StageInfo, wired: Record<string, Uint8Array>): Record<string, Uint8Array> {
  const inputs = { ...wired };
  for (const [alias, column] of Object.entries(across)) {
    const prefix = siblingAlias(alias, '');
    const siblings = Object.keys(wired).filter((name) => name.startsWith(prefix));
    const parts = siblings.map((name) => [name.slice(prefix.length), wired[name]!] as const);
    inputs[alias] = stackTables(column, [[BASE, wired[alias]!], ...parts]);
    for (const name of siblings) delete inputs[name];
  }
  return inputs;
}
