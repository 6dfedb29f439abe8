import type { UpstreamGraph } from '../define/upstream.js';
import { withAncestors } from '../graph/graph.js';
import type { Manifest, StageInfo } from '../graph/manifest.js';
import { isMapping } from '../formats/mapping.js';
import { isReadBy, isSibling, originalName } from '../scenarios/expand.js';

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

  // A stage sees one study under the usual names: its own scenario's, or else the base.
  const isSeen = ({ inScenario }: StageInfo): boolean => !inScenario || stage.inScenario !== undefined;
  const seen = withAncestors(manifest.stages, [stage]).filter(isSeen);
  const usualNames = new Map(seen.map((source) => [source.name, originalName(source)]));
  const stages = seen.map((source) => ({
    name: originalName(source),
    description: source.description,
    inputs: Object.fromEntries(
      Object.entries(source.inputs).flatMap(([alias, name]) =>
        isSibling(alias) ? [] : [[alias, usualNames.get(name)!]],
      ),
    ),
    params: recordMembers(source.topic, paramsOf(source)).sort(),
  }));
  if (!manifest.scenarios || stage.inScenario) return { stages, params };
  const scenarios = manifest.scenarios.map(({ name, changes }) => ({
    name,
    changes: changes
      .filter((change) => manifest.stages.some((source) => isReadBy(source, change)))
      .map(({ key, base, value }) => ({ key, base, value })),
  }));
  return { stages, params, scenarios };
}
