import type { Config, Problem } from '../define/config.js';
import { InputError } from '../errors/errors.js';
import { fileLayer, overrideLayer, unknownTopic, type Layer, type Values } from './layers.js';
import type { ConfigSources } from './sources.js';
import { createValidator } from './validate.js';
import { isMapping } from '../formats/mapping.js';

export const CONFIG_VERSION = 1;
export const VERSION_FAULT = `must be ${CONFIG_VERSION}. If a later spectrumlab wrote this file, upgrade.`;
const MAX_PROBLEMS_SHOWN = 12;

/** `label` is the key as a message shows it, topic first. */
type LabelledProblem = Problem & { label: string };

/** Mappings merge key by key; a list replaces the one below it. */
function merge(base: Values, over: Values): Values {
  const merged = Object.entries(over).map(([key, value]): [string, unknown] => {
    const below = base[key];
    return [key, isMapping(below) && isMapping(value) ? merge(below, value) : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

/** Words a problem, naming the last file or `--set` that gave one of the keys involved. */
function describeProblem(topic: string, layers: readonly Layer[], problem: LabelledProblem): string {
  const paths = [problem.key, ...(problem.with ?? [])].map((key) => key.split('.'));
  const places = layers.toReversed().flatMap((layer) => paths.map((path) => layer.locate(path)));
  const place = places.find((found) => found !== undefined) ?? `configs/${topic}.yaml`;
  const file = place.startsWith('--set') ? ` (overriding configs/${topic}.yaml)` : '';
  return `${place}${file}: \`${problem.label}\` ${problem.message}`;
}

export function layersOf(configs: readonly Config[], sources: ConfigSources): Layer[] {
  for (const { topic, label } of sources.files) {
    if (!configs.some((config) => config.topic === topic)) throw unknownTopic(label, topic, configs);
  }
  return [...sources.files.map(fileLayer), ...sources.overrides.map((override) => overrideLayer(override, configs))];
}

/** Merges the layers of the config's topic, and checks the outcome. */
export function resolveTopic(
  config: Config,
  layers: readonly Layer[],
): { values: Values; problems: LabelledProblem[] } {
  const own = layers.filter((layer) => layer.topic === config.topic);
  const { version = CONFIG_VERSION, ...given } = own.map((layer) => layer.values).reduce(merge, {});
  const { values, problems } = createValidator(config)(given);
  if (version !== CONFIG_VERSION) problems.splice(0, Infinity, { key: 'version', message: VERSION_FAULT });
  const labelOf = (key: string): string =>
    `${config.topic}.${key.replace(/\.\d+$/, '').replace(/\.(\d+)\./g, '[$1].')}`;
  return { values, problems: problems.map((problem) => ({ ...problem, label: labelOf(problem.key) })) };
}

/** Throws one error for all the messages, if there are any. */
export function refuseAll(messages: readonly string[]): void {
  const more = messages.length > MAX_PROBLEMS_SHOWN ? [`...and ${messages.length - MAX_PROBLEMS_SHOWN} more.`] : [];
  if (messages.length > 0) throw new InputError([...messages.slice(0, MAX_PROBLEMS_SHOWN), ...more].join('\n'));
}

/** The checked parameters of every topic. One error lists all the problems. */
export function resolveConfigs(configs: readonly Config[], sources: ConfigSources): Record<string, Values> {
  const allLayers = layersOf(configs, sources);
  const resolved: Record<string, Values> = {};
  const messages: string[] = [];
  for (const config of configs) {
    const layers = allLayers.filter((layer) => layer.topic === config.topic);
    const { values, problems } = resolveTopic(config, layers);
    messages.push(...problems.map((problem) => describeProblem(config.topic, layers, problem)));
    resolved[config.topic] = values;
  }
  refuseAll(messages);
  return resolved;
}
