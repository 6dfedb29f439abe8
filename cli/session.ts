import { warningsOf } from '../pipeline/cache/product.js';
import { isInputError } from '../pipeline/errors/errors.js';
import { withAncestors } from '../pipeline/graph/graph.js';
import type { Manifest, StageInfo } from '../pipeline/graph/manifest.js';
import { runStages, type Outcome, type RunListener } from '../pipeline/run/run.js';
import type { Study } from '../pipeline/study/study.js';
import { FirstBuild } from './first-build.js';
import { openStudy, type Invocation } from './invocation.js';
import { Progress } from './progress.js';
import { withQueue } from './queue.js';
import { describeOutcome, describeReasons, formatDuration } from './wording.js';

export function narrator(progress: Progress, debug: boolean, firstBuild?: FirstBuild): RunListener {
  const say = (verb: string, name: string, text: string): void => progress.log(`${verb.padEnd(8)}${name}: ${text}`);
  return {
    started(name, reasons) {
      progress.begin(name);
      if (!firstBuild?.passesOver(name, reasons)) say('run', name, describeReasons(reasons));
    },
    progressed: (name, { total, reused, computed }) => progress.update(name, reused + computed, total),
    finished(outcome) {
      const { name, status } = outcome;
      progress.remove(name);
      if (status === 'ran' && firstBuild?.passesOver(name, outcome.reasons)) {
        const title = firstBuild.chapterOf(name, outcome.product);
        if (title) say('done', name, title);
      } else if (status === 'ran') {
        const { seconds, shards } = outcome;
        const counts = shards ? `, ${shards.computed} of ${shards.total} shards computed` : '';
        say('done', name, formatDuration(seconds) + counts);
      } else if (status !== 'cached' || outcome.restored.length > 0) {
        say(status, name, describeOutcome(outcome));
      }
      for (const text of 'product' in outcome ? warningsOf(name, outcome.product) : []) progress.warn(text);
      if (status === 'failed' && debug) progress.log(String((outcome.error as Error).stack));
    },
  };
}

export interface Session {
  study: Study;
  outcomes: Outcome[];
  exitCode: number;
}

/** Brings the targets up to date and tells the user as it goes: the part that `run` and `show` share. */
export async function runSession(invocation: Invocation, manifest: Manifest, targets: StageInfo[]): Promise<Session> {
  const { force = false, debug = false } = invocation.flags;

  const progress = new Progress();
  const warn = (message: string): void => progress.warn(message);
  const stages = withAncestors(manifest.stages, targets);
  const topics = stages.flatMap(({ topic }) => topic ?? []);
  const study = await openStudy(invocation, manifest, warn, topics);
  // `watch` starts each run with a channel, and learns from it which data files to watch.
  process.send?.({ namedFiles: study.namedFiles });
  process.once('SIGINT', () => {
    progress.flush();
    console.error('\nInterrupted. Finished work is cached; run again to resume.');
    process.kill(process.pid, 'SIGINT');
  });
  const firstBuild = new FirstBuild(study.store, stages);
  const outcomes = await withQueue(invocation.flags, warn, (queue) =>
    runStages(study, { targets, pool: invocation.pool, queue, force, listener: narrator(progress, debug, firstBuild) }),
  ).finally(() => progress.flush());

  const findings = firstBuild.findingsOf(outcomes);
  if (findings.length > 0) console.error(`\nWhat was found\n${findings.map((line) => `- ${line}\n`).join('')}`);

  let exitCode = 0;
  for (const outcome of outcomes) {
    if (outcome.status === 'failed') exitCode = Math.max(exitCode, isInputError(outcome.error) ? 2 : 1);
    for (const finding of 'product' in outcome ? outcome.product.findings : []) {
      console.error(`check failed in ${outcome.name}: ${finding}`);
      exitCode = Math.max(exitCode, 1);
    }
  }
  return { study, outcomes, exitCode };
}
