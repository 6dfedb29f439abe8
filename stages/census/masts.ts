import type { OutputOf } from '../../pipeline/index.js';
import type transmitters from './transmitters.stage.js';

export type Transmitter = OutputOf<typeof transmitters>;

/** The columns by which transmitters share a mast. */
export const MAST_COLUMNS = ['lat', 'lon', 'height_m', 'height_asl_m'] as const;

export function mastKey(row: Pick<Transmitter, (typeof MAST_COLUMNS)[number]>): string {
  return MAST_COLUMNS.map((name) => row[name]).join();
}
