import { COMMAND, inScratchDir, profileNode, report } from './measure.js';

const TARGETS = ['coexistence', 'bands', 'report/coexistence', 'report/bands'];

export default function (): void {
  const { seconds, peakMb } = inScratchDir((dir) =>
    profileNode([...COMMAND, '-C', dir, 'run', ...TARGETS, '--jobs', '2']),
  );
  report('chapter 5 with its figures, cold', `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`, 'budget 10 s');
}
