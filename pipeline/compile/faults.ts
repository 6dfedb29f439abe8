// A study runs with no type check, so what `tsc` would refuse in a definition is caught here.
import { TYPED_ARRAYS } from '../define/cells.js';
import { PLACEHOLDER, wordsOf } from '../define/command.js';
import type { Param } from '../define/param.js';
import type { Config } from '../define/config.js';
import type { StageDefinition } from '../define/stage.js';
import { didYouMean } from '../errors/suggest.js';
import { acrossOf } from '../define/across.js';
import type { StageInfo } from '../graph/manifest.js';

const STAGE_NAME = /^[a-z][a-z0-9-]*\/[a-z0-9][a-z0-9-]*$/;
const TOPIC_NAME = /^(printed\/)?[a-z][a-z0-9-]*$/;
const COLUMN_TYPES: unknown[] = ['number', 'integer', 'string', 'boolean'];
const PUBLISH_MODES: unknown[] = ['results', 'report', 'result-files'];
const STAGE_FIELDS = Object.keys({
  name: 0,
  description: 0,
  config: 0,
  params: 0,
  inputs: 0,
  gathers: 0,
  separately: 0,
  readsGraph: 0,
  readsWarnings: 0,
  columns: 0,
  key: 0,
  publish: 0,
  shards: 0,
  view: 0,
  run: 0,
  script: 0,
  files: 0,
  env: 0,
  programs: 0,
  check: 0,
} satisfies Record<keyof StageDefinition, 0>);

