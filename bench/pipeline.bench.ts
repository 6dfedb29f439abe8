import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, inScratchDir, medians, node, profileNode, report } from './measure.js';

function benchPipeline(dir: string): void {
  const run = [...COMMAND, '-C', dir, 'run', '--jobs', '2'];
  const { seconds, peakMb } = profileNode(run);
  report('cold run, 2 threads', `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`, 'budget 45 s, 1500 MB');

  const [idle, bare] = medians(
    21,
    () => node(...run),
    () => node('-e', '0'),
  ) as [number, number];
  const peer = `node -e 0: ${(bare * 1000).toFixed(0)} ms; ${(idle / bare).toFixed(2)} times, budget 3`;
  report('run with nothing to do', `${(idle * 1000).toFixed(0)} ms`, peer);

  mkdirSync(join(dir, 'configs'));
  let edits = 0;
  // Each edit gives a value that is not cached. The first key reaches every simulation of the chapter, the second none.
  const afterEdit = (line: (step: number) => string) => (): number => {
    writeFileSync(join(dir, 'configs/sensing.yaml'), line(++edits));
    return node(...run);
  };
  const [samples] = medians(
    3,
    afterEdit((step) => `samples: ${100 + step}`),
  );
  const [target] = medians(
    3,
    afterEdit((step) => `samples: 103\ntarget: { missed_detection: ${0.1 + step / 1000} }`),
  );
  report('after a change to sensing.samples', `${samples!.toFixed(2)} s`, 'budget 3 s');
  report('after a change to sensing.target', `${target!.toFixed(2)} s`, 'budget 3 s');
}

export default (): void => inScratchDir(benchPipeline);
