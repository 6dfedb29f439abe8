import { InputError } from './errors.js';
import type { StageInfo } from './manifest.js';
import { didYouMean } from './suggest.js';

export function topicOf(stageName: string): string {
  return stageName.slice(0, stageName.indexOf('/'));
}

/** The given stages and all that they read, each after its inputs. */
export function withAncestors(all: readonly StageInfo[], roots: readonly StageInfo[]): StageInfo[] {
  const byName = new Map(all.map((stage) => [stage.name, stage]));
  const ordered = new Set<StageInfo>();
  const visit = (stage: StageInfo, path: string[]): void => {
    if (ordered.has(stage)) return;
    if (path.includes(stage.name)) throw new InputError(`Stages form a cycle: ${[...path, stage.name].join(' <- ')}`);
    for (const input of Object.values(stage.inputs)) visit(byName.get(input)!, [...path, stage.name]);
    ordered.add(stage);
  };
  for (const root of roots) visit(root, []);
  return [...ordered];
}

/** The stages that the topics and stage names on a command line stand for. None means all. */
export function matchTargets(all: readonly StageInfo[], targets: readonly string[]): StageInfo[] {
  if (targets.length === 0) return [...all];
  return targets.flatMap((target) => {
    const name = target.replace(/\/$/, '');
    const matches = all.filter((stage) => stage.name === name || topicOf(stage.name) === name);
    if (matches.length > 0) return matches;
    const names = all.flatMap((stage) => [stage.name, topicOf(stage.name)]);
    const hint = didYouMean(name, names);
    throw new InputError(`There is no topic or stage \`${target}\`.${hint} \`spectrumlab graph\` lists them.`);
  });
}
