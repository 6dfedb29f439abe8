import { formatDuration } from './wording.js';

const STATUSES = ['ran', 'cached', 'failed', 'skipped'] as const;

export interface StageSummary {
  name: string;
  status: (typeof STATUSES)[number];
  reason: string;
  seconds: number;
}

/** What `run` prints last. `report` is the page's full path. */
export function printSummary(stages: readonly StageSummary[], report: string | null, asJson: boolean): void {
  const counts = STATUSES.flatMap((status) => {
    const count = stages.filter((stage) => stage.status === status).length;
    return count > 0 || status === 'ran' ? [`${count} ${status}`] : [];
  });
  console.error(`${counts.join(', ')} in ${formatDuration(process.uptime())}`);
  if (asJson) console.log(JSON.stringify({ stages, report }, null, 2));
  else if (report) console.log(report);
}
