import { COMMAND, inScratchDir, medians, node, profileNode, report } from './measure.js';

function benchPipeline(dir: string): void {
  const run = [...COMMAND, '-C', dir, 'run', '--jobs', '2'];
  const { seconds, peakMb } = profileNode(run);
  report('cold run, 2 threads', `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`, 'budget 50 s, 1024 MB');

  const [idle, bare] = medians(
    21,
    () => node(...run),
    () => node('-e', '0'),
  ) as [number, number];
  const peer = `node -e 0: ${(bare * 1000).toFixed(0)} ms; ${(idle / bare).toFixed(2)} times, budget 3`;
  report('run with nothing to do', `${(idle * 1000).toFixed(0)} ms`, peer);
}

export default (): void => inScratchDir(benchPipeline);
