import { join } from 'node:path';
import { matchTargets } from '../../pipeline/graph/graph.js';
import { dueForRemoval, removeWithEmptyFolders } from '../../pipeline/run/leftovers.js';
import { REPORT_PAGE } from '../../pipeline/run/publish.js';
import { studyDirOf } from '../../pipeline/study/study-dir.js';
import { readManifest } from '../../pipeline/graph/manifest.js';
import { saveIfIdle, recallHashes } from '../save-idle.js';
import type { Invocation } from '../invocation.js';
import { printSummary } from '../run-summary.js';
import { runSession } from '../session.js';
import { describeOutcome } from '../wording.js';

export default async function run(invocation: Invocation): Promise<number> {
  const manifest = readManifest(invocation.installation.buildDir);
  const targets = matchTargets(manifest.stages, invocation.args);
  recallHashes(studyDirOf(invocation.flags.C, () => manifest.topics));
  const { study, outcomes, exitCode } = await runSession(invocation, manifest, targets);

  const products = new Map(
    outcomes.flatMap((outcome) => ('product' in outcome ? [[outcome.name, outcome.product]] : [])),
  );
  for (const path of dueForRemoval(study, products)) {
    removeWithEmptyFolders(study, join(study.artifactsDir, path));
    console.error(`removed artifacts/${path}: no stage makes it any more`);
  }
  if (exitCode === 0) await saveIfIdle(invocation, study, products);

  const hasReport = [...products.values()].some(({ fileHashes }) => REPORT_PAGE in fileHashes);
  const stages = outcomes.map((outcome) => ({
    name: outcome.name,
    status: outcome.status,
    reason: describeOutcome(outcome),
    seconds: 'seconds' in outcome ? Number(outcome.seconds.toFixed(3)) : 0,
  }));
  printSummary(stages, hasReport ? join(study.artifactsDir, REPORT_PAGE) : null, invocation.flags.json ?? false);
  return exitCode;
}
