import { column, defineStage, type Stored } from '../../pipeline/index.js';
import { cellsOf, countPixels, pixelFinderOf } from '../models/census/grid.js';
import { pasteInto, reducedGrid, sampledPixels } from '../models/census/tiles.js';
import { vacantPixels, withQuietNeighbours } from '../models/census/vacancy.js';
import { partition } from '../shared/tables.js';
import { releasedAsText } from '../shared/released.js';
import config from './census.config.js';
import { deflateFree, freeChannelsOf } from './free-channels.js';
import grid from './grid.stage.js';
import { freePieces, powerPieces, tilesColumn } from './pieces.js';
import { gridColumns, gridOf, gridRow, onlyRow, printedCentre } from './raster-rows.js';
import power from './power.stage.js';

function countFree(isFree: Uint8Array): number {
  let count = 0;
  for (let pixel = 0; pixel < isFree.length; pixel++) count += isFree[pixel]!;
  return count;
}

function picked(isFree: Uint8Array, pixels: Int32Array): Uint8Array {
  const values = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) values[at] = isFree[pixels[at]!]!;
  return values;
}

export default defineStage({
  name: 'census/vacancy',
  description: "each pixel's free channels, for each height and threshold",
  config,
  params: ['thresholds_dbm', 'adjacent_channels'],
  inputs: { grid, power },
  columns: {
    height_m: column.number('m'),
    threshold_dbm: column.number('dBm'),
    first_channel: column.integer(),
    channels: column.integer(),
    /** Read it with `freeChannelsOf`. In a large census, it and the grid are those of the reduced map. */
    free: releasedAsText(column.bytes(Uint8Array)),
    ...gridColumns,
    /** For each channel, the share of all the pixels in which it is free. */
    free_shares: column.json<number[]>(),
    /** Read every pixel's channels with `freePieces`. */
    tiles: tilesColumn,
  },
  key: ['height_m', 'threshold_dbm'],
  run({ params, inputs, store }) {
    const region = onlyRow(inputs.grid);
    const [pixels, side, stride] = [gridOf(region), region.tile_side, region.map_stride];
    const map = reducedGrid(pixels, stride);
    const pixelOf = pixelFinderOf(map);
    return partition(inputs.power, 'height_m').flatMap(([...rows]) => {
      const layers = params.thresholds_dbm.map((threshold_dbm) => ({
        threshold_dbm,
        onMap: rows.map(() => new Uint8Array(countPixels(map))),
        freePixels: rows.map(() => 0),
        values: [] as Stored[],
      }));
      for (const piece of powerPieces(rows, store)) {
        const [planes, part, sample] = [
          piece.read(),
          reducedGrid(piece.grid, stride),
          sampledPixels(piece.grid, stride),
        ];
        for (const { threshold_dbm, onMap, freePixels, values } of layers) {
          const vacant = planes.map((powers) => vacantPixels(powers, threshold_dbm));
          const free = params.adjacent_channels ? withQuietNeighbours(vacant) : vacant;
          free.forEach((isFree, channel) => {
            freePixels[channel]! += countFree(isFree);
            pasteInto(onMap[channel]!, pixelOf, part, stride > 1 ? picked(isFree, sample) : isFree);
          });
          if (stride > 1) values.push(store.write(deflateFree(free)));
        }
      }
      return layers.map(({ threshold_dbm, onMap, freePixels, values }) => ({
        ...gridRow(map),
        height_m: rows[0]!.height_m,
        threshold_dbm,
        first_channel: rows[0]!.channel,
        channels: rows.length,
        free: deflateFree(onMap),
        free_shares: freePixels.map((count) => count / region.pixels),
        tiles: stride > 1 ? { grid: pixels, side, values } : null,
      }));
    });
  },
  view: {
    header: ['lat', 'lon', 'height_m', 'threshold_dbm', 'free', 'channels'],
    *rows(stored, store) {
      for (const piece of freePieces(stored, store)) {
        const layers = piece.read().map((row) => ({ ...row, unpacked: freeChannelsOf(row) }));
        for (const [pixel, cell] of cellsOf(piece.grid).entries()) {
          const [lat, lon] = printedCentre(piece.grid, cell);
          for (const { height_m, threshold_dbm, unpacked } of layers) {
            yield [lat, lon, height_m, threshold_dbm, unpacked.counts[pixel]!, unpacked.channelsAt(pixel).join(' ')];
          }
        }
      }
    },
  },
});
