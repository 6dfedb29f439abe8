// The census's map with controls: what the page carries for it, and its chart.
import { unzlibSync, zlibSync } from 'fflate';
import type { TopLevelSpec } from 'vega-lite';
import { freeChannelsOf, type FreeChannels } from '../../stages/census/free-channels.js';
import { gridOf, gridRow, type GridRow } from '../../stages/census/raster-rows.js';
import { num } from '../../stages/shared/numbers.js';
import { backdropOf, freeChannelsMap, type Backdrop } from '../chapters/census/maps.js';
import { fromBase64, toBase64 } from '../../stages/models/base64.js';

export const LIVE_MAP_DATA = 'census-map-data';
const LIGHT_STEPS = 7;

type Layer<Bytes> = Record<'height_m' | 'threshold_dbm' | 'first_channel' | 'channels', number> & { free: Bytes };

/** Embedded in the page as JSON, so its bytes are base64. */
export interface LiveMapData extends Pick<Backdrop, 'towns' | 'sites'> {
  grid: GridRow;
  /** Of each pixel, deflated. Flat ground has none. */
  light?: string;
  /** The fewest free channels of each class. */
  floors: number[];
  layers: Layer<string>[];
}

export function liveMapData(
  { grid, light, towns, sites }: Backdrop,
  layers: Layer<Uint8Array>[],
  floors: number[],
): LiveMapData {
  const stepOf = (share: number): number => Math.round(Math.min(1, Math.max(0, share)) * LIGHT_STEPS);
  return {
    grid: gridRow(grid),
    light: light && toBase64(zlibSync(Uint8Array.from(light, stepOf))),
    towns,
    sites,
    floors,
    layers: layers.map(({ height_m, threshold_dbm, first_channel, channels, free }) => {
      return { height_m, threshold_dbm, first_channel, channels, free: toBase64(free) };
    }),
  };
}

export function unpackLayer({ grid }: LiveMapData, layer: Layer<string>): FreeChannels {
  return freeChannelsOf({ ...grid, ...layer, free: fromBase64(layer.free) });
}

export function unpackBackdrop({ grid, light, towns, sites }: LiveMapData): Backdrop {
  const steps = light ? unzlibSync(fromBase64(light)) : undefined;
  const bare = backdropOf(gridOf(grid), undefined, [], []);
  return { ...bare, towns, sites, light: steps && Float32Array.from(steps, (step) => step / LIGHT_STEPS) };
}

export function liveMapSpec(
  backdrop: Backdrop,
  { height_m, threshold_dbm, channels }: Layer<unknown>,
  counts: Uint8Array,
  floors: number[],
): TopLevelSpec {
  const title = `Receiver at ${num(height_m)} m, threshold ${num(threshold_dbm)} dBm`;
  return freeChannelsMap(backdrop, { channels, floors }, [{ title, counts }]);
}

/** "21–24, 30". */
export function channelRuns(channels: readonly number[]): string {
  const starts = channels.filter((channel) => !channels.includes(channel - 1));
  const ends = channels.filter((channel) => !channels.includes(channel + 1));
  return starts.map((start, index) => (ends[index] === start ? start : `${start}–${ends[index]}`)).join(', ') || 'none';
}
