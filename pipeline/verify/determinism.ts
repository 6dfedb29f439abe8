// Whether two computations of one stage, from the same code, parameters and inputs, gave the same table.
import type { StoredProduct } from '../cache/product.js';
import type { Store } from '../cache/store.js';
import { describeKey, describePair } from '../diff/format/phrases.js';
import { areEqualUnrounded } from '../diff/rounding.js';
import type { StageInfo } from '../graph/manifest.js';
import { rowsIn } from './staleness.js';

export interface Computation {
  store: Store;
  product: StoredProduct;
}

/** The first cell that differs. A cache may come from another machine, so the last bits of a number may. */
export function firstDeviation(
  { columns, key }: StageInfo,
  first: Computation,
  second: Computation,
): string | undefined {
  if (first.product.tableHash === second.product.tableHash) return undefined;
  const [once, again] = [rowsIn(first.store, first.product), rowsIn(second.store, second.product)];
  if (once.length !== again.length) return `it gave ${once.length} rows, then ${again.length}`;
  for (const [index, row] of once.entries()) {
    const name = Object.keys(columns).find(
      (name) => !areEqualUnrounded(row[name]!, again[index]![name]!, columns[name]!),
    );
    if (name === undefined) continue;
    const place = key.length > 0 ? Object.fromEntries(key.map((column) => [column, row[column]!])) : { row: index + 1 };
    return `\`${name}\` at ${describeKey(place)}: ${describePair(row[name], again[index]![name]).join(', then ')}`;
  }
  return undefined;
}
