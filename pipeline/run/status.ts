import type { StoredProduct } from '../cache/product.js';
import type { Reason } from '../cache/reasons.js';
import { withAncestors } from '../graph/graph.js';
import type { StageInfo } from '../graph/manifest.js';
import { outdatedFiles } from './publish.js';
import { lookUp, ownChanges } from '../study/lookup.js';
import type { Study } from '../study/study.js';

export type Forecast = { name: string } & (
  | { status: 'cached'; product: StoredProduct; toRestore: string[] }
  | { status: 'stale'; reasons: Reason[] }
  /** It runs only if one of these inputs comes out different. */
  | { status: 'waiting'; inputs: string[] }
);

/** What a run would do. Writes nothing. */
export function forecast(study: Study, targets: readonly StageInfo[]): Forecast[] {
  const products = new Map<string, StoredProduct>();
  return withAncestors(study.manifest.stages, targets).map((stage): Forecast => {
    const { name } = stage;
    const awaited = Object.values(stage.inputs).filter((input) => !products.has(input));
    if (awaited.length > 0) {
      const reasons = ownChanges(study, stage);
      return reasons.length > 0 ? { name, status: 'stale', reasons } : { name, status: 'waiting', inputs: awaited };
    }
    const inputs = Object.entries(stage.inputs).map(([alias, input]) => [alias, products.get(input)!] as const);
    const found = lookUp(study, stage, Object.fromEntries(inputs));
    if (!found.product) return { name, status: 'stale', reasons: found.reasons };
    products.set(name, found.product);
    const toRestore = outdatedFiles(study, stage, found.product).map(({ path }) => `artifacts/${path}`);
    return { name, status: 'cached', product: found.product, toRestore };
  });
}
