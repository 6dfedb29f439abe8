import { join } from 'node:path';
import { matchTargets } from '../../graph.js';
import { REPORT_PAGE } from '../../publish.js';
import type { Outcome } from '../../run.js';
import { readManifest } from '../../study.js';
import type { Invocation } from '../invocation.js';
import { runSession } from '../session.js';
import { describeOutcome, formatDuration } from '../wording.js';

function summarise(outcomes: readonly Outcome[]): string {
  const counts = (['ran', 'cached', 'failed', 'skipped'] as const).flatMap((status) => {
    const count = outcomes.filter((outcome) => outcome.status === status).length;
    return count > 0 || status === 'ran' ? [`${count} ${status}`] : [];
  });
  return `${counts.join(', ')} in ${formatDuration(process.uptime())}`;
}

export default async function run(invocation: Invocation): Promise<number> {
  const manifest = readManifest(invocation.installation.buildDir);
  const targets = matchTargets(manifest.stages, invocation.args);
  const { study, outcomes, exitCode } = await runSession(invocation, manifest, targets);
  console.error(summarise(outcomes));

  const hasReport = outcomes.some((outcome) => 'product' in outcome && REPORT_PAGE in outcome.product.fileHashes);
  const report = hasReport ? join(study.artifactsDir, REPORT_PAGE) : null;
  if (invocation.flags.json) {
    const stages = outcomes.map((outcome) => ({
      name: outcome.name,
      status: outcome.status,
      reason: describeOutcome(outcome),
      seconds: 'seconds' in outcome ? Number(outcome.seconds.toFixed(3)) : 0,
    }));
    console.log(JSON.stringify({ stages, report }, null, 2));
  } else if (report) {
    console.log(report);
  }
  return exitCode;
}
