import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counted } from '../../pipeline/diff/format/phrases.js';
import { RESULTS_FOLDER } from '../../pipeline/diff/snapshot.js';
import { isInputError } from '../../pipeline/errors/errors.js';
import { verifyStudy, type Problem, type Verification } from '../../pipeline/verify/verify.js';
import { openStudy, type Invocation } from '../invocation.js';
import { select } from '../selection.js';
import { Progress } from '../progress.js';
import { withQueue } from '../queue.js';
import { warnOfGitSetup } from '../tidy.js';
import { narrator } from '../session.js';

const FAULTS_SHOWN = 5;

function describeProblem({ stage, kind, faults }: Problem): string {
  const more = faults.length > FAULTS_SHOWN ? [`and ${faults.length - FAULTS_SHOWN} more`] : [];
  return [`${stage} is ${kind}:`, ...faults.slice(0, FAULTS_SHOWN), ...more].join('\n  ');
}

function complaintsOf({ outcomes, problems, orphans }: Verification): string[] {
  const isRandom = problems.some(({ kind }) => kind === 'not deterministic');
  const remedy = isRandom
    ? 'A stage may depend only on its code, parameters and inputs: not on Math.random or the clock, nor on a file, environment variable or script that it does not declare in `files`, `env` or `script`.'
    : `Run \`spectrumlab run\`, and commit ${RESULTS_FOLDER}/.`;
  return [
    ...outcomes
      .filter(({ status }) => status === 'failed')
      .map(({ name }) => `${name} failed, so it and what reads it are not verified.`),
    ...orphans.map((path) => `${RESULTS_FOLDER}/${path} is stale: no stage gives it. Delete it.`),
    ...problems.map(describeProblem),
    ...(problems.length > 0 ? [remedy] : []),
  ];
}

/** A temporary folder that is removed when the process ends, even on Ctrl-C. */
function makeScratchDir(): string {
  const dir = mkdtempSync(join(tmpdir(), 'spectrumlab-verify-'));
  const remove = (): void => rmSync(dir, { recursive: true, force: true });
  process.once('exit', remove);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      remove();
      process.kill(process.pid, signal);
    });
  }
  return dir;
}

export default async function verify(invocation: Invocation): Promise<number> {
  const { flags, pool } = invocation;
  const { manifest, targets } = await select(invocation);

  const progress = new Progress();
  const warn = (message: string): void => progress.warn(message);
  const study = await openStudy(invocation, manifest, warn);
  // `verify` runs every stage, so a start is logged only when a stage is computed a second time.
  const listener = {
    ...narrator(progress, flags.debug ?? false),
    started(name: string, [reason]: { kind: string }[]): void {
      progress.begin(name);
      if (reason?.kind === 'forced') progress.log(`again   ${name}: to see whether it is deterministic`);
    },
  };
  const verification = await withQueue(flags, warn, (queue) =>
    verifyStudy(study, makeScratchDir(), { targets, pool, queue, listener }),
  ).finally(() => progress.flush());

  const { outcomes, filesCompared } = verification;
  warnOfGitSetup(
    study,
    outcomes.flatMap((outcome) => ('product' in outcome ? outcome.product : [])),
  );
  const complaints = complaintsOf(verification);
  const success = `Verified: ${counted(outcomes.length, 'stage')} recomputed; ${RESULTS_FOLDER}/ agrees in ${counted(filesCompared, 'file')}.`;
  console.log(complaints.length > 0 ? complaints.join('\n') : success);
  if (outcomes.some((outcome) => outcome.status === 'failed' && isInputError(outcome.error))) return 2;
  return complaints.length > 0 ? 1 : 0;
}
