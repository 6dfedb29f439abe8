import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf, Table } from '../../../pipeline/index.js';
import type diagnostics from '../../../stages/interference/diagnostics.stage.js';
import type realisation from '../../../stages/interference/realisation.stage.js';
import { partition } from '../../../stages/shared/tables.js';
import { curveChart, markerOf } from '../../charts/curves.js';
import { scatterEncoding, type PointStyles } from '../../charts/scatter.js';
import { COLORS, MUTED } from '../../charts/theme.js';
import { counted, figure, fixed, markup, num, percent, table, tex, type Html } from '../../kit/blocks.js';
import type { Setup } from './setup.js';

type Node = OutputOf<typeof realisation>;
type Diagnostic = OutputOf<typeof diagnostics>;

function nodeMap(nodes: readonly Node[], { r1 }: Setup): TopLevelSpec {
  const reach = Math.max(r1, ...nodes.map((node) => Math.hypot(node.x, node.y, node.z))) || 1;
  const [kept, dropped, receiver] = ['kept by the thinning', 'dropped', 'receiver'] as const;
  const styles: PointStyles = {
    [kept]: [COLORS[0], 'circle'],
    [dropped]: [MUTED, 'diamond'],
    [receiver]: [COLORS[1], 'cross'],
  };
  const points = nodes.map((node) => ({ x: node.x, y: node.y, kind: node.kept ? kept : dropped }));
  return {
    width: 380,
    height: 380,
    data: { values: [...points, { x: 0, y: 0, kind: receiver }] },
    mark: { type: 'point', filled: true, opacity: 1 },
    encoding: {
      ...scatterEncoding(reach, styles, true),
      size: { condition: { test: `datum.kind == '${receiver}'`, value: 130 }, value: 22 },
    },
  };
}

export function realisationFigure(nodes: readonly Node[], setup: Setup): Promise<Html> {
  const { dim, density, r1, r2 } = setup;
  const { thinning } = setup.diagnostics;
  return figure({
    number: '1.A',
    title: 'The first trial of the simulation',
    caption: `${nodes.length > 0 ? `The ${counted(nodes.length, 'node')} nearest the receiver${dim === 3 ? ', projected on a plane' : ''}` : 'This trial happens to hold no node'};
      d = ${dim}, λ = ${num(density[0]!)}, R₁ = ${num(r1)}, R₂ = ${num(r2)}.
      ${nodes.length > 0 ? `For illustration each is kept with probability ${num(thinning)}, which leaves ${num(nodes.filter((node) => node.kept).length)}.` : ''}`,
    spec: nodeMap(nodes, setup),
    stages: ['interference/realisation'],
  });
}

export function ripleyFigure(rows: Table<Diagnostic>, { dim, diagnostics }: Setup): Promise<Html> {
  const { realisations, thinning } = diagnostics;
  const points = rows.filter((row) => row.distance !== null).objects();
  const nudge = points[0]!.distance! / 12;
  const markers = points.map(({ statistic, distance, observed, expected, std_error }) => {
    const ratio = { simulated: observed / expected, std_error: std_error / expected };
    return statistic === 'ripley-k'
      ? markerOf('all nodes', distance! - nudge, ratio)
      : markerOf(`thinned to ${percent(thinning)}`, distance! + nudge, ratio);
  });
  const spread = Math.max(0.05, ...markers.map(({ low, high }) => Math.max(1 - low, high - 1))) * 1.1;
  const reach = Math.max(...markers.map(({ x }) => x)) * 1.05;
  return figure({
    number: '1.B',
    stages: ['interference/diagnostics'],
    title: "Ripley's K, over its value for a Poisson process",
    caption: markup`Clustered nodes would lie above 1 and evenly spaced ones below. ${tex`K(t)`} is the number of
      neighbours within ${tex`t`} over the density; d = ${dim}, λ = ${num(points[0]!.density)}, up to
      ${num(realisations)} of the simulated trials. The distances share those trials, so they err together; the two sets are drawn slightly apart.
      Largest |z| ${fixed(Math.max(...points.map(({ z }) => Math.abs(z))), 1)}.`,
    spec: curveChart('', [
      {
        x: { title: 'Distance t (length units)' },
        y: { title: 'K(t) / Poisson value', domain: [1 - spread, 1 + spread] },
        lines: [],
        markers,
        references: [0, reach].map((x) => ({ series: 'Poisson', x, y: 1 })),
      },
    ]),
  });
}

export function countTable(rows: Table<Diagnostic>, { trials }: Setup): Html {
  const counts = rows.filter((row) => row.statistic === 'count-mean' || row.statistic === 'count-variance');
  return table({
    number: '1.A',
    title: 'Nodes drawn in a trial',
    caption: `A Poisson count has a variance equal to its mean. ${num(trials, 9)} trials; ± one standard error.`,
    header: ['Density λ', 'Expected', 'Mean', 'z', 'Variance', 'z'],
    rows: partition(counts.orderby('statistic'), 'density').map((moments) => {
      const [mean] = moments;
      const cells = Array.from(moments, (row) => [
        `${num(row.observed, 5)} ± ${num(row.std_error, 2)}`,
        fixed(row.z, 1),
      ]);
      return [num(mean!.density), num(mean!.expected, 5), ...cells.flat()];
    }),
  });
}
