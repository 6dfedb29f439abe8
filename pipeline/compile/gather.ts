import type { Columns } from '../define/column.js';
import { InputError } from '../errors/errors.js';
import { topicOf, withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';

function hasColumns({ columns }: StageInfo, wanted: Columns): boolean {
  return Object.entries(wanted).every(([name, { type }]) => columns[name]?.type === type);
}

/** The copy of `all/files` that reads `all/one` is `all/files-one`; that which reads `mine/two` is `all/files-mine-two`. */
export function copyFor(template: StageInfo, gathered: string): StageInfo {
  const suffix = gathered.replace(new RegExp(`^${topicOf(template.name)}/`), '').replace('/', '-');
  return {
    ...template,
    name: `${template.name}-${suffix}`,
    inputs: { ...template.inputs, [gathered]: gathered },
    gathers: undefined,
    copyOf: { template: template.name, gathered },
  };
}

/**
 * The stages, each after its inputs, with what they gather added to their inputs. Each template adds a copy of itself for
 * every stage that it gathers, unless that copy is there already.
 */
export function withGathered(stages: readonly StageInfo[], templates: readonly StageInfo[]): StageInfo[] {
  // Gathering stages and their descendants are never gathered themselves, which rules out cycles.
  const barred = new Set<string>();
  for (const { name, gathers, copyOf, inputs } of withAncestors(stages, stages)) {
    if (gathers || copyOf || Object.values(inputs).some((input) => barred.has(input))) barred.add(name);
  }
  const gatheredBy = ({ gathers, inputs }: StageInfo): string[] =>
    (gathers ? stages.filter((other) => hasColumns(other, gathers)) : [])
      .map(({ name }) => name)
      .filter((name) => !barred.has(name) && !Object.values(inputs).includes(name))
      .sort();

  const wired = new Map(
    stages.map((stage) => {
      const gathered = Object.fromEntries(gatheredBy(stage).map((name) => [name, name]));
      return [stage.name, { ...stage, inputs: { ...stage.inputs, ...gathered } }];
    }),
  );
  for (const template of templates) {
    for (const gathered of gatheredBy(template)) {
      const copy = copyFor(template, gathered);
      const { copyOf } = wired.get(copy.name) ?? copy;
      if (copyOf?.template !== template.name || copyOf.gathered !== gathered) {
        throw new InputError(
          `\`${template.name}\` needs the name \`${copy.name}\` for its copy that reads \`${gathered}\`, but another stage has it. Rename one.`,
        );
      }
      wired.set(copy.name, copy);
    }
  }
  const all = [...wired.values()];
  return withAncestors(all, all);
}
