import { coldRun, report, timeAndMemory } from './measure.js';

const POINTS = 2165 + 1765 + 3313;
const TENFOLD_KM2 = { dense_urban: 160, urban: 40, rural: 20 };

export default function (): void {
  const cost = coldRun('hidden-node', 'report/hidden-node');
  report('section 6.2 with its figures, cold', timeAndMemory(cost), 'budget 25 s');

  // The whole topic is timed, so making, storing and indexing the larger towns count too.
  const larger = Object.entries(TENFOLD_KM2).map(
    ([town, km2]) => `--set=hidden-node.stand_ins.${town}.area_km2=${km2}`,
  );
  const [usual, tenfold] = [
    coldRun('hidden-node', '--set=hidden-node.seed=1').seconds,
    coldRun('hidden-node', ...larger).seconds,
  ];
  const perPoint = (time: number): string => `${((1000 * time) / POINTS).toFixed(2)} ms`;
  report(
    'a point, among ten times the buildings',
    perPoint(tenfold),
    `${(tenfold / usual).toFixed(1)} times ${perPoint(usual)}; budget 3 times`,
  );
}
