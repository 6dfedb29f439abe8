import type { ScenarioChange } from '../define/upstream.js';

/** `configs/scenarios.yaml` holds them, and they publish into folders of this name. */
export const SCENARIOS = 'scenarios';
/** The study as its other configs give it. */
export const BASE = 'base';

/** A checked entry of `configs/scenarios.yaml`. */
export interface Scenario {
  name: string;
  /** All the values of each topic that it overrides. */
  values: Record<string, Record<string, unknown>>;
  /** `param` is the outermost key, as a stage declares it. `place` is a file and line. */
  changes: (ScenarioChange & { topic: string; param: string; place: string })[];
}

/** A scenario's copy of a stage is named for where its table is published: `scenarios/steep/coverage/analytic`. */
export function nameInScenario(scenario: string, stageOrPath: string): string {
  return `${SCENARIOS}/${scenario}/${stageOrPath}`;
}

/** Moves a path within `artifacts/` to the scenario's folder: `report/a.svg` becomes `report/scenarios/steep/a.svg`. */
export function pathInScenario(scenario: string, path: string): string {
  return path.replace('/', `/${nameInScenario(scenario, '')}`);
}

/** The reverse of `nameInScenario`. Any other name is given back as it is. */
export function withoutScenario(name: string): string {
  return name.replace(new RegExp(`^${SCENARIOS}/[^/]+/(?=[^/]+/)`), '');
}
