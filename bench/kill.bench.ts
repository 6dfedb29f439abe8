// Kills cold runs of chapter 2 at random moments, and checks that each resumes to the bytes of a clean run.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { filesIn } from '../pipeline/files/sources.js';
import { randomStream } from '../stages/models/random/generator.js';
import { COMMAND, inScratchDir, node, report } from './measure.js';

const KILLS = 50;

function benchKills(dir: string): void {
  mkdirSync(join(dir, 'configs'));
  writeFileSync(join(dir, 'configs/coverage.yaml'), 'trials: 20000\n');
  const run = [...COMMAND, '-C', dir, 'run', 'coverage', '--jobs', '2'];
  const results = (): string[][] =>
    filesIn(dir, ['artifacts/results']).map((file) => [file, readFileSync(join(dir, file), 'latin1')]);
  const cleanMs = 1000 * node(...run);
  const clean = results();

  const random = randomStream('kills');
  let [kills, withWorkKept] = [0, 0];
  while (kills < KILLS) {
    rmSync(join(dir, 'artifacts'), { recursive: true, force: true });
    const timeout = Math.ceil(cleanMs * random.uniform());
    // A run that finished first does not count.
    if (spawnSync(process.execPath, run, { timeout, killSignal: 'SIGKILL', stdio: 'ignore' }).signal !== 'SIGKILL')
      continue;
    kills++;
    if (filesIn(dir, ['artifacts/cache/v1/shards', 'artifacts/cache/v1/stages']).length > 0) withWorkKept++;
    node(...run);
    if (!isDeepStrictEqual(results(), clean))
      throw new Error(`The run killed after ${timeout} ms resumed to other bytes.`);
  }
  report(`${KILLS} runs killed with SIGKILL`, 'all resumed exactly', `${withWorkKept} had stored work by then`);
}

export default (): void => inScratchDir(benchKills);
