import { once } from 'node:events';
import { byteStoreAt } from '../pipeline/cache/byte-store.js';
import { formatRow } from '../pipeline/formats/csv.js';
import { typedRow } from '../pipeline/define/cells.js';
import { loadStage } from '../pipeline/execute/load.js';
import { rowsOf, type TableData } from '../pipeline/cache/table.js';

const CHUNK_CHARACTERS = 1 << 16;

/** Prints a stage's `view` as CSV. It may have millions of rows, so it is streamed. */
export async function printView(bundlePath: string, data: TableData, storeDir: string): Promise<void> {
  const { view, columns } = await loadStage(bundlePath);
  const { header, rows } = view!;
  const names = Object.keys(data);
  const stored = rowsOf(data).map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
  let chunk = formatRow(header);
  for (const row of rows(
    stored.map((row) => typedRow(row, columns)),
    byteStoreAt(storeDir),
  )) {
    chunk += formatRow(row);
    if (chunk.length < CHUNK_CHARACTERS) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}
