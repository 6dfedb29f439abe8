import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, inScratchDir, medians, node, profileNode, report, timeAndMemory } from './measure.js';

/** Each step gives a value that is not cached. The noise reaches all of chapter 7, and the target no simulation. */
const EDITS: Record<string, (step: number) => string> = {
  noise_dbm: (step) => `noise_dbm: ${6 + step / 100}`,
  samples: (step) => `samples: ${100 + step}`,
  target: (step) => `target: { missed_detection: ${0.1 + step / 1000} }`,
};

function benchPipeline(dir: string): void {
  const run = [...COMMAND, '-C', dir, 'run', '--jobs', '2'];
  report('cold run, 2 threads', timeAndMemory(profileNode(run)), 'budget 45 s, 1500 MB');

  const [idle, bare] = medians(
    21,
    () => node(...run),
    () => node('-e', '0'),
  ) as [number, number];
  const peer = `node -e 0: ${(bare * 1000).toFixed(0)} ms; ${(idle / bare).toFixed(2)} times, budget 3`;
  report('run with nothing to do', `${(idle * 1000).toFixed(0)} ms`, peer);

  mkdirSync(join(dir, 'configs'));
  let edits = 0;
  for (const [key, configOf] of Object.entries(EDITS)) {
    const afterEdit = (): number => {
      writeFileSync(join(dir, 'configs/sensing.yaml'), configOf(++edits));
      return node(...run);
    };
    // The first edit also undoes those of the key before.
    afterEdit();
    report(`after a change to sensing.${key}`, `${medians(5, afterEdit)[0]!.toFixed(2)} s`, 'budget 3 s');
  }
}

export default (): void => inScratchDir(benchPipeline);
