import { join } from 'node:path';
import { REPORT_PAGE } from '../../pipeline/run/publish.js';
import { studyDirOf } from '../../pipeline/study/study-dir.js';
import { saveIfIdle, recallHashes } from '../save-idle.js';
import type { Invocation } from '../invocation.js';
import { select } from '../selection.js';
import { ReportFolder } from '../report-folder.js';
import { printSummary } from '../run-summary.js';
import { tidyResults } from '../tidy.js';
import { runSession } from '../session.js';
import { describeOutcome } from '../wording.js';

export default async function run(invocation: Invocation): Promise<number> {
  const { manifest, targets } = await select(invocation);
  const studyDir = studyDirOf(invocation.flags.C, () => manifest.topics);
  const { out } = invocation.flags;
  const folder = out === undefined ? undefined : new ReportFolder(out, studyDir);
  if (folder) for (const stage of manifest.stages) stage.isWithheld ||= stage.publish === 'report';
  recallHashes(studyDir);
  const { study, outcomes, exitCode } = await runSession(invocation, manifest, targets);

  const products = new Map(
    outcomes.flatMap((outcome) => ('product' in outcome ? [[outcome.name, outcome.product]] : [])),
  );
  folder?.write(study, products.values());
  tidyResults(study, products, folder ? 'results/' : '');
  if (exitCode === 0) await saveIfIdle(invocation, study, products);

  const hasReport = [...products.values()].some(({ fileHashes }) => REPORT_PAGE in fileHashes);
  const stages = outcomes.map((outcome) => ({
    name: outcome.name,
    status: outcome.status,
    reason: describeOutcome(outcome),
    seconds: 'seconds' in outcome ? Number(outcome.seconds.toFixed(3)) : 0,
  }));
  printSummary(
    stages,
    hasReport ? (folder?.page ?? join(study.artifactsDir, REPORT_PAGE)) : null,
    invocation.flags.json ?? false,
  );
  return exitCode;
}
