import type { Columns } from '../define/column.js';
import { withAncestors } from '../graph.js';
import type { StageInfo } from '../manifest.js';

function hasColumns({ columns }: StageInfo, wanted: Columns): boolean {
  return Object.entries(wanted).every(([name, { type }]) => columns[name]?.type === type);
}

/** The stages, each after its inputs, with what they gather added to their inputs. */
export function withGathered(stages: readonly StageInfo[]): StageInfo[] {
  // Leaving out all that follows from a gathering stage is what rules out a cycle.
  const barred = new Set<string>();
  for (const { name, gathers, inputs } of withAncestors(stages, stages)) {
    if (gathers || Object.values(inputs).some((input) => barred.has(input))) barred.add(name);
  }
  const wired = stages.map((stage) => {
    const { gathers, inputs } = stage;
    if (!gathers) return stage;
    const gathered = stages
      .filter((other) => hasColumns(other, gathers))
      .map(({ name }) => name)
      .filter((name) => !barred.has(name) && !Object.values(inputs).includes(name));
    return { ...stage, inputs: { ...inputs, ...Object.fromEntries(gathered.sort().map((name) => [name, name])) } };
  });
  return withAncestors(wired, wired);
}
