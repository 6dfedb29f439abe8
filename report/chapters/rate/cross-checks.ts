import type { OutputOf, Table } from '../../../pipeline/index.js';
import type { Setup } from '../../../stages/rate/curves.js';
import type quadrature from '../../../stages/rate/quadrature.stage.js';
import { having, partition } from '../../../stages/shared/tables.js';
import { curveChart } from '../../charts/curves.js';
import { agreementNote, figure, inThesis, markup, table, type Html } from '../../kit/blocks.js';
import { counted, fadingName, fixed, listOf, num } from '../../kit/format.js';
import type { Results } from './figures.js';

function describeSpot({ spot, rho }: Setup): string {
  return `γ₀ = ${num(spot.snr_db)} dB; λ = ${num(spot.density)}; ρ = ${num(rho)}`;
}

function rateText(rate: number): string {
  return rate < 0.01 ? num(rate, 3) : fixed(rate, 3);
}

export function pairingTable({ simulated, setup }: Results): Html {
  const pairings = simulated.filter(having({ family: 'pairing' }));
  return table({
    number: '3.A',
    title: 'The rate for every pairing of fading laws',
    caption: markup`In nats/s/Hz, with bit/s/Hz below. α = ${num(setup.alpha[0]!)}; ${describeSpot(setup)}.${agreementNote(pairings, 'trials a cell')}`,
    header: ['Serving link', ...setup.spot.fading.map((law) => markup`Interferers: ${fadingName(law)}`)],
    rows: partition(pairings, 'signal_fading').map((row) => [
      fadingName(row.array('signal_fading')[0]!),
      ...Array.from(row, (cell) => markup`${rateText(cell.analytic)}<small>${rateText(cell.analytic_bits)}</small>`),
    ]),
  });
}

export function quadratureFigure(rows: Table<OutputOf<typeof quadrature>>, setup: Setup): Promise<Html> {
  const points = Array.from(rows, (row) => ({ series: num(row.alpha), x: row.nodes, y: row.relative_error }));
  const largest = rows.groupby('alpha').slice(-1).objects();
  return figure({
    number: '3.A',
    title: 'Error of the Gauss-Chebyshev rule',
    stages: ['rate/quadrature'],
    caption: markup`${inThesis('Rule (3.10)', 'The rule')} against the integral behind the figures, with ${fadingName(setup.signal_fading[0]!)} on the serving
      link; ${describeSpot(setup)}. At ${counted(largest[0]!.nodes, 'node')} the error is
      ${listOf(largest.map((row) => `${num(row.relative_error, 2)} for α = ${num(row.alpha)}`))}.`,
    spec: curveChart('Path-loss exponent α', [
      {
        x: { title: 'Nodes N', log: true },
        y: { title: 'Relative error', log: true },
        lines: points,
        markers: points.map((point) => ({ ...point, low: point.y, high: point.y })),
      },
    ]),
  });
}
