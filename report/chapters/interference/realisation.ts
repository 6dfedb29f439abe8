import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf } from '../../../pipeline/index.js';
import type diagnostics from '../../../stages/interference/diagnostics.stage.js';
import type realisation from '../../../stages/interference/realisation.stage.js';
import { positionOf } from '../../charts/axes.js';
import { curveChart, markerOf } from '../../charts/curves.js';
import { COLORS, MUTED } from '../../charts/theme.js';
import { figure, table } from '../../kit/blocks.js';
import { counted, fixed, num, percent } from '../../kit/format.js';
import { markup, type Html } from '../../kit/html.js';
import { tex } from '../../kit/math.js';
import type { Setup } from './setup.js';

type Node = OutputOf<typeof realisation>;
type Diagnostic = OutputOf<typeof diagnostics>;

function nodeMap(nodes: readonly Node[], { r1 }: Setup): TopLevelSpec {
  const reach = Math.max(r1, ...nodes.map((node) => Math.hypot(node.x, node.y, node.z))) || 1;
  const kinds = ['kept by the thinning', 'dropped', 'receiver'];
  const points = nodes.map(({ x, y, kept }) => ({ x, y, kind: kinds[kept ? 0 : 1] }));
  const byKind = (range: unknown[]): object => ({
    field: 'kind',
    type: 'nominal',
    title: null,
    scale: { domain: kinds, range },
  });
  return {
    width: 380,
    height: 380,
    data: { values: [...points, { x: 0, y: 0, kind: kinds[2] }] },
    mark: { type: 'point', filled: true, opacity: 1 },
    encoding: {
      x: positionOf('x', { title: 'x (length units)' }, [-reach, reach], true),
      y: positionOf('y', { title: 'y (length units)' }, [-reach, reach], true),
      color: byKind([COLORS[0], MUTED, COLORS[1]]),
      shape: byKind(['circle', 'diamond', 'cross']),
      size: { condition: { test: `datum.kind == '${kinds[2]}'`, value: 130 }, value: 22 },
    },
  };
}

export function realisationFigure(nodes: readonly Node[], setup: Setup): Promise<Html> {
  const {
    dim,
    density,
    r1,
    r2,
    diagnostics: { thinning },
  } = setup;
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

export function ripleyFigure(
  rows: readonly Diagnostic[],
  { dim, diagnostics: { realisations, thinning } }: Setup,
): Promise<Html> {
  const points = rows.filter((row) => row.distance !== null);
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

export function countTable(rows: readonly Diagnostic[], { trials }: Setup): Html {
  const means = rows.filter((row) => row.statistic === 'count-mean');
  return table({
    number: '1.A',
    title: 'Nodes drawn in a trial',
    caption: `A Poisson count has a variance equal to its mean. ${num(trials, 9)} trials; ± one standard error.`,
    header: ['Density λ', 'Expected', 'Mean', 'z', 'Variance', 'z'],
    rows: means.map((mean) => {
      const variance = rows.find((row) => row.statistic === 'count-variance' && row.density === mean.density)!;
      const cells = [mean, variance].flatMap((row) => [
        `${num(row.observed, 5)} ± ${num(row.std_error, 2)}`,
        fixed(row.z, 1),
      ]);
      return [num(mean.density), num(mean.expected, 5), ...cells];
    }),
  });
}
