import type { TopLevelSpec } from 'vega-lite';
import type { Table } from '../../../pipeline/index.js';
import { AS_WRITTEN, describeMast } from '../../../stages/coexistence/cases.js';
import { describeCrossing } from '../../../stages/shared/crossing.js';
import { escape } from '../../../stages/shared/tables.js';
import { namesAlong } from '../../charts/marks.js';
import { COLORS, INK } from '../../charts/theme.js';
import { figure, fixed, markup, type Html } from '../../kit/blocks.js';
import type { Guard, ReadingLabel } from './television.js';

/** Outside the sweep, the nearer end of it. */
const distanceKm = (row: Guard): number => row.crossing_km ?? row.grid_km ?? row.sweep_end_km;
const labelOf = (row: Guard): string => (row.crossing_km === null ? describeCrossing(row) : fixed(row.crossing_km, 1));

/** How far each assumption, changed alone, moves the first mast's guard distance. */
export async function sensitivityFigure(guards: Table<Guard>, readingLabel: ReadingLabel): Promise<Html> {
  const changed = guards.filter((row) => row.study === 'sensitivity').orderby(escape((row) => -distanceKm(row)));
  if (changed.numRows() === 0) return markup``;
  const base = guards.objects().find(({ study, reading }) => study === 'guard' && reading !== AS_WRITTEN)!;
  const values = Array.from(changed, (row) => ({
    change: row.reading.replace('=', ': '),
    guard_km: distanceKm(row),
    working_km: distanceKm(base),
    label: labelOf(row),
  }));
  const all = [base, ...changed].map(distanceKm);
  // Room for the labels is in pixels, as they do not shrink with a narrow plot.
  const padding = values.some(({ label }) => label.length > 4) ? 50 : 30;
  const scale = { domain: [Math.min(...all) - 1, Math.max(...all) + 1], padding, nice: false, zero: false };
  const x = { field: 'guard_km', type: 'quantitative', scale, axis: { title: 'Guard distance (km)', tickCount: 7 } };
  const y = namesAlong('change');
  const isLonger = 'datum.guard_km > datum.working_km';
  const side = (longer: string | number, shorter: string | number): object => ({
    expr: `${isLonger} ? ${JSON.stringify(longer)} : ${JSON.stringify(shorter)}`,
  });
  const spec = {
    width: 460,
    height: 26 * values.length,
    data: { values },
    layer: [
      {
        mark: { type: 'bar', size: 16 },
        encoding: {
          x,
          x2: { field: 'working_km' },
          y,
          color: { condition: { test: isLonger, value: COLORS[1] }, value: COLORS[0] },
        },
      },
      {
        mark: { type: 'text', color: INK, fontSize: 12, align: side('left', 'right'), dx: side(4, -4) },
        encoding: { x, y, text: { field: 'label' } },
      },
      { mark: { type: 'rule', color: INK }, encoding: { x: { ...x, field: 'working_km' } } },
    ],
  };
  const [largest] = changed.reify().orderby(escape((row) => -Math.abs(distanceKm(row) - distanceKm(base))));
  const chart = await figure({
    number: '5.B',
    title: 'How far each assumption moves the guard distance',
    caption: markup`A mast of ${describeMast(base.height_m, base.erp_dbm)}. Each bar changes one key of <code>coexistence.reading</code>, from the
      ${labelOf(base)} km of the ${readingLabel(base.reading)} settings.`,
    spec: spec as TopLevelSpec,
    stages: ['coexistence/guard'],
  });
  return markup`${chart}<p>The largest move is to ${labelOf(largest!)} km, with <code>${largest!.reading}</code>.
    ${base.std_error !== null && `Monte Carlo error is ${fixed(base.std_error, 1)} km.`}</p>`;
}
