import { defineStage, type OutputOf, type Table } from '../../pipeline/index.js';
import analytic from '../asep/analytic.stage.js';
import comparison from '../asep/comparison.stage.js';
import { num, percent } from '../shared/numbers.js';
import { having } from '../shared/tables.js';
import { agreementClaim, claim, scorecardTable, type Entry, type Finding } from './entry.js';
import config from './printed-asep.config.js';
import { stepsAlong, trendClaims } from './trend.js';

type Line = OutputOf<typeof analytic>;
type Point = Omit<Line, 'noise_only'>;

const locate = ({ snr_db, inr_db, density }: Point): string =>
  `SNR ${num(snr_db)} dB, INR ${num(inr_db)} dB, λ = ${num(density)}`;
const { rises, falls } = trendClaims(locate);

/** Above this error probability the receiver is close to guessing, so a flat curve is no sign of a floor. */
const SATURATED = 0.1;

/** The share by which each curve falls over 10 dB, at the slope with which it ends. `hasArrived` picks the curves. */
function finalFalls(lines: Table<Line>, held: (keyof Line)[], hasArrived: (end: Line) => boolean): number[] {
  const top = Math.max(...lines.array('snr_db'));
  return stepsAlong(lines, 'snr_db', held)
    .filter(({ to }) => to.snr_db === top && hasArrived(to))
    .map(({ from, to }) => 1 - (to.analytic / from.analytic) ** (10 / (to.snr_db - from.snr_db)));
}

function floorClaims(lines: Table<Line>, floorWithin: number): Entry[] {
  // A floor shows only where noise causes few of the errors: a share s due to noise adds about 2.3 s to the fall.
  const isQuiet = (end: Line): boolean => end.noise_only < (floorWithin / 3) * end.analytic;
  const fixed = finalFalls(
    lines.filter(having({ family: 'fixed-inr' })),
    ['timing', 'inr_db'],
    (end) => isQuiet(end) && end.analytic < SATURATED,
  );
  const tracking = finalFalls(lines.filter(having({ family: 'tracking-inr' })), ['timing', 'density'], isQuiet);
  const [least, most] = [Math.min(...fixed), Math.max(...tracking)];
  const ends = 'every curve that gets past the noise ends falling by';
  return [
    claim(
      { id: 'floor/fixed', figure: '4.1', item: 'An error floor at fixed INR' },
      'there is none',
      fixed.length > 0
        ? { holds: least >= floorWithin, ours: `${ends} ${percent(least)} or more in 10 dB` }
        : undefined,
    ),
    claim(
      { id: 'floor/tracking', figure: '4.2', item: 'An error floor when the INR follows the SNR' },
      `there is one (taken as a fall under ${percent(floorWithin)} in 10 dB)`,
      tracking.length > 0
        ? { holds: most < floorWithin, ours: `${ends} ${percent(most)} or less in 10 dB` }
        : undefined,
    ),
  ];
}

function timingClaims(points: Table<Point>, tightWithin: number): Entry[] {
  const crowded = points.filter((row) => row.density > 0);
  const steps = stepsAlong(crowded, (row) => Number(row.timing === 'sync'), ['family', 'density', 'inr_db', 'snr_db']);
  const excess = Math.max(...steps.map(({ from, to }) => to.analytic / from.analytic - 1));
  const tightness: Finding = { holds: excess <= tightWithin, ours: `up to ${percent(excess)} above it` };
  return [
    rises(
      { id: 'timing/bound', figure: '4.1', item: 'The error probability from asynchronous to synchronous interferers' },
      steps,
    ),
    claim(
      { id: 'timing/tight', figure: '4.1', item: 'Synchronous as a bound on asynchronous' },
      `tight (taken as within ${percent(tightWithin)})`,
      steps.length > 0 ? tightness : undefined,
    ),
  ];
}

export default defineStage({
  name: 'scorecard/asep',
  description: "chapter 4's claims against our results",
  config,
  params: ['tight_within', 'floor_within'],
  inputs: { analytic, comparison },
  ...scorecardTable,
  run({ params, inputs }) {
    const points = inputs.comparison;
    const fixed = points.filter((row) => row.family === 'fixed-inr');
    const tracking = points.filter((row) => row.family === 'tracking-inr');
    const bySnr = [
      ...stepsAlong(fixed, 'snr_db', ['timing', 'inr_db']),
      ...stepsAlong(tracking, 'snr_db', ['timing', 'density']),
    ];
    return [
      agreementClaim('4.1', points),
      falls({ id: 'snr', figure: '4.1', item: 'The error probability as the SNR grows' }, bySnr),
      rises(
        { id: 'inr', figure: '4.1', item: 'The error probability as the INR grows' },
        stepsAlong(fixed, 'inr_db', ['timing', 'snr_db']),
      ),
      rises(
        { id: 'density', figure: '4.2', item: 'The error probability as the density grows' },
        stepsAlong(tracking, 'density', ['timing', 'snr_db']),
      ),
      ...floorClaims(inputs.analytic, params.floor_within),
      ...timingClaims(points, params.tight_within),
    ];
  },
});
