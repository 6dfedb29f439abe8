import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hashIfPresent } from '../../pipeline/cache/files.js';
import { readManifest } from '../../pipeline/graph/manifest.js';
import { REPORT_PAGE } from '../../pipeline/run/publish.js';
import { studyDirOf } from '../../pipeline/study/study-dir.js';
import { snapshot } from '../../pipeline/watch/changes.js';
import { startRun, type ChildRun } from '../../pipeline/watch/child.js';
import { ReportServer } from '../../pipeline/watch/server.js';
import { wholeNumberFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';

const POLL_MS = 200;
const MAX_PORT = 65535;

function runArguments({ args, flags, pool }: Invocation, studyDir: string): string[] {
  return [
    ...['-C', studyDir, 'run', `--jobs=${pool.size}`],
    ...(flags.set ?? []).map((override) => `--set=${override}`),
    ...(flags.cache === undefined ? [] : [`--cache=${flags.cache}`]),
    ...(flags.debug ? ['--debug'] : []),
    ...['--', ...args],
  ];
}

export default async function watch(invocation: Invocation): Promise<number> {
  const { installation, flags } = invocation;
  const { packageDir, buildDir } = installation;
  const studyDir = studyDirOf(flags.C, () => readManifest(buildDir).topics);
  const args = runArguments(invocation, studyDir);
  const artifactsDir = join(studyDir, 'artifacts');
  const reportVersion = (): string => hashIfPresent(join(artifactsDir, REPORT_PAGE)) ?? '';

  const server = new ReportServer(artifactsDir);
  server.update({ version: reportVersion() });
  const port = flags.port === undefined ? undefined : wholeNumberFlag('--port', flags.port, 0, MAX_PORT);
  console.log(await server.listen(port));
  console.error('Watching for edits. Ctrl-C stops.');

  let isStopping = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => (isStopping = true));
  let namedFiles: string[] = [];
  let current: ChildRun | undefined;
  const restart = async (): Promise<void> => {
    const previous = current;
    current = undefined;
    await previous?.stop();
    server.update({ isRunning: true });
    const run = startRun(join(packageDir, 'bin/spectrumlab.js'), args, (paths) => (namedFiles = paths));
    current = run;
    void run.errors.then((errors) => {
      if (current === run && !isStopping) server.update({ version: reportVersion(), isRunning: false, errors });
    });
  };

  // A data file that a run names for the first time also restarts it, as the file may have changed since it was read.
  for (let seen; !isStopping; await sleep(POLL_MS)) {
    const now = snapshot([...new Set([studyDir, packageDir])], namedFiles);
    if (now !== seen) await restart();
    seen = now;
  }
  await current?.stop();
  server.close();
  return 0;
}
