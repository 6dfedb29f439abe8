import type { StoredProduct } from '../cache/product.js';
import type { StageInfo } from '../graph/manifest.js';
import { pathInScenario } from '../graph/scenario.js';

/** The cache holds a product with the base's paths, as all scenarios share it. A scenario's copy publishes it elsewhere. */
export function placedFor({ inScenario }: StageInfo, product: StoredProduct): StoredProduct {
  if (!inScenario) return product;
  const files = Object.entries(product.fileHashes).map(
    ([path, hash]) => [pathInScenario(inScenario.scenario.name, path), hash] as const,
  );
  return { ...product, fileHashes: Object.fromEntries(files) };
}
