import { column, defineStage } from '../../pipeline/index.js';
import { cellsOf } from '../models/census/grid.js';
import { vacantPixels, withQuietNeighbours } from '../models/census/vacancy.js';
import { partition } from '../shared/tables.js';
import { releasedAsText } from '../shared/released.js';
import config from './census.config.js';
import { deflateFree, freeChannelsOf } from './free-channels.js';
import grid from './grid.stage.js';
import { gridColumns, gridOf, onlyRow, printedCentre } from './raster-rows.js';
import power from './power.stage.js';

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
    /** Read it with `freeChannelsOf`. */
    free: releasedAsText(column.bytes(Uint8Array)),
    ...gridColumns,
  },
  key: ['height_m', 'threshold_dbm'],
  run({ params, inputs }) {
    const region = onlyRow(inputs.grid);
    return partition(inputs.power, 'height_m').flatMap(([...rows]) => {
      return params.thresholds_dbm.map((threshold_dbm) => {
        const vacant = rows.map(({ powers }) => vacantPixels(powers, threshold_dbm));
        return {
          ...region,
          height_m: rows[0]!.height_m,
          threshold_dbm,
          first_channel: rows[0]!.channel,
          channels: rows.length,
          free: deflateFree(params.adjacent_channels ? withQuietNeighbours(vacant) : vacant),
        };
      });
    });
  },
  view: {
    header: ['lat', 'lon', 'height_m', 'threshold_dbm', 'free', 'channels'],
    *rows(stored) {
      const pixels = gridOf(stored[0]!);
      const layers = stored.map((row) => ({ ...row, unpacked: freeChannelsOf(row) }));
      for (const [pixel, cell] of cellsOf(pixels).entries()) {
        const [lat, lon] = printedCentre(pixels, cell);
        for (const { height_m, threshold_dbm, unpacked } of layers) {
          yield [lat, lon, height_m, threshold_dbm, unpacked.counts[pixel]!, unpacked.channelsAt(pixel).join(' ')];
        }
      }
    },
  },
});
