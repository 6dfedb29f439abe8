import type { Column, Columns } from './column.js';
import type { Stage } from './stage.js';

/** What `acrossScenarios` gives. */
export interface AcrossScenarios extends Stage {
  across: { stage: Stage; column: string };
}

/**
 * An input that holds a stage's rows for `base` and then for each scenario, with a first column that names it.
 * @example inputs: { coverage: acrossScenarios(comparison) }
 */
export function acrossScenarios<C extends Columns, Name extends string = 'scenario'>(
  stage: Stage<C>,
  column: Name = 'scenario' as Name,
): Stage<Record<NoInfer<Name>, Column<string>> & C> {
  // In a stage's bundle, `stage` is a stand-in that must not be read.
  const input: AcrossScenarios = {
    across: { stage, column },
    get name() {
      return stage.name;
    },
    get columns() {
      return { [column]: { type: 'string' as const }, ...stage.columns };
    },
  };
  return input as Stage as Stage<Record<Name, Column<string>> & C>;
}

/** Undefined for an ordinary input. */
export function acrossOf(input: Stage | undefined): AcrossScenarios['across'] | undefined {
  return (input as AcrossScenarios | undefined)?.across;
}
