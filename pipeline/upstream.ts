import type { UpstreamGraph } from './define/upstream.js';
import { withAncestors } from './graph.js';
import type { StageInfo } from './manifest.js';
import type { Study } from './study.js';

/** What a stage with `readsGraph` is told. Other stages are told nothing. */
export function upstreamOf(study: Study, stage: StageInfo): UpstreamGraph | undefined {
  if (!stage.readsGraph) return undefined;
  const params: UpstreamGraph['params'] = {};
  const record = (key: string, value: unknown): string[] => {
    if (value === undefined) return [];
    const descriptions = study.manifest.paramDescriptions;
    // A key may take either a group or a plain value, such as the name of a preset.
    const isGroup =
      typeof value === 'object' &&
      value !== null &&
      Object.keys(value).every((name) => `${key}.${name}` in descriptions);
    if (isGroup && !Array.isArray(value)) return recordMembers(key, value);
    params[key] = { value, description: descriptions[key] ?? '' };
    return [key];
  };
  const recordMembers = (prefix: string | undefined, group: object | null): string[] =>
    Object.entries(group ?? {}).flatMap(([key, value]) => record(`${prefix}.${key}`, value));

  const stages = withAncestors(study.manifest.stages, [stage]).map((source) => ({
    name: source.name,
    description: source.description,
    inputs: source.inputs,
    params: recordMembers(source.topic, study.paramsOf(source)).sort(),
  }));
  return { stages, params };
}
