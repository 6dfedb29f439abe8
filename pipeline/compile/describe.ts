import type { Config } from '../define/config.js';
import type { Params } from '../define/param.js';
import type { StageDefinition } from '../define/stage.js';
import { InputError } from '../errors.js';
import type { Bundle, StageInfo } from '../manifest.js';
import { withGathered } from './gather.js';

const STAGE_NAME = /^[a-z][a-z0-9-]*\/[a-z0-9][a-z0-9-]*$/;

export interface CompiledStage {
  sourceFile: string;
  definition: StageDefinition;
  bundle: Bundle;
}

/** Checks the wiring, and turns definitions into plain data in an order in which they can run. */
export function describeStages(compiled: readonly CompiledStage[]): StageInfo[] {
  const definitions = new Set<unknown>(compiled.map(({ definition }) => definition));
  const fileByName = new Map<string, string>();

  const stages = compiled.map(({ sourceFile, definition, bundle }): StageInfo => {
    const { name, description, config, params = [], inputs = {}, columns, key = [], publish, shards } = definition;
    const refuse = (message: string): never => {
      throw new InputError(`${sourceFile}: ${message}`);
    };
    if (!STAGE_NAME.test(name)) refuse(`name the stage <topic>/<step> in lower case, not \`${name}\`.`);
    if (fileByName.has(name)) refuse(`${fileByName.get(name)} defines \`${name}\` too. Rename one.`);
    fileByName.set(name, sourceFile);
    for (const [alias, input] of Object.entries(inputs)) {
      if (input === undefined) refuse(`input \`${alias}\` leads back to this stage. Break the cycle.`);
      if (!definitions.has(input)) refuse(`input \`${alias}\` must be the default export of a *.stage.ts file.`);
    }
    for (const param of params) {
      if (!config?.params[param]) refuse(`its config has no key \`${param}\`.`);
    }
    return {
      name,
      description,
      bundle,
      topic: config?.topic,
      params: [...params],
      fileParams: params.filter((param) => config?.params[param]?.isFile),
      inputs: Object.fromEntries(Object.entries(inputs).map(([alias, input]) => [alias, input.name])),
      gathers: definition.gathers,
      readsGraph: definition.readsGraph,
      columns,
      key: [...key],
      publish,
      sharded: shards !== undefined,
    };
  });
  return withGathered(stages);
}

export function describeParams(configs: readonly Config[]): Record<string, string> {
  const members = (prefix: string, params: Params, assumption = ''): [string, string][] =>
    Object.entries(params).flatMap(([name, { description = '', properties }]): [string, string][] => {
      const own = / Assumed: .*/s.exec(description)?.[0];
      if (properties) return members(`${prefix}.${name}`, properties, own ?? assumption);
      return [[`${prefix}.${name}`, own ? description : description + assumption]];
    });
  return Object.fromEntries(configs.flatMap(({ topic, params }) => members(topic, params)));
}
