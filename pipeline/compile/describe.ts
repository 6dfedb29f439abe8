import { wordsOf } from '../define/command.js';
import { filePatternsOf } from '../define/file-keys.js';
import type { Config } from '../define/config.js';
import { assumed, type Param, type Params } from '../define/param.js';
import type { StageDefinition } from '../define/stage.js';
import { InputError } from '../errors/errors.js';
import { topicOf } from '../graph/graph.js';
import type { DrawRole, Bundle, Manifest, StageInfo } from '../graph/manifest.js';
import { acrossFault, configFault, stageFault } from './faults.js';
import { withGathered } from './gather.js';
import { acrossOf } from '../define/across.js';

export type Graph = Pick<Manifest, 'stages' | 'templates' | 'topics' | 'ownTopics' | 'paramDescriptions'>;

/** The names that a study defines. */
export interface OwnNames {
  stages: string[];
  topics: string[];
  /** The topics of the built-in stages and configs that its stages read. */
  builtInTopicsUsed: string[];
}

/** The definitions are not checked yet, so any part of one may be missing. */
export function namesOf(
  stages: readonly (StageDefinition | undefined)[],
  configs: readonly (Config | undefined)[],
): OwnNames {
  const topics = configs.map((config) => String(config?.topic));
  const inputs = stages
    .flatMap((stage) => Object.values(stage?.inputs ?? {}).map((input) => acrossOf(input)?.stage ?? input))
    .filter((input) => !stages.includes(input as StageDefinition));
  const used = [
    ...inputs.map((input) => topicOf(String(input?.name))),
    ...stages.map((stage) => String(stage?.config?.topic)),
  ];
  return {
    stages: stages.map((stage) => String(stage?.name)),
    topics,
    builtInTopicsUsed: used.filter((topic) => !topics.includes(topic)),
  };
}

interface Defined<Definition> {
  sourceFile: string;
  definition: Definition;
}

export type CompiledStage = Defined<StageDefinition> & { bundle: Bundle };

/** Throws at the first definition that has a fault, or a name that is taken. */
function requireSound<Definition>(
  items: readonly Defined<Definition>[],
  builtInNames: readonly string[],
  nameOf: (definition: Definition) => string,
  faultOf: (definition: Definition) => string | undefined,
): void {
  const owners = new Map(builtInNames.map((name) => [name, 'spectrumlab itself']));
  for (const { sourceFile, definition } of items) {
    const fault = faultOf(definition);
    if (fault) throw new InputError(`${sourceFile}: ${fault}`);
    const name = nameOf(definition);
    if (owners.has(name))
      throw new InputError(`${sourceFile}: ${owners.get(name)} defines \`${name}\` too. Rename it.`);
    owners.set(name, sourceFile);
  }
}

function describeUses({ script = [], files = [], env = [], programs = [] }: StageDefinition): StageInfo['uses'] {
  const uses = { script: wordsOf(script), files: [...files], env: [...env], programs: [...programs] };
  return Object.values(uses).some((names) => names.length > 0) ? uses : undefined;
}

function describeStage({ definition, bundle }: CompiledStage): StageInfo {
  const { name, description, config, params = [], inputs = {}, columns, key = [], publish, shards } = definition;
  const across = Object.entries(inputs).flatMap(([alias, input]) =>
    acrossOf(input) ? [[alias, acrossOf(input)!.column] as const] : [],
  );
  return {
    name,
    description,
    bundle,
    topic: config?.topic,
    params: [...params],
    fileParams: params.flatMap((param) => filePatternsOf(param, config?.params[param])),
    uses: describeUses(definition),
    inputs: Object.fromEntries(Object.entries(inputs).map(([alias, input]) => [alias, input.name])),
    across: across.length > 0 ? Object.fromEntries(across) : undefined,
    gathers: definition.gathers,
    readsGraph: definition.readsGraph,
    readsWarnings: definition.readsWarnings,
    draws: Object.fromEntries(params.flatMap((key) => drawKeys(key, config?.params[key]))),
    columns,
    key: [...key],
    publish,
    sharded: shards !== undefined,
    hasView: definition.view && true,
  };
}

function describeOwn({ config, params = [] }: StageDefinition): Pick<StageInfo, 'isOwn' | 'defaults'> {
  const defaults = Object.fromEntries(params.map((key) => [key, config?.params[key]?.defaultInStudies]));
  return { isOwn: true, defaults };
}

/** The tutorial of release 0.1.0 had this key. Other blocks, such as resource blocks, are part of a model. */
function isBlocksOfTrials(key: string, param?: Param): boolean {
  return key === 'blocks' && /^blocks of [\d, ]*trials\b/i.test(param?.description ?? '');
}

function drawKeys(key: string, param?: Param): [string, DrawRole][] {
  const role = param?.draws ?? param?.items?.draws;
  if (role || isBlocksOfTrials(key, param)) return [[key, role ?? 'trials']];
  return Object.entries(param?.properties ?? {}).flatMap(([name, member]) => drawKeys(`${key}.${name}`, member));
}

/** The members of an assumed group are assumed for its reason. */
function describeParams(
  prefix: string,
  params: Params,
  groupReason?: string,
): [string, Graph['paramDescriptions'][string]][] {
  return Object.entries(params).flatMap(([name, own]) => {
    const {
      description = '',
      assumption,
      properties = {},
    } = own.assumption || !groupReason ? own : assumed(own, groupReason);
    const key = `${prefix}.${name}`;
    return [[key, { description, assumption }], ...describeParams(key, properties, assumption?.reason)];
  });
}

/** Checks the definitions, and turns them into plain data beside those of `base`, in an order in which they can run. */
export function describeGraph(
  stages: readonly CompiledStage[],
  configs: readonly Defined<Config>[],
  base: Graph = { stages: [], templates: [], topics: [], paramDescriptions: {} },
): Graph {
  requireSound(configs, base.topics, ({ topic }) => topic, configFault);
  const topics = [...base.topics, ...configs.map(({ definition }) => definition.topic)];
  const known = { stages: new Set<unknown>(stages.map(({ definition }) => definition)), topics };
  requireSound(
    stages,
    [...base.stages, ...base.templates].map(({ name }) => name),
    ({ name }) => name,
    (definition) => stageFault(definition, known),
  );
  const descriptions = configs.flatMap(({ definition }) => describeParams(definition.topic, definition.params));
  const described = (separately: boolean): StageInfo[] =>
    stages
      .filter(({ definition }) => Boolean(definition.separately) === separately)
      .map((stage) => ({ ...describeStage(stage), ...(base.stages.length > 0 && describeOwn(stage.definition)) }));
  const templates = [...base.templates, ...described(true)];
  const wired = withGathered([...base.stages, ...described(false)], templates);
  for (const { sourceFile, definition } of stages) {
    const fault = acrossFault(definition, wired);
    if (fault) throw new InputError(`${sourceFile}: ${fault}`);
  }
  return {
    stages: wired,
    templates,
    topics,
    ownTopics: base.ownTopics,
    paramDescriptions: { ...base.paramDescriptions, ...Object.fromEntries(descriptions) },
  };
}
