import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { $ } from 'zx';
import { Workspace } from './cli.js';

export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 });

/** A stage with one column, `v`, that may use zx and node:child_process. */
export function stageWith(name, fields, topLevel = '') {
  return `import * as cp from 'node:child_process';
    import { column, defineStage } from 'spectrumlab';
    ${/\$[`(.]/.test(fields + topLevel) ? "import { $ } from 'zx';" : ''}
    ${topLevel}
    export default defineStage({
      name: '${name}', description: 'a test', columns: { v: column.text() }, publish: 'results', ${fields}
    });`;
}

/** `sh linger.sh NAME` starts a program that never ends and ignores SIGTERM, and puts that one's pid in `NAME.pid`. */
export function studyWithLingerer() {
  const study = new Workspace();
  study.write('linger.sh', `sh -c 'trap "" TERM; echo $$ > $0.new; mv $0.new $0.pid; exec sleep 600' "$1" &\nwait\n`);
  return study;
}

export async function pidOf(study, name) {
  await eventually(() => expect(existsSync(study.path(`${name}.pid`)), name).toBe(true));
  const pid = Number(readFileSync(study.path(`${name}.pid`), 'utf8'));
  onTestFinished(() => void (isRunning(pid) && process.kill(pid, 'SIGKILL')));
  return pid;
}

/** One that has ended, but that no parent has collected, does not count. */
export function isRunning(pid) {
  if (!existsSync('/proc/self')) return /^[^Z]/.test($.sync({ nothrow: true })`ps -o state= -p ${pid}`.stdout);
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Starts a command that is killed if the test fails first. */
export function startKillable(study, ...args) {
  const running = study.start(args).run();
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}
