import { COMMAND, inScratchDir, profileNode, report } from './measure.js';

const DEFAULT_PIXEL_M = 600;

function coldCensus(pixelM: number): ReturnType<typeof profileNode> {
  const run = ['run', 'census', 'report/census', '--jobs', '2', '--set', `census.pixel_m=${pixelM}`];
  return inScratchDir((dir) => profileNode([...COMMAND, '-C', dir, ...run]));
}

export default function (): void {
  const [usual, fine] = [coldCensus(DEFAULT_PIXEL_M), coldCensus(DEFAULT_PIXEL_M / Math.sqrt(10))];
  const figures = ({ seconds, peakMb }: typeof usual): string => `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;
  report('census with its maps, cold', figures(usual), 'budget 15 s');
  report(
    'census at ten times the pixels',
    figures(fine),
    `${(fine.seconds / usual.seconds).toFixed(1)} times as long; budget 12 times, 2 GB`,
  );
}
