import { deflateSync } from 'node:zlib';
import { column, defineStage } from '../../pipeline/index.js';
import { vacantPixels, withQuietNeighbours } from '../models/census/vacancy.js';
import { channelPlanOf } from '../models/channel-plan.js';
import { groupBy } from '../shared/rows.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import { gridColumns, onlyRow, pack, unpack } from './packed.js';
import power from './power.stage.js';

/** A plane of bits for each channel, each padded to whole bytes. The lowest bit of a byte is its first pixel. */
function bitPlanes(free: readonly Uint8Array[], pixels: number): { planes: Uint8Array; counts: Uint8Array } {
  const bytes = Math.ceil(pixels / 8);
  const [planes, counts] = [new Uint8Array(free.length * bytes), new Uint8Array(pixels)];
  free.forEach((isFree, channel) => {
    for (let pixel = 0; pixel < pixels; pixel++) {
      planes[channel * bytes + (pixel >> 3)]! |= isFree[pixel]! << (pixel & 7);
      counts[pixel]! += isFree[pixel]!;
    }
  });
  return { planes, counts };
}

export default defineStage({
  name: 'census/vacancy',
  description: "each pixel's free channels, for each height and threshold",
  config,
  params: ['thresholds_dbm', 'adjacent_channels', 'channel_plan'],
  inputs: { grid, power },
  columns: {
    height_m: column.number('m'),
    threshold_dbm: column.number('dBm'),
    first_channel: column.integer(),
    channels: column.integer(),
    /** Packed bytes: how many channels are free in each pixel. */
    counts: column.text(),
    /** Which they are: the bit planes, deflated and packed. */
    free: column.text(),
    ...gridColumns,
  },
  key: ['height_m', 'threshold_dbm'],
  run({ params, inputs }) {
    const region = onlyRow(inputs.grid);
    return groupBy(inputs.power.objects(), ['height_m']).flatMap((rows) => {
      const powers = rows.map((row) => unpack(Int16Array, row.powers));
      return params.thresholds_dbm.map((threshold_dbm) => {
        const vacant = powers.map((channel) => vacantPixels(channel, threshold_dbm));
        const { planes, counts } = bitPlanes(params.adjacent_channels ? withQuietNeighbours(vacant) : vacant, region.pixels);
        return {
          ...region,
          height_m: rows[0]!.height_m,
          threshold_dbm,
          first_channel: channelPlanOf(params.channel_plan).first,
          channels: rows.length,
          counts: pack(counts),
          free: pack(deflateSync(planes)),
        };
      });
    });
  },
});
