import type { UpstreamGraph, UpstreamStage } from '../../pipeline/index.js';

/** The named stages and all that they read, each after its inputs. */
export function withUpstream({ stages }: UpstreamGraph, names: readonly string[]): UpstreamStage[] {
  const wanted = new Set(names);
  for (const { name, inputs } of stages.toReversed()) {
    if (wanted.has(name)) for (const input of Object.values(inputs)) wanted.add(input);
  }
  return stages.filter(({ name }) => wanted.has(name));
}

/** As a config writes it. */
export function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return value === Infinity ? 'inf' : String(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${key}: ${valueText(member)}`)
    .join(', ')}}`;
}