interface Known {
  stages: ReadonlySet<unknown>;
  topics: readonly string[];
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

function dottedKeys(key: string, { properties = {} }: Param): string[] {
  return [key, ...Object.entries(properties).flatMap(([name, member]) => dottedKeys(`${key}.${name}`, member))];
}

function scriptFault({ script, run, shards, config, params = [], inputs = {} }: StageDefinition): string | undefined {
  if (script === undefined) return undefined;
  const words = typeof script === 'string' || isNames(script) ? wordsOf(script) : [];
  if (words.length === 0) return "`script` must be a command, as in `script: 'python3 stages/fit.py'`.";
  if (run || shards)
    return '`script` takes the place of `run` and `shards`. To start a program from those, list it in `programs`.';
  const operator = typeof script === 'string' && /\s([<>|]|>>|&&|2>\S*)\s/.exec(script.replace(/"[^"]*"|'[^']*'/g, ''));
  if (operator) return `\`script\` runs with no shell, so it cannot use \`${operator[1]}\`. Pass paths as arguments.`;
  const known = [
    'output',
    ...Object.keys(inputs).map((alias) => `inputs.${alias}`),
    ...params.flatMap((key) => dottedKeys(`params.${key}`, config!.params[key]!)),
  ];
  const used = words.flatMap((word) => [...word.matchAll(PLACEHOLDER)].map(([, name]) => name!));
  const unknown = used.find((name) => !known.includes(name));
  return unknown && `\`script\` has {${unknown}}, but the stage offers only {${known.join('}, {')}}.`;
}

function wiringFault({ config, params = [], inputs = {} }: StageDefinition, known: Known): string | undefined {
  for (const [alias, given] of Object.entries(inputs)) {
    const input = acrossOf(given) ? acrossOf(given)!.stage : given;
    if (input === undefined) return `input \`${alias}\` leads back to this stage. Break the cycle.`;
    if (!known.stages.has(input) && !(isObject(input) && 'isBuiltIn' in input)) {
      return `input \`${alias}\` must be imported from a *.stage.ts file or from spectrumlab/stages/<stage>.`;
    }
    if ('separately' in input && input.separately)
      return `input \`${alias}\` gathers separately, so it has no one table to read.`;
  }
  if (config && !known.topics.includes(config.topic)) {
    return '`config` must be imported from a *.config.ts file or from spectrumlab/configs/<topic>.';
  }
  const keys = Object.keys(config?.params ?? {});
  const unknown = params.find((param) => !keys.includes(param));
  if (unknown === undefined) return undefined;
  return config ? `its config has no key \`${unknown}\`.${didYouMean(unknown, keys)}` : '`params` needs a `config`.';
}

function outputFault({ columns, key = [], publish }: StageDefinition): string | undefined {
  const names = Object.keys(columns ?? {});
  if (names.length === 0) return 'declare its `columns`, as in `columns: { x: column.number() }`.';
  const untyped = names.find((name) => !COLUMN_TYPES.includes(columns[name]?.type));
  if (untyped) return `column \`${untyped}\` must be made by a call such as \`column.number()\`.`;
  const kinds = [undefined, 'json', 'file', ...Object.keys(TYPED_ARRAYS)];
  const odd = names.find((name) => !kinds.includes(columns[name]!.holds));
  if (odd) return `column \`${odd}\` needs a type of array, as in \`column.bytes(Float32Array)\`.`;
  const stray = key.find((name) => !names.includes(name));
  if (stray) return `\`key\` names \`${stray}\`, which is not among its columns.${didYouMean(stray, names)}`;
  if (publish && !PUBLISH_MODES.includes(publish)) return `\`publish\` must be one of ${PUBLISH_MODES.join(', ')}.`;
  if (publish && publish !== 'results' && !(columns.path && columns.content)) {
    return `\`publish: '${publish}'\` needs the columns \`path\` and \`content\`. For a table, publish 'results'.`;
  }
  return undefined;
}

/** What is wrong with the default export of a `*.stage.ts` file, if anything. */
export function stageFault(stage: StageDefinition, known: Known): string | undefined {
  if (!isObject(stage)) return 'it must hold `export default defineStage({ ... })`.';
  const { name, description, run, shards } = stage;
  const stray = Object.keys(stage).find((field) => !STAGE_FIELDS.includes(field));
  if (stray) return `a stage has no field \`${stray}\`.${didYouMean(stray, STAGE_FIELDS)}`;
  if (!STAGE_NAME.test(name)) return `name the stage <topic>/<step> in lower case, not \`${name}\`.`;
  if (typeof description !== 'string') return 'give the stage a `description`.';
  if (typeof run !== 'function' && stage.script === undefined)
    return 'give the stage a function `run` that returns its rows, or a `script`.';
  if (shards && !(typeof shards.list === 'function' && typeof shards.compute === 'function')) {
    return '`shards` needs the functions `list` and `compute`.';
  }
  if (stage.separately && !stage.gathers) return '`separately` needs `gathers`.';
  if (stage.separately && stage.publish === 'results')
    return "`separately` cannot go with `publish: 'results'`. Drop one.";
  const notList = (['params', 'key', 'files', 'env', 'programs'] as const).find(
    (field) => !isNames(stage[field] ?? []),
  );
  if (notList) return `\`${notList}\` must be a list of names.`;
  return wiringFault(stage, known) ?? scriptFault(stage) ?? outputFault(stage);
}

/** What is wrong with the default export of a `*.config.ts` file, if anything. */
export function configFault(config: Config): string | undefined {
  if (!isObject(config) || !isObject(config.params) || typeof config.topic !== 'string') {
    return 'it must hold `export default defineConfig({ topic, params })`.';
  }
  if (!TOPIC_NAME.test(config.topic)) return `name the topic in lower case, not \`${config.topic}\`.`;
  const untyped = Object.keys(config.params).find((key) => !config.params[key]?.expected);
  return untyped && `key \`${untyped}\` must be made by a call such as \`param.number('What it is.')\`.`;
}

/** A built-in input comes as its name alone, so its columns are looked up among `stages`. */
export function acrossFault({ inputs = {} }: StageDefinition, stages: readonly StageInfo[]): string | undefined {
  for (const [alias, input] of Object.entries(inputs)) {
    const column = acrossOf(input)?.column;
    if (column !== undefined && Object.hasOwn(stages.find(({ name }) => name === input.name)!.columns, column))
      return `input \`${alias}\` has a column \`${column}\` already. Name another, as in \`acrossScenarios(${alias}, 'variant')\`.`;
  }
  return undefined;
}
