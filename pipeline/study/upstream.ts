import type { UpstreamGraph } from '../define/upstream.js';
import { withAncestors } from '../graph/graph.js';
import type { Manifest, StageInfo } from '../graph/manifest.js';
import { isMapping } from '../formats/mapping.js';

/** What a stage with `readsGraph` is told. */
export function describeUpstream(
  manifest: Manifest,
  stage: StageInfo,
  paramsOf: (stage: StageInfo) => object,
): UpstreamGraph {
  const params: UpstreamGraph['params'] = {};
  const record = (key: string, value: unknown): string[] => {
    if (value === undefined) return [];
    const descriptions = manifest.paramDescriptions;
    // A key may take either a group or a plain value, such as the name of a preset.
    if (isMapping(value) && Object.keys(value).every((name) => `${key}.${name}` in descriptions)) {
      return recordMembers(key, value);
    }
    params[key] = { value, description: '', ...descriptions[key] };
    return [key];
  };
  const recordMembers = (prefix: string | undefined, group: object): string[] =>
    Object.entries(group).flatMap(([key, value]) => record(`${prefix}.${key}`, value));

  const stages = withAncestors(manifest.stages, [stage]).map((source) => ({
    name: source.name,
    description: source.description,
    inputs: source.inputs,
    params: recordMembers(source.topic, paramsOf(source)).sort(),
  }));
  return { stages, params };
}
