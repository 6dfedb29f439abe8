import { column, type RowOf } from '../../pipeline/index.js';
import type { Crossing } from '../models/crossing.js';

const distance = column.optional(column.number('km'));
const aboutCrossing = column.following('crossing_km', distance);

/** Empty where the sweep does not hold the crossing: it lies beyond if `grid_km` is empty too, and else before. */
export const crossingColumns = {
  grid_km: aboutCrossing,
  crossing_km: distance,
  std_error: column.optional(column.stdError('crossing_km', 'km')),
  low_km: aboutCrossing,
  high_km: aboutCrossing,
  sweep_end_km: column.number('km'),
};

export type CrossingRow = RowOf<typeof crossingColumns>;

export function crossingRow({ onGrid, x, stdError, low, high }: Crossing, sweepEndKm: number): CrossingRow {
  return { grid_km: onGrid, crossing_km: x, std_error: stdError, low_km: low, high_km: high, sweep_end_km: sweepEndKm };
}

/** The first distance of the sweep that will do. */
export function describeGrid({ grid_km, sweep_end_km }: CrossingRow): string {
  return grid_km === null ? `> ${sweep_end_km}` : `${grid_km}`;
}

/** The crossing with its 95 % interval. */
export function describeCrossing(row: CrossingRow): string {
  const { grid_km, crossing_km, low_km, high_km } = row;
  if (crossing_km === null) return grid_km === null ? describeGrid(row) : `≤ ${grid_km}`;
  return `${crossing_km.toFixed(1)} (${low_km?.toFixed(1) ?? 'less'} to ${high_km?.toFixed(1) ?? 'more'})`;
}
