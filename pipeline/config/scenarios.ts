// Reads and checks configs/scenarios.yaml.
import { win32 } from 'node:path';
import type { Config } from '../define/config.js';
import type { Param } from '../define/param.js';
import { InputError } from '../errors/errors.js';
import { canonicalJson } from '../formats/canonical.js';
import { isMapping } from '../formats/mapping.js';
import { BASE, type Scenario } from '../graph/scenario.js';
import { fileLayer, unknownTopic, type Layer, type Values } from './layers.js';
import { CONFIG_VERSION, layersOf, refuseAll, resolveTopic, VERSION_FAULT } from './resolve.js';
import type { ConfigFile, ConfigSources } from './sources.js';

const MAX_SCENARIOS = 100;
const NAME = /^[a-z0-9]([\w.-]{0,38}[a-z0-9])?$/i;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const EXAMPLE = '`steep: { coverage: { alpha: [6] } }`';

/** A name is a folder's too, on any system. */
function nameFault(name: string, earlier: readonly string[]): string | undefined {
  if (!NAME.test(name))
    return 'Use up to 40 of a-z, A-Z, 0-9, `-`, `_` and `.`, with a letter or digit at each end, as it names a folder';
  if (name.toLowerCase() === BASE) return 'That is what the study without overrides is called. Choose another';
  if (WINDOWS_DEVICE.test(name)) return 'Windows allows no folder of that name. Choose another';
  const twin = earlier.find((other) => other.toLowerCase() === name.toLowerCase());
  return twin && `On some systems it would share a folder with \`${twin}\`. Choose another`;
}

/** A file is shown as the config names it, but a full path is cut to its name: no result may depend on the machine. */
function shown(param: Param | undefined, value: unknown): unknown {
  if (param?.isFile) {
    const { keyword, paths } = (isMapping(value) ? value : {}) as { keyword?: string; paths?: string[] };
    const names = [keyword ?? paths ?? value].flat();
    const cut = names.map((path) => (typeof path === 'string' && win32.isAbsolute(path) ? win32.basename(path) : path));
    return cut.length === 1 ? cut[0] : cut;
  }
  if (Array.isArray(value)) return value.map((item) => shown(param?.items, item));
  if (!isMapping(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shown(param?.properties?.[key], item)]));
}

type Difference = { path: string[]; base: unknown; value: unknown };

function differences(params: Config['params'] | undefined, base: Values, values: Values): Difference[] {
  return Object.keys({ ...base, ...values }).flatMap((key) => {
    const [param, from, to] = [params?.[key], base[key], values[key]];
    if (canonicalJson(from) === canonicalJson(to)) return [];
    if (param?.isFile || !isMapping(from) || !isMapping(to))
      return [{ path: [key], base: shown(param, from), value: shown(param, to) }];
    return differences(param?.properties, from, to).map((inner) => ({ ...inner, path: [key, ...inner.path] }));
  });
}

/** Each scenario's values: its own over those of the config files and `--set`. One error lists all the problems. */
export function resolveScenarios(configs: readonly Config[], sources: ConfigSources, file: ConfigFile): Scenario[] {
  const document = fileLayer(file);
  // What an alias or a merge brings in has no line of its own, so the nearest key around it stands for it.
  const placeOf = (...path: string[]): string =>
    path.length === 0 ? file.label : (document.locate(path) ?? placeOf(...path.slice(0, -1)));
  const { version = CONFIG_VERSION, ...entries } = document.values;
  if (version !== CONFIG_VERSION) throw new InputError(`${placeOf('version')}: \`version\` ${VERSION_FAULT}`);
  if (Object.keys(entries).length > MAX_SCENARIOS)
    throw new InputError(`${file.label} has ${Object.keys(entries).length} scenarios. Keep ${MAX_SCENARIOS} at most.`);
  // An object lists keys such as `2030` first, wherever they were written.
  const lineOf = (name: string): number => Number(placeOf(name).split(':').at(-1));
  const names = Object.keys(entries).sort((a, b) => lineOf(a) - lineOf(b));

  const below = layersOf(configs, sources);
  const messages: string[] = [];
  const override = (scenario: Scenario, topic: string, given: unknown): void => {
    const { name } = scenario;
    const [config, place] = [configs.find((item) => item.topic === topic), placeOf(name, topic)];
    if (!config) return void messages.push(`${unknownTopic(place, topic, configs).message} Write ${EXAMPLE}.`);
    if (!isMapping(given)) return void messages.push(`${place}: \`${topic}\` must hold keys, as in ${EXAMPLE}.`);
    const own: Layer = { topic, values: given, locate: (path) => document.locate([name, topic, ...path]) };
    const { values, problems } = resolveTopic(config, [...below, own]);
    for (const { key, with: others = [], message, label } of problems) {
      const places = [key, ...others].map((path) => own.locate(path.split('.')));
      messages.push(`${places.find(Boolean) ?? place}: in scenario \`${name}\`, \`${label}\` ${message}`);
    }
    scenario.values[topic] = values;
    for (const { path, ...change } of differences(config.params, resolveTopic(config, below).values, values)) {
      const key = [topic, ...path].join('.');
      scenario.changes.push({ key, ...change, topic, param: path[0]!, place: placeOf(name, topic, ...path) });
    }
  };

  const scenarios = names.map((name, index) => {
    const scenario: Scenario = { name, values: {}, changes: [] };
    const [fault, topics] = [nameFault(name, names.slice(0, index)), entries[name] ?? {}];
    if (fault) messages.push(`${placeOf(name)}: a scenario cannot be named ${JSON.stringify(name)}. ${fault}.`);
    else if (!isMapping(topics)) messages.push(`${placeOf(name)}: \`${name}\` must hold topics, as in ${EXAMPLE}.`);
    else for (const [topic, given] of Object.entries(topics)) override(scenario, topic, given);
    return scenario;
  });
  refuseAll(messages);
  return scenarios;
}
