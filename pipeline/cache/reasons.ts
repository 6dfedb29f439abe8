import { exactText } from '../formats/exact.js';
import type { StageInfo } from '../graph/manifest.js';
import type { Fingerprint } from './key.js';
import { isMapping } from '../formats/mapping.js';

export type Reason =
  | { kind: 'new' | 'forced' | 'lost' | 'code' | 'runner' | 'graph' }
  | { kind: 'param' | 'version'; name: string; from: unknown; to: unknown }
  | { kind: 'input' | 'dropped' | 'file' | 'variable' | 'package' | 'order'; name: string };

function changedParams(name: string, from: unknown, to: unknown, isFile: (name: string) => boolean): Reason[] {
  if (exactText(from) === exactText(to)) return [];
  if (isFile(name)) return [{ kind: 'file', name }];
  if (!isMapping(from) || !isMapping(to)) return [{ kind: 'param', name, from, to }];
  const keys = Object.keys({ ...from, ...to });
  const changes = keys.flatMap((key) => changedParams(`${name}.${key}`, from[key], to[key], isFile));
  return changes.length > 0 ? changes : [{ kind: 'order', name }];
}

function changedNames(before: Record<string, string> = {}, now: Record<string, string> = {}): string[] {
  return Object.keys({ ...before, ...now }).filter((name) => before[name] !== now[name]);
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
  for (const name of changedNames(before.packageCode, now.packageCode)) {
    if (before.packages[name] === now.packages[name]) reasons.push({ kind: 'package', name });
  }
  for (const name of changedNames(before.uses?.files, now.uses?.files)) reasons.push({ kind: 'file', name });
  for (const name of changedNames(before.uses?.env, now.uses?.env)) reasons.push({ kind: 'variable', name });
  const isFile = (name: string): boolean => stage.fileParams.some((key) => key.split('.*')[0] === name);
  for (const [name, value] of Object.entries(now.params)) {
    if (name in before.params) reasons.push(...changedParams(name, before.params[name], value, isFile));
  }
  for (const [alias, name] of Object.entries(stage.inputs)) {
    if (before.inputs[alias] !== now.inputs[alias]) reasons.push({ kind: 'input', name });
  }
  if (reasons.length > 0) return reasons;
  const dropped = Object.keys(before.inputs).filter((alias) => !(alias in stage.inputs));
  if (dropped.length > 0) return dropped.map((name) => ({ kind: 'dropped', name }));
  return [{ kind: before.graph === now.graph ? 'lost' : 'graph' }];
}
