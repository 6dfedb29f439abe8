import type { OutputOf } from '../../../pipeline/index.js';
import { natsToBits } from '../../../stages/models/cellular/rate.js';
import type analytic from '../../../stages/rate/analytic.stage.js';
import type comparison from '../../../stages/rate/comparison.stage.js';
import type { Setup } from '../../../stages/rate/curves.js';
import { groupBy, maxBy, where } from '../../../stages/shared/rows.js';
import { curveChart, markerOf, type Panel } from '../../charts/curves.js';
import { agreementNote } from '../../kit/agreement.js';
import { figure, siblingNumber } from '../../kit/blocks.js';
import { fadingName, listOf, num } from '../../kit/format.js';
import { markup, type Html } from '../../kit/html.js';

type Line = OutputOf<typeof analytic>;

export interface Results {
  lines: Line[];
  simulated: OutputOf<typeof comparison>[];
  setup: Setup;
}

interface View {
  number: string;
  title: string;
  caption: string;
  legend: string;
  seriesOf: (row: Line) => string;
  panels: { title: string; has: (row: Line) => boolean }[];
  /** The curves that share one vertical scale. */
  scaledWith: Line[];
}

const BY_DENSITY = { legend: 'Density λ', seriesOf: (row: Line): string => num(row.density) };

function rateFigure({ lines, simulated, setup }: Results, view: View): Promise<Html> {
  const highest = 1.02 * maxBy(view.scaledWith, (row) => row.upper_bound).upper_bound;
  const top = highest < 0.25 ? highest : Math.ceil(2 * highest) / 2;
  const panels = view.panels.map(({ title, has }): Panel => {
    const rows = lines.filter(has);
    const bounds = groupBy(rows, ['signal_fading']).flatMap((curve) => [curve[0]!, maxBy(curve, (row) => row.snr_db)]);
    return {
      title,
      x: { title: 'SNR γ₀ (dB)' },
      y: { title: 'Average rate (nats/s/Hz)', domain: [0, top] },
      rightAxis: { title: 'bit/s/Hz', factor: natsToBits(1) },
      lines: rows.map((row) => ({ series: view.seriesOf(row), x: row.snr_db, y: row.analytic })),
      markers: simulated.filter(has).map((row) => markerOf(view.seriesOf(row), row.snr_db, row)),
      references: bounds.map((row) => ({
        series: 'upper bound (no noise)',
        part: row.signal_fading,
        x: row.snr_db,
        y: row.upper_bound,
      })),
    };
  });
  return figure({
    number: view.number,
    title: view.title,
    caption: `Lines are (3.8), markers the simulation. ${view.caption}; ρ = ${num(setup.rho)}.`,
    spec: curveChart(view.legend, panels),
    stages: ['rate/analytic', 'rate/comparison'],
    note: agreementNote(simulated.filter((row) => view.panels.some(({ has }) => has(row)))),
  });
}

const mainCurves = (lines: Line[]): Line[] =>
  lines.filter(({ family }) => family === 'serving' || family === 'matched');

export function servingFigures(results: Results): Promise<Html[]> {
  const { signal_fading: laws, interferer_fading, alpha: alphas, density } = results.setup;
  const figures = laws.map((law, index) =>
    rateFigure(results, {
      ...BY_DENSITY,
      number: index < 2 ? `3.${index + 1}` : siblingNumber('3.3', index - 2),
      title: `Average rate with ${fadingName(law)} on the serving link`,
      caption: `Interferers with ${fadingName(interferer_fading)}; α = ${listOf(alphas)}; λ = ${listOf(density)}`,
      panels: alphas.map((alpha) => ({
        title: `α = ${num(alpha)}`,
        has: (row) => row.family === 'serving' && row.signal_fading === law && row.alpha === alpha,
      })),
      scaledWith: mainCurves(results.lines),
    }),
  );
  return Promise.all(figures);
}

export function matchedFigure(results: Results): Promise<Html> {
  const { matched_fading, alpha, density } = results.setup;
  return rateFigure(results, {
    ...BY_DENSITY,
    number: '3.4',
    title: 'Average rate with the same fading on every link',
    caption: `α = ${num(alpha[0]!)}; λ = ${listOf(density)}`,
    panels: matched_fading.map((law) => ({
      title: fadingName(law),
      has: (row) => row.family === 'matched' && row.signal_fading === law,
    })),
    scaledWith: mainCurves(results.lines),
  });
}

const isLognormal =
  (law: string) =>
  (row: Line): boolean =>
    row.family === 'lognormal' && row.signal_fading.startsWith(`${law}:`);

export function lognormalFigure(results: Results): Promise<Html> {
  const { interferer_fading, alpha, spot, sigma_db } = results.setup;
  return rateFigure(results, {
    number: '3.5',
    title: 'Average rate with lognormal fading on the serving link',
    caption: `σ = ${listOf(sigma_db)} dB; interferers with ${fadingName(interferer_fading)}; α = ${num(alpha[0]!)}; λ = ${num(spot.density)}`,
    legend: 'Spread σ',
    seriesOf: (row) => `${row.signal_fading.split(':')[1]} dB`,
    panels: [
      { title: 'Unit median, as (3.18) has it', has: isLognormal('lognormal') },
      { title: 'Unit mean', has: isLognormal('lognormal-mean') },
    ],
    scaledWith: where(results.lines, { family: 'lognormal' }),
  });
}

export function servingFindings({ simulated, setup }: Results): Html {
  const limits = groupBy(where(simulated, { family: 'serving', signal_fading: setup.signal_fading[0] }), ['alpha']).map(
    ([row]) =>
      `${num(row!.upper_bound, 4)} nats/s/Hz (${num(natsToBits(row!.upper_bound), 4)} bit/s/Hz) for α = ${num(row!.alpha)}`,
  );
  return markup`<p>More power helps only until interference takes over; a denser network gets there sooner, but to the
    same limit. With ${fadingName(setup.signal_fading[0]!)} on the serving link that limit is ${listOf(limits)}.</p>`;
}

export function lognormalFindings({ simulated, setup }: Results): Html {
  const { snr_db } = maxBy(
    where(simulated, { family: 'lognormal' }),
    (row) => -Math.abs(row.snr_db - setup.spot.snr_db),
  );
  const rates = (law: string): string =>
    listOf(
      where(simulated, { snr_db })
        .filter(isLognormal(law))
        .map((row) => num(row.analytic, 4)),
    );
  return markup`<p>At γ₀ = ${num(snr_db)} dB and σ = ${listOf(setup.sigma_db)} dB the rate is ${rates('lognormal')} nats/s/Hz with
    unit median, and ${rates('lognormal-mean')} with unit mean. Holding the median fixed lets the mean power grow with σ,
    so a gain there comes from extra power, not from the fading.</p>`;
}
