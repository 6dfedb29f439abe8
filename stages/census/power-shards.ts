// A shard is one channel over one strip of the region. A strip's channels are computed together, to share their paths.
import type { OutputOf, Table } from '../../pipeline/index.js';
import { countPixels, pixelBox, splitGrid, type PixelGrid } from '../models/census/grid.js';
import { channelSignals, type Emitter, type Survey } from '../models/census/power.js';

import { widened } from '../models/geography.js';
import type { Mast } from '../models/propagation/propagation.js';
import { CLEARANCE_KM, TerrainGap } from '../models/terrain/profile.js';
import { cropped, type Raster } from '../models/terrain/raster.js';
import { partition } from '../shared/tables.js';
import { gapError } from './gaps.js';
import { mastKey, type Transmitter } from './masts.js';
import type masts from './masts.stage.js';
import { groundOf, groundRow, type GroundRow } from './raster-rows.js';
import type { Setup } from './params.js';

export const POWER_KEYS = ['model', 'channel_plan', 'heights_m', 'environment', 'clutter_m', 'time_pct'] as const;
/** Each strip copies the terrain for 16 km around it. So their number grows only as the root of the pixels. */
const STRIPS_PER_ROOT_PIXEL = 1 / 50;

export interface PowerTask {
  strip: { index: number; grid: PixelGrid; ground: GroundRow };
  reception: Omit<Survey, 'grid' | 'ground'>;
  channel: number;
  emitters: Emitter[];
}

interface Sources {
  grid: PixelGrid;
  ground: Raster | undefined;
  transmitters: Table<Transmitter>;
  masts: readonly OutputOf<typeof masts>[];
}

/** Sorted, and without names or line numbers, so that renaming or reordering transmitters recomputes no shard. */
export function inEmitterOrder(rows: readonly Transmitter[]): Transmitter[] {
  const identity = (row: Transmitter): string =>
    [
      mastKey(row),
      row.frequency_mhz,
      row.erp_dbm,
      row.pattern,
      row.vertical_pattern ? JSON.stringify(row.vertical_pattern) : '',
    ].join();
  return rows.toSorted((a, b) => a.channel! - b.channel! || (identity(a) < identity(b) ? -1 : 1));
}

function emittersOf(rows: readonly Transmitter[], mastsByKey: ReadonlyMap<string, Mast>): Emitter[] {
  return inEmitterOrder(rows).map((row) => ({
    mast: mastsByKey.get(mastKey(row))!,
    frequencyMhz: row.frequency_mhz!,
    erpDbm: row.erp_dbm,
    pattern: row.pattern,
    ...(row.vertical_pattern && { vertical: row.vertical_pattern }),
  }));
}

export function receptionOf(setup: Pick<Setup, (typeof POWER_KEYS)[number]>): PowerTask['reception'] {
  return {
    model: setup.model,
    receiverHeightsM: setup.heights_m,
    environment: setup.environment,
    clutterHeightM: setup.clutter_m,
    timePct: setup.time_pct,
  };
}

export function listPowerTasks(setup: Pick<Setup, (typeof POWER_KEYS)[number]>, sources: Sources): PowerTask[] {
  const { grid, ground, transmitters } = sources;
  const mastsByKey = new Map(
    sources.masts.map((row): [string, Mast] => [
      mastKey(row),
      {
        lat: row.lat,
        lon: row.lon,
        heightM: row.altitude_m - row.ground_m,
        altitudeM: row.altitude_m,
        meanGrounds: row.mean_grounds,
      },
    ]),
  );
  const byChannel = partition(transmitters, 'channel').map(([...rows]) => ({
    channel: rows[0]!.channel!,
    emitters: emittersOf(rows, mastsByKey),
  }));
  const reception = receptionOf(setup);
  return splitGrid(grid, 2 * Math.ceil((Math.sqrt(countPixels(grid)) * STRIPS_PER_ROOT_PIXEL) / 2)).flatMap(
    (part, index) => {
      const strip = {
        index,
        grid: part,
        ground: groundRow(ground && cropped(ground, widened(pixelBox(part), CLEARANCE_KM))),
      };
      return byChannel.map((channel) => ({ strip, reception, ...channel }));
    },
  );
}

export function computePowers(tasks: [PowerTask, ...PowerTask[]]): Int16Array[] {
  const { strip, reception } = tasks[0];
  try {
    return channelSignals(
      { ...reception, grid: strip.grid, ground: groundOf(strip.ground) },
      tasks.map(({ emitters }) => emitters),
    );
  } catch (error) {
    if (!(error instanceof TerrainGap)) throw error;
    throw gapError('on a path from a transmitter to the region,', [error.place], 'narrow `census.region`');
  }
}
