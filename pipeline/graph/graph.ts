import { InputError } from '../errors/errors.js';
import type { StageInfo } from './manifest.js';
import { didYouMean } from '../errors/suggest.js';

export function topicOf(stageName: string): string {
  return stageName.slice(0, stageName.indexOf('/'));
}

const indexes = new WeakMap<readonly StageInfo[], Map<string, StageInfo>>();

/** The given stages and all that they read, each after its inputs. */
export function withAncestors(all: readonly StageInfo[], roots: readonly StageInfo[]): StageInfo[] {
  if (!indexes.has(all)) indexes.set(all, new Map(all.map((stage) => [stage.name, stage])));
  const byName = indexes.get(all)!;
  const path = new Set<string>();
  const ordered = new Set<StageInfo>();
  const visit = (stage: StageInfo): void => {
    if (ordered.has(stage)) return;
    if (path.has(stage.name)) throw new InputError(`Stages form a cycle: ${[...path, stage.name].join(' <- ')}`);
    path.add(stage.name);
    for (const name of Object.values(stage.inputs)) {
      const input = byName.get(name);
      if (!input)
        throw new InputError(
          `\`${stage.name}\` reads \`${name}\`, which this study does not have. Remove it from \`inputs\`.`,
        );
      visit(input);
    }
    path.delete(stage.name);
    ordered.add(stage);
  };
  for (const root of roots) visit(root);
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

/**
 * As `matchTargets`, but a topic also covers the result files that are made for each stage separately, as a chapter's
 * figures are. A stage counts if it is in the topic or reads it; a built-in one belongs to the topic of its first input.
 */
export function matchWithResultFiles(all: readonly StageInfo[], targets: readonly string[]): StageInfo[] {
  const topics = targets.map((target) => target.replace(/\/$/, ''));
  const isCovered = ({ name, inputs, isOwn }: StageInfo): boolean =>
    [name, ...Object.values(inputs).slice(0, isOwn ? undefined : 1)].some((name) => topics.includes(topicOf(name)));
  const covered = new Set(all.filter(isCovered).map(({ name }) => name));
  // A study's own report draws all its figures from one stage that gathers the chapters.
  for (const { name, gathers, inputs } of all)
    if (gathers && Object.values(inputs).some((input) => covered.has(input))) covered.add(name);
  const copies = all.filter(({ publish, copyOf }) => publish === 'result-files' && covered.has(copyOf?.gathered ?? ''));
  return [...new Set([...matchTargets(all, targets), ...copies])];
}
