import type { TopLevelSpec } from 'vega-lite';
import { positionOf } from '../charts/axes.js';
import { COLORS, MUTED } from '../charts/theme.js';
import type { Explorer, Setting } from './explorer.js';

/** The axes are fixed, so a new setting only replaces these rows. */
export const DATA_NAME = 'setting';

export function explorerRows(explorer: Explorer, setting: Setting, value = explorer.valueAt(setting)): object[] {
  const marker = { series: explorer.series[0], ...explorer.placeOf(setting, value), isMarker: true };
  // A logarithmic axis has no zero.
  const least = explorer.y.log ? explorer.y.domain[0] * 1e-6 : -Infinity;
  return [...explorer.curves(setting), marker].map((point) => ({ ...point, y: Math.max(least, point.y) }));
}

export function explorerSpec({ x, y, series }: Explorer, rows: object[]): TopLevelSpec {
  const bySeries = (first: unknown, rest: unknown): object => ({
    field: 'series',
    type: 'nominal',
    scale: { domain: series, range: series.map((_, index) => (index === 0 ? first : rest)) },
    legend: { title: null, symbolType: 'stroke', symbolSize: 300, symbolStrokeWidth: 2 },
  });
  const place = { x: positionOf('x', x, x.domain), y: positionOf('y', y, y.domain) };
  return {
    width: 620,
    height: 250,
    data: { name: DATA_NAME, values: rows },
    layer: [
      {
        transform: [{ filter: '!datum.isMarker' }],
        mark: { type: 'line', clip: true, strokeWidth: 2, interpolate: 'monotone' },
        encoding: { ...place, color: bySeries(COLORS[0], MUTED), strokeDash: bySeries([1, 0], [5, 3]) },
      },
      {
        transform: [{ filter: 'datum.isMarker' }],
        mark: { type: 'point', clip: true, filled: true, opacity: 1, size: 90, color: COLORS[1] },
        encoding: place,
      },
    ],
  };
}
