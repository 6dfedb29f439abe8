import type { OutputOf } from '../../../pipeline/index.js';
import type analytic from '../../../stages/asep/analytic.stage.js';
import type comparison from '../../../stages/asep/comparison.stage.js';
import type { Family, Setup } from '../../../stages/asep/curves.js';
import { FEW_EVENTS } from '../../../stages/models/monte-carlo.js';
import { having } from '../../../stages/shared/tables.js';
import { countedMarkerOf, curveChart, type Panel } from '../../charts/curves.js';
import {
  agreementNote,
  figure,
  inThesis,
  listOf,
  markup,
  num,
  percent,
  type CurveResults,
  type Html,
} from '../../kit/blocks.js';

type Line = OutputOf<typeof analytic>;
export type Results = CurveResults<typeof analytic, typeof comparison, Setup>;

interface View {
  family: Family;
  number: string;
  title: string;
  setting: string;
  legend: string;
  seriesOf: (row: Omit<Line, 'noise_only'>) => string;
}

function errorFigure({ lines, simulated, setup }: Results, { family, seriesOf, ...view }: View): Promise<Html> {
  const [curves, points] = [lines.filter(having({ family })), simulated.filter(having({ family }))];
  // One decade below what the trials can resolve, or below the lowest curve.
  const lowest = Math.max(0.1 / points.array('trials')[0]!, Math.min(...curves.array('analytic')));
  const panels = setup.timing.map((timing, index): Panel => {
    const rows = curves.filter(having({ timing })).objects();
    return {
      title: `(${'ab'[index]}) ${timing === 'sync' ? 'Synchronous' : 'Asynchronous'}`,
      x: { title: 'SNR γ₀ (dB)' },
      y: { title: 'Symbol error probability', log: true, domain: [10 ** Math.floor(Math.log10(lowest)), 1] },
      lines: rows.map((row) => ({ series: seriesOf(row), x: row.snr_db, y: row.analytic })),
      markers: Array.from(points.filter(having({ timing })), (row) => countedMarkerOf(seriesOf(row), row.snr_db, row)),
      references: rows
        .filter((row) => seriesOf(row) === seriesOf(rows[0]!))
        .map((row) => ({ series: 'no interference', x: row.snr_db, y: row.noise_only })),
    };
  });
  const hasBounds = Math.min(...points.array('events')) < FEW_EVENTS;
  return figure({
    number: view.number,
    title: view.title,
    caption: markup`Lines are (4.15)${inThesis(' as corrected')}, markers the simulated link, with exact binomial intervals. ${view.setting};
      b = ${num(setup.b)}; σ = ${num(setup.shadowing_db)} dB on the interferers; σ₀ = ${num(setup.signal_shadowing_db)} dB and
      G₀ = ${num(setup.g0)} on the intended link.
      ${hasBounds ? `A solid ▼ is the interval's upper end, where fewer than ${FEW_EVENTS} errors occurred.` : ''}`,
    spec: curveChart(view.legend, panels),
    stages: ['asep/analytic', 'asep/comparison'],
    note: agreementNote(points, 'symbols a curve'),
  });
}

export function fixedInrFigure(results: Results): Promise<Html> {
  const { order, density, inr_db } = results.setup.fixed_inr;
  return errorFigure(results, {
    family: 'fixed-inr',
    number: '4.1',
    title: 'Symbol errors at a fixed INR',
    setting: `M = ${order}; λ = ${num(density)}; INR = ${listOf(inr_db)} dB`,
    legend: 'INR',
    seriesOf: (row) => `${num(row.inr_db)} dB`,
  });
}

export function trackingInrFigure(results: Results): Promise<Html> {
  const { order, density } = results.setup.tracking_inr;
  return errorFigure(results, {
    family: 'tracking-inr',
    number: '4.2',
    title: 'Symbol errors when the INR follows the SNR',
    setting: `M = ${order}; λ = ${listOf(density)}`,
    legend: 'Density λ',
    seriesOf: (row) => num(row.density),
  });
}

export function fixedInrFindings({ setup }: Results): Html {
  if (setup.fixed_inr.density === 0) {
    return markup`<p>With no interferers only noise is left, against which a tenfold fall in errors costs 10 dB.</p>`;
  }
  return markup`<p>More power always helps, but slowly once interference rules. A tenfold fall in errors costs 10 dB against noise
    and ${num(10 * setup.b)} dB against the field, where the errors that remain come from ever rarer and nearer interferers.</p>`;
}

export function timingFindings({ simulated, setup }: Results): Html | false {
  if (new Set(setup.timing).size < 2) return false;
  const ratios = simulated
    .groupby('family', 'density', 'inr_db', 'snr_db')
    .pivot('timing', 'analytic')
    .rollup({ largest: 'max(d.sync / d.async)' });
  const excess = (ratios.get('largest') as number) - 1;
  return markup`<p>An offset lets two of an interferer's symbols partly cancel, so the synchronous case, which has a closed
    form, is an upper bound. In ${inThesis('these two figures', 'Figures 4.1 and 4.2')}
    ${excess < 1e-3 ? 'the two cannot be told apart' : `it lies up to ${percent(excess)} above the asynchronous one`}.</p>`;
}
