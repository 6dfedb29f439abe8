import { COMMAND, inScratchDir, medians, profileNode, report } from './measure.js';

const POINTS = 2165 + 1765 + 3313;
const TENFOLD_KM2 = { dense_urban: 160, urban: 40, rural: 20 };

function cold(...args: string[]): { seconds: number; peakMb: number } {
  return inScratchDir((dir) => profileNode([...COMMAND, '-C', dir, 'run', ...args, '--jobs', '2']));
}

export default function (): void {
  const { seconds, peakMb } = cold('hidden-node', 'report/hidden-node');
  report('section 6.2 with its figures, cold', `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`, 'budget 25 s');

  // The whole topic is timed, so making, storing and indexing the larger towns count too.
  const larger = Object.entries(TENFOLD_KM2).map(
    ([town, km2]) => `--set=hidden-node.stand_ins.${town}.area_km2=${km2}`,
  );
  const [usual, tenfold] = medians(
    1,
    () => cold('hidden-node').seconds,
    () => cold('hidden-node', ...larger).seconds,
  ) as [number, number];
  const perPoint = (time: number): string => `${((1000 * time) / POINTS).toFixed(2)} ms`;
  report(
    'a point, among ten times the buildings',
    perPoint(tenfold),
    `${(tenfold / usual).toFixed(1)} times ${perPoint(usual)}; budget 3 times`,
  );
}
