// The area's own coordinates: kilometres east and north of its centre.
import { column, type OutputOf, type RowOf, type Table } from '../../pipeline/index.js';
import { inTheSea } from '../inputs/doubts.js';
import type { StationRecord } from '../inputs/places.js';
import { linesOf } from '../inputs/problems.js';
import type { Station } from '../models/bands/coverage.js';
import { cellTestOf } from '../models/census/grid.js';
import { gridOver, isWithin, toLocal, type Grid, type LatLon } from '../models/geography.js';
import type { Site } from '../models/hex-layout.js';
import type area from './area.stage.js';
import type { Setup } from './params.js';

const RURAL_CELLS_A_SIDE = 160;

export const positionColumns = { x_km: column.number('km'), y_km: column.number('km') };
export const stationColumns = {
  /** A stand-in is made up. */
  source: column.text<'ideal' | 'stand-in' | 'file'>(),
  name: column.text(),
  ...positionColumns,
  height_m: column.number('m'),
  eirp_dbm: column.number('dBm'),
};

type Position = RowOf<typeof positionColumns>;
export type StationRow = RowOf<typeof stationColumns>;
type Mast = Pick<Setup, 'height_m' | 'eirp_dbm'>;

export function areaOf(table: Table<OutputOf<typeof area>>): Grid & LatLon {
  const { lat, lon, columns, rows, cell_km } = table.objects()[0]!;
  return { lat, lon, columns, rows, cellKm: cell_km };
}

/** Whether a cell of the area's grid is in its region. */
export function regionTestOf(table: Table<OutputOf<typeof area>>): (cell: number) => boolean {
  const row = table.objects()[0]!;
  return row.runs.length > 0 ? cellTestOf(row) : () => true;
}

export function ruralGrid(sideKm: number): Grid {
  return gridOver(sideKm, sideKm, sideKm / RURAL_CELLS_A_SIDE);
}

export function positionOf({ xKm, yKm }: Site): Position {
  return { x_km: xKm, y_km: yKm };
}

export function siteOf({ x_km, y_km }: Position): Site {
  return { xKm: x_km, yKm: y_km };
}

export function stationOf(row: StationRow): Station {
  return { ...siteOf(row), heightM: row.height_m, eirpDbm: row.eirp_dbm };
}

export function madeStations(
  source: 'ideal' | 'stand-in',
  sites: readonly Site[],
  { height_m, eirp_dbm }: Mast,
): StationRow[] {
  return sites.map((site) => ({ source, name: '', ...positionOf(site), height_m, eirp_dbm }));
}

/** What the file leaves out is taken from the config. */
export function userStations(records: readonly StationRecord[], origin: LatLon, mast: Mast): StationRow[] {
  return records.map((record) => ({
    source: 'file',
    name: record.name,
    ...positionOf(toLocal(origin, record)),
    height_m: record.height_m ?? mast.height_m,
    eirp_dbm: record.eirp_dbm ?? mast.eirp_dbm,
  }));
}

/** Warnings of the stations that stand over `reachKm` outside the area, or in the sea. */
export function misplaced(
  name: string,
  records: readonly StationRecord[],
  area: Grid & LatLon,
  reachKm: number,
): string[] {
  const isNear = (record: LatLon): boolean => isWithin(area, toLocal(area, record), reachKm);
  const far = records.filter((record) => !isNear(record));
  const outside = `${name}: ${linesOf(far)}: the station is over ${reachKm} km outside the area, and serves none of it.`;
  return [...(far.length > 0 ? [outside] : []), ...inTheSea(name, records.filter(isNear))];
}
