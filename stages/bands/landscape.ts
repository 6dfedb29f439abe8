import type { OutputOf, Table } from '../../pipeline/index.js';
import { groundOf } from '../census/raster-rows.js';
import type { Landscape } from '../models/bands/over-terrain.js';
import type terrain from './terrain.stage.js';

/** Undefined for flat ground. */
export function landscapeOf(table: Table<OutputOf<typeof terrain>>): Landscape | undefined {
  const [row] = table.objects();
  return row && { origin: { lat: row.lat, lon: row.lon }, ground: groundOf(row.ground)!, cover: groundOf(row.cover) };
}
