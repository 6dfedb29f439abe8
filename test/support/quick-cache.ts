import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, inject } from 'vitest';
import { makeQuick, Workspace } from './cli.js';

/** The whole graph at the quick configs, run cold on two threads by the first test file that asks. Do not change it. */
export async function quickStudy() {
  const study = new Workspace(join(inject('sharedDir'), 'quick'));
  // Only the call that makes the folder gets its path.
  if (mkdirSync(study.dir, { recursive: true })) {
    const { exitCode, stderr } = await makeQuick(study).cli('run', '--jobs', '2');
    study.write('outcome.json', JSON.stringify({ exitCode, stderr }));
    study.write('finished', '');
  }
  while (!existsSync(study.path('finished'))) await setTimeout(200);
  const { exitCode, stderr } = JSON.parse(study.read('outcome.json'));
  expect(exitCode, stderr).toBe(0);
  expect(stderr).not.toContain('WARN');
  return study;
}

/** Gives a workspace the quick configs, and the cache of a run with them. */
export async function warmQuick(workspace) {
  cpSync((await quickStudy()).path('artifacts/cache'), workspace.path('artifacts/cache'), { recursive: true });
  return makeQuick(workspace);
}
