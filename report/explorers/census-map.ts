// The census's map with controls: what the page carries for it, and its chart.
import { unzlibSync, zlibSync } from 'fflate';
import type { TopLevelSpec } from 'vega-lite';
import { gridOf, pack, type GridRow } from '../../stages/census/packed.js';
import { num } from '../../stages/shared/numbers.js';
import { backdropOf, freeChannelsMap, type Backdrop } from '../chapters/census/maps.js';
import { fromBase64 } from '../../stages/models/base64.js';

export const LIVE_MAP_DATA = 'census-map-data';
const LIGHT_STEPS = 7;

type Layer = Record<'height_m' | 'threshold_dbm' | 'first_channel' | 'channels', number> & { free: string };

export interface LiveMapData extends Pick<Backdrop, 'towns' | 'sites'> {
  grid: GridRow;
  /** Of each pixel, deflated. Flat ground has none. */
  light?: string;
  /** The fewest free channels of each class. */
  floors: number[];
  layers: Layer[];
}

export function packLight(light: Float32Array): string {
  return pack(zlibSync(Uint8Array.from(light, (share) => Math.round(Math.min(1, Math.max(0, share)) * LIGHT_STEPS))));
}

export function unpackBackdrop({ grid, light, towns, sites }: LiveMapData): Backdrop {
  const steps = light ? unzlibSync(fromBase64(light)) : undefined;
  const bare = backdropOf(gridOf(grid), undefined, [], []);
  return { ...bare, towns, sites, light: steps && Float32Array.from(steps, (step) => step / LIGHT_STEPS) };
}

export function liveMapSpec(
  backdrop: Backdrop,
  { height_m, threshold_dbm, channels }: Layer,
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
