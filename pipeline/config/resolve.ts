import type { Config, Problem } from '../define/config.js';
import { InputError } from '../errors/errors.js';
import { fileLayer, overrideLayer, unknownTopic, type Layer, type Values } from './layers.js';
import type { ConfigSources } from './sources.js';
import { createValidator } from './validate.js';
import { isMapping } from '../formats/mapping.js';

export const CONFIG_VERSION = 1;
const MAX_PROBLEMS_SHOWN = 12;

/** Mappings merge key by key; a list replaces the one below it. */
function merge(base: Values, over: Values): Values {
  const merged = Object.entries(over).map(([key, value]): [string, unknown] => {
    const below = base[key];
    return [key, isMapping(below) && isMapping(value) ? merge(below, value) : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

/** Words a problem, naming the last file or `--set` that gave one of the keys involved. */
function describeProblem(topic: string, layers: readonly Layer[], problem: Problem): string {
  const paths = [problem.key, ...(problem.with ?? [])].map((key) => key.split('.'));
  const places = layers.toReversed().flatMap((layer) => paths.map((path) => layer.locate(path)));
  const place = places.find((found) => found !== undefined) ?? `configs/${topic}.yaml`;
  const key = `${topic}.${problem.key.replace(/\.\d+$/, '').replace(/\.(\d+)\./g, '[$1].')}`;
  const file = place.startsWith('--set') ? ` (overriding configs/${topic}.yaml)` : '';
  return `${place}${file}: \`${key}\` ${problem.message}`;
}

/** The checked parameters of every topic. One error lists all the problems. */
export function resolveConfigs(configs: readonly Config[], sources: ConfigSources): Record<string, Values> {
  for (const { topic, label } of sources.files) {
    if (!configs.some((config) => config.topic === topic)) throw unknownTopic(label, topic, configs);
  }
  const allLayers = [
    ...sources.files.map(fileLayer),
    ...sources.overrides.map((override) => overrideLayer(override, configs)),
  ];

  const resolved: Record<string, Values> = {};
  const messages: string[] = [];
  for (const config of configs) {
    const layers = allLayers.filter((layer) => layer.topic === config.topic);
    const { version = CONFIG_VERSION, ...given } = layers.map((layer) => layer.values).reduce(merge, {});
    const { values, problems } = createValidator(config)(given);
    if (version !== CONFIG_VERSION) {
      const message = `must be ${CONFIG_VERSION}. If a later spectrumlab wrote this file, upgrade.`;
      problems.splice(0, Infinity, { key: 'version', message });
    }
    messages.push(...problems.map((problem) => describeProblem(config.topic, layers, problem)));
    resolved[config.topic] = values;
  }

  if (messages.length > MAX_PROBLEMS_SHOWN) {
    messages.splice(MAX_PROBLEMS_SHOWN, Infinity, `...and ${messages.length - MAX_PROBLEMS_SHOWN} more.`);
  }
  if (messages.length > 0) throw new InputError(messages.join('\n'));
  return resolved;
}
