import type { OutputOf, ValuesOf, Table } from '../../../pipeline/index.js';
import type analytic from '../../../stages/coverage/analytic.stage.js';
import type comparison from '../../../stages/coverage/comparison.stage.js';
import type config from '../../../stages/coverage/coverage.config.js';
import { escape, having, partition } from '../../../stages/shared/tables.js';
import { curveChart, markerOf } from '../../charts/curves.js';
import { agreementNote, figure, markup, siblingNumber, type CurveResults, type Html } from '../../kit/blocks.js';
import { fadingName, listOf, num, snrName } from '../../kit/format.js';

export type Setup = Omit<ValuesOf<typeof config>, 'seed' | 'trials'>;
type Line = OutputOf<typeof analytic>;
export type Results = CurveResults<typeof analytic, typeof comparison, Setup>;

interface View {
  number: string;
  title: string;
  /** The value that is held fixed; the other of the two makes the series. */
  held: { density: number } | { snr_db: number };
  thresholdsDb: number[];
  /** Fit the vertical axis to the curves, instead of showing 0 to 1. */
  zoom?: boolean;
}

function describeSnrs(snrsDb: readonly number[]): string {
  const finite = snrsDb.filter(Number.isFinite);
  const parts = [finite.length > 0 && `γ₀ = ${listOf(finite)} dB`, finite.length < snrsDb.length && 'no noise'];
  return parts.filter(Boolean).join(', and ');
}

function coverageFigure({ lines, simulated, setup }: Results, view: View): Promise<Html> {
  const { held, thresholdsDb } = view;
  const [from, to] = [Math.min(...thresholdsDb), Math.max(...thresholdsDb)];
  const inView = <Row extends Line>(rows: Table<Row>): Table<Row> =>
    rows
      .filter(having(held as Partial<Row>))
      .filter(escape((row) => row.threshold_db >= from && row.threshold_db <= to));
  const [curves, points] = [inView(lines), inView(simulated)];
  const seriesOf = (row: Line): string => ('density' in held ? snrName(row.snr_db) : num(row.density));
  const lowest = Math.floor(20 * Math.min(...curves.array('analytic'), ...points.array('simulated'))) / 20;
  const panels = setup.alpha.map((alpha) => {
    const rows = curves.filter(having({ alpha }));
    const [oneCurve] = partition(rows, 'density', 'snr_db');
    return {
      title: `α = ${num(alpha)}`,
      x: { title: 'SINR threshold T (dB)' },
      y: { title: 'Coverage probability', domain: [view.zoom ? Math.min(lowest, 0.95) : 0, 1] as [number, number] },
      lines: Array.from(rows, (row) => ({ series: seriesOf(row), x: row.threshold_db, y: row.analytic })),
      markers: Array.from(points.filter(having({ alpha })), (row) => markerOf(seriesOf(row), row.threshold_db, row)),
      references: Array.from(oneCurve!, (row) => ({
        series: 'upper bound (no noise)',
        x: row.threshold_db,
        y: row.upper_bound,
      })),
    };
  });
  const [densities, snrs] = 'density' in held ? [[held.density], setup.snr_db] : [setup.density, [held.snr_db]];
  return figure({
    number: view.number,
    title: view.title,
    caption: `Lines are (2.9), markers the simulation. λ = ${listOf(densities)}; ${describeSnrs(snrs)};
      α = ${listOf(setup.alpha)}; ρ = ${num(setup.rho)}; interferers with ${fadingName(setup.interferer_fading)}.`,
    spec: curveChart('density' in held ? 'SNR γ₀' : 'Density λ', panels),
    note: agreementNote(points),
    stages: ['coverage/analytic', 'coverage/comparison'],
  });
}

export function figuresByDensity(results: Results): Promise<Html[]> {
  const { density: densities, threshold_db: thresholdsDb, low_threshold_db } = results.setup;
  const views = densities.flatMap((density, index): View[] => {
    const view = { title: `Coverage at density λ = ${num(density)}`, held: { density }, thresholdsDb };
    if (index > 0) return [{ ...view, number: siblingNumber('2.3', index - 1) }];
    const title = `Coverage at low thresholds, λ = ${num(density)}`;
    return [
      { ...view, number: '2.1' },
      { ...view, number: '2.2', title, thresholdsDb: low_threshold_db, zoom: true },
    ];
  });
  return Promise.all(views.map((view) => coverageFigure(results, view)));
}

export function figureAcrossDensities(results: Results): Promise<Html> {
  const { density, snr_db, threshold_db: thresholdsDb } = results.setup;
  return coverageFigure(results, {
    number: '2.4',
    title: density.length > 1 ? 'Coverage across densities' : 'Coverage at one density and one SNR',
    held: { snr_db: snr_db[0]! },
    thresholdsDb,
  });
}

/** A bound under this has all but fallen to zero. */
const FALLEN = 0.25;

/** The bound against the exact value, in the first curve that has noise. */
export function coverageFindings({ simulated, setup }: Results): Html {
  const principle = `Adding stations brings the server and the interferers closer in the same proportion, so it helps
    only against noise.`;
  const [alpha, density, snr_db] = [setup.alpha[0]!, setup.density[0]!, setup.snr_db.find(Number.isFinite)];
  if (snr_db === undefined) return markup`<p>${principle} These curves have none, so each lies on its bound.</p>`;

  const curve = simulated.filter(having({ alpha, density, snr_db }));
  const middle = curve.orderby(escape((row) => Math.abs(row.threshold_db))).objects()[0]!;
  const highest = curve.objects().at(-1)!;
  const atMiddle = simulated.filter(having({ alpha, snr_db, threshold_db: middle.threshold_db }));
  const atHighest =
    highest.upper_bound < FALLEN &&
    `At high thresholds coverage and its bound both fall towards zero, which closes the gap but need not close the ratio:
    at T = ${num(highest.threshold_db)} dB and λ = ${num(density)} coverage is ${num(highest.analytic / highest.upper_bound, 3)} of the bound.`;
  return markup`<p>${principle} With α = ${num(alpha)}, γ₀ = ${num(snr_db)} dB and T = ${num(middle.threshold_db)} dB, coverage is
    ${listOf(Array.from(atMiddle, (row) => `${num(row.analytic, 3)} at λ = ${num(row.density)}`))}, against a bound of
    ${num(middle.upper_bound, 3)}. ${atHighest}</p>`;
}
