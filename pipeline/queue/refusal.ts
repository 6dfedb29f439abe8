import type { CodeIdentity } from '../cache/key.js';
import { hashValue } from '../formats/exact.js';

const short = (identity: CodeIdentity): string => hashValue(identity).slice(0, 12);

/** Explains why a worker with the code `own` cannot compute a shard that needs `wanted`. Undefined if it can. */
export function reasonToRefuse(wanted: CodeIdentity, own: CodeIdentity | undefined): string | undefined {
  if (!own) return "the worker's study has no such stage";
  if (hashValue(wanted) === hashValue(own)) return undefined;
  const versionsOf = ({ packages, node }: CodeIdentity): Record<string, string> => ({ ...packages, Node: node });
  const [theirs, ours] = [versionsOf(wanted), versionsOf(own)];
  const differences = [
    ...(wanted.code === own.code ? [] : ["the stage's code"]),
    ...(wanted.runner === own.runner ? [] : ['the version of spectrumlab']),
    ...(hashValue(wanted.uses) === hashValue(own.uses) ? [] : ['its declared files or environment variables']),
    ...Object.keys(ours)
      .filter((name) => name in theirs && theirs[name] !== ours[name])
      .map((name) => `${name} (${theirs[name]} against ${ours[name]})`),
  ];
  return `the code key differs (${short(wanted)} in the run, ${short(own)} in the worker), by ${differences.join(' and ') || 'its packages'}`;
}
