import { relative } from 'node:path';
import { statOf } from '../../pipeline/files/stamps.js';
import { findGarbage } from '../../pipeline/run/gc.js';
import { releasePaths, removeWithEmptyFolders } from '../../pipeline/run/leftovers.js';
import { openStudy, type Invocation } from '../invocation.js';
import { select } from '../selection.js';

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export default async function gc(invocation: Invocation): Promise<number> {
  const study = await openStudy(invocation, (await select(invocation)).manifest);
  const { pool } = invocation;
  const garbage = await findGarbage(study, pool).finally(() => pool.close());

  const { dryRun } = invocation.flags;
  let bytes = 0;
  for (const path of garbage) {
    bytes += statOf(path)?.size ?? 0;
    const copy = dryRun ? undefined : removeWithEmptyFolders(study, path);
    if (copy) console.error(`A copy is kept as artifacts/${copy}`);
    const shown = relative(study.options.studyDir, path);
    console.log(shown.startsWith('..') ? path : shown);
  }
  if (!dryRun) releasePaths(study, new Map());
  const count = `${garbage.length} ${garbage.length === 1 ? 'file' : 'files'}`;
  console.error(`${dryRun ? 'Would remove' : 'Removed'} ${count}, ${formatSize(bytes)}.`);
  return 0;
}
