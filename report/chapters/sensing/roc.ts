import type { OutputOf } from '../../../pipeline/index.js';
import { FEW_EVENTS } from '../../../stages/models/monte-carlo.js';
import type analytic from '../../../stages/sensing/analytic.stage.js';
import type comparison from '../../../stages/sensing/comparison.stage.js';
import type { Setup } from '../../../stages/sensing/curves.js';
import { maxBy, where } from '../../../stages/shared/rows.js';
import { countedMarkerOf, curveChart, separately, type Panel } from '../../charts/curves.js';
import { agreementNote } from '../../kit/agreement.js';
import { figure } from '../../kit/blocks.js';
import { listOf, num } from '../../kit/format.js';
import { markup, type Html } from '../../kit/html.js';

type Line = OutputOf<typeof analytic>;

export interface Results {
  lines: Line[];
  simulated: OutputOf<typeof comparison>[];
  setup: Setup;
}

const MARKERS = `markers the simulation from samples, with exact binomial intervals; a solid ▼ is the interval's upper end,
  where fewer than ${FEW_EVENTS} misses occurred`;

function rocPanel(
  { lines, simulated }: Results,
  title: string,
  selector: Partial<Line>,
  seriesOf: (row: Line) => string,
): Panel {
  const floor = 10 ** -Math.ceil(Math.log10(simulated[0]!.trials));
  return {
    title,
    x: { title: 'Probability of false alarm', log: true, domain: [Math.min(0.1, simulated[0]!.false_alarm), 1] },
    y: { title: 'Probability of missed detection', log: true, domain: [floor, 1] },
    lines: where(lines, selector).map((row) => ({ series: seriesOf(row), x: row.false_alarm, y: row.analytic })),
    markers: where(simulated, selector).map((row) => countedMarkerOf(seriesOf(row), row.false_alarm, row)),
  };
}

export function angleFigure(results: Results): Promise<Html> {
  const { samples, by_primary, by_satellite, signal_dbm, noise_dbm } = results.setup;
  const a = rocPanel(
    results,
    `(a) Satellite at θ = ${num(by_primary.satellite_deg)}°`,
    { family: 'by-primary' },
    (row) => `${num(row.primary_deg!)}°`,
  );
  const b = rocPanel(
    results,
    `(b) Primary user at α = ${num(by_satellite.primary_deg)}°`,
    { family: 'by-satellite' },
    (row) => `${num(row.satellite_deg!)}°`,
  );
  return figure({
    number: '7.5',
    title: 'Complementary ROC of the ground station',
    caption: `Lower is better. Lines are the chi-square laws, ${MARKERS}. N = ${num(samples, 9)} samples; signal ${num(signal_dbm)} dBm,
      noise ${num(noise_dbm)} dBm. N and the angles are assumed. The verdict includes trials with noise alone, which test the threshold.`,
    spec: separately([
      ['α', a],
      ['θ', b],
    ]),
    note: agreementNote(results.simulated.filter((row) => row.family !== 'cooperation')),
  });
}

function ruleName({ sensors, votes }: Line): string {
  if (sensors === 1) return 'one sensor';
  return votes === 1 ? 'OR' : votes === sensors ? 'AND' : `${votes} of ${sensors}`;
}

const CHANNELS = [
  { fading: 'none', name: 'white noise' },
  { fading: 'rayleigh', name: 'Rayleigh fading' },
] as const;

export function fusionFigure(results: Results): Promise<Html> {
  const { samples, cooperation } = results.setup;
  const points = where(results.simulated, { family: 'cooperation' });
  return figure({
    number: '7.C',
    title: `Fusing the votes of ${cooperation.sensors} sensors`,
    caption: `Each rule's sensors are set so that the fused decision has the false-alarm probability shown. Lines are theory, ${MARKERS}.
      N = ${num(samples, 9)} samples; φ = ${num(cooperation.off_axis_deg)}°, a mean SNR of ${num(points[0]!.snr_db, 3)} dB.`,
    spec: curveChart(
      'Rule',
      CHANNELS.map(({ fading, name }) => rocPanel(results, `In ${name}`, { family: 'cooperation', fading }, ruleName)),
    ),
    note: agreementNote(points),
  });
}

export function fusionFindings({ simulated }: Results, falseAlarm: number): Html {
  const { false_alarm } = maxBy(simulated, (row) => -Math.abs(Math.log(row.false_alarm / falseAlarm)));
  const outcomes = CHANNELS.map(({ fading, name }) => {
    const rules = where(simulated, { family: 'cooperation', fading, false_alarm });
    const [alone, best] = [where(rules, { sensors: 1 })[0]!, maxBy(rules, (row) => -row.analytic)];
    return `from ${num(alone.analytic, 2)} to ${num(best.analytic, 2)} in ${name} (${ruleName(best)})`;
  });
  return markup`<p>At a false-alarm probability of ${num(false_alarm)}, the best rule takes one sensor's missed detection ${listOf(outcomes)}.</p>`;
}
