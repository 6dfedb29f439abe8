import { canonicalJson } from '../formats/canonical.js';
import type { StageInfo } from '../graph/manifest.js';
import type { Fingerprint } from './key.js';
import { isMapping } from '../formats/mapping.js';

export type Reason =
  | { kind: 'new' | 'forced' | 'lost' | 'code' | 'runner' | 'graph' }
  | { kind: 'param' | 'version'; name: string; from: unknown; to: unknown }
  | { kind: 'input' | 'dropped' | 'file'; name: string };

function changedParams(name: string, from: unknown, to: unknown): Reason[] {
  if (canonicalJson(from) === canonicalJson(to)) return [];
  if (!isMapping(from) || !isMapping(to)) return [{ kind: 'param', name, from, to }];
  return Object.keys({ ...from, ...to }).flatMap((key) => changedParams(`${name}.${key}`, from[key], to[key]));
}

/** Lists what has changed since the stage last ran. */
export function reasonsToRun(stage: StageInfo, before: Fingerprint | undefined, now: Fingerprint): Reason[] {
  if (!before) return [{ kind: 'new' }];
  const reasons: Reason[] = [];
  if (before.code !== now.code) reasons.push({ kind: 'code' });
  if (before.runner !== now.runner) reasons.push({ kind: 'runner' });

  const versionsBefore: Record<string, string> = { ...before.packages, Node: before.node };
  for (const [name, to] of Object.entries({ ...now.packages, Node: now.node })) {
    const from = versionsBefore[name];
    if (from !== undefined && from !== to) reasons.push({ kind: 'version', name, from, to });
  }
  for (const [name, value] of Object.entries(now.params)) {
    const changes = name in before.params ? changedParams(name, before.params[name], value) : [];
    if (changes.length > 0 && stage.fileParams.includes(name)) reasons.push({ kind: 'file', name });
    else reasons.push(...changes);
  }
  for (const [alias, name] of Object.entries(stage.inputs)) {
    if (before.inputs[alias] !== now.inputs[alias]) reasons.push({ kind: 'input', name });
  }
  if (reasons.length > 0) return reasons;
  const dropped = Object.keys(before.inputs).filter((alias) => !(alias in stage.inputs));
  if (dropped.length > 0) return dropped.map((name) => ({ kind: 'dropped', name }));
  return [{ kind: before.graph === now.graph ? 'lost' : 'graph' }];
}
