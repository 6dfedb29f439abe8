// The census's map with controls: what the page carries for it, and its chart.
import { unzlibSync, zlibSync } from 'fflate';
import type { TopLevelSpec } from 'vega-lite';
import { freeChannelsOf, type FreeChannels } from '../../stages/census/free-channels.js';
import { gridOf, gridRow, type GridRow } from '../../stages/census/raster-rows.js';
import { num } from '../../stages/shared/numbers.js';
import type { Classes } from '../chapters/census/classes.js';
import { freeChannelsMap, pixelsByCell, type Backdrop } from '../chapters/census/maps.js';
import { fromBase64, toBase64 } from '../../stages/models/base64.js';

export const LIVE_MAP_DATA = 'census-map-data';
const LIGHT_STEPS = 7;
/** So many pixels of the census span the map at the greatest zoom. */
const PIXELS_IN_CLOSE_UP = 20;

type Layer<Bytes> = Record<'height_m' | 'threshold_dbm' | 'first_channel' | 'channels', number> & { free: Bytes };

/** Embedded in the page as JSON, so its bytes are base64. */
export interface LiveMapData extends Pick<Backdrop, 'geography' | 'towns' | 'sites'> {
  grid: GridRow;
  /** Of each pixel, deflated. Flat ground has none. */
  light?: string;
  classes: Classes;
  layers: Layer<string>[];
  /** In words. */
  transmitters: string[];
  /** By height, deflated: for each pixel, 1 more than the index of its strongest transmitter, or 0. */
  strongest: Record<number, string>;
}

export function liveMapData(
  { grid, light, geography, towns, sites }: Backdrop,
  layers: Layer<Uint8Array>[],
  classes: Classes,
  transmitters: string[],
  heights: readonly { height_m: number; strongest: Uint32Array }[],
): LiveMapData {
  const stepOf = (share: number): number => Math.round(Math.min(1, Math.max(0, share)) * LIGHT_STEPS);
  return {
    grid: gridRow(grid),
    light: light && toBase64(zlibSync(Uint8Array.from(light, stepOf))),
    geography,
    towns,
    sites,
    classes,
    transmitters,
    strongest: Object.fromEntries(
      heights.map(({ height_m, strongest }) => [
        height_m,
        toBase64(zlibSync(new Uint8Array(strongest.slice().buffer))),
      ]),
    ),
    layers: layers.map(({ height_m, threshold_dbm, first_channel, channels, free }) => {
      return { height_m, threshold_dbm, first_channel, channels, free: toBase64(free) };
    }),
  };
}

export function unpackLayer({ grid }: LiveMapData, layer: Layer<string>): FreeChannels {
  return freeChannelsOf({ ...grid, ...layer, free: fromBase64(layer.free) });
}

/** Names the strongest transmitter of a pixel. */
export function unpackStrongest({ transmitters, strongest }: LiveMapData, heightM: number): (pixel: number) => string {
  const numbers = new Uint32Array(unzlibSync(fromBase64(strongest[heightM]!)).slice().buffer);
  return (pixel) => transmitters[numbers[pixel]! - 1] ?? 'none is heard';
}

export function unpackBackdrop({ grid: row, light, geography, towns, sites }: LiveMapData): Backdrop {
  const [grid, steps] = [gridOf(row), light ? unzlibSync(fromBase64(light)) : undefined];
  const shares = steps && Float32Array.from(steps, (step) => step / LIGHT_STEPS);
  return { grid, pixelOfCell: pixelsByCell(grid), light: shares, geography, isDetailed: true, towns, sites };
}

export function liveMapSpec(
  backdrop: Backdrop,
  { height_m, threshold_dbm }: Layer<unknown>,
  counts: Uint8Array,
  classes: Classes,
): TopLevelSpec {
  const title = `Receiver at ${num(height_m)} m, threshold ${num(threshold_dbm)} dBm`;
  const spec = freeChannelsMap(backdrop, classes, [{ title, counts }]);
  const maxZoom = Math.max(backdrop.grid.columns, backdrop.grid.rows) / PIXELS_IN_CLOSE_UP;
  return { ...spec, usermeta: { ...spec.usermeta, maxZoom } };
}

/** "21–24, 30". */
export function channelRuns(channels: readonly number[]): string {
  const starts = channels.filter((channel) => !channels.includes(channel - 1));
  const ends = channels.filter((channel) => !channels.includes(channel + 1));
  return starts.map((start, index) => (ends[index] === start ? start : `${start}–${ends[index]}`)).join(', ') || 'none';
}
