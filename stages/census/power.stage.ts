import { column, defineStage } from '../../pipeline/index.js';
import { cellsOf, countPixels } from '../models/census/grid.js';
import { SILENT, STEPS_PER_DB } from '../models/census/power.js';
import { channelPlanOf, channelsOf } from '../models/channel-plan.js';
import { having } from '../shared/tables.js';
import { releasedAsText } from '../shared/released.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import masts from './masts.stage.js';
import { gridColumns, gridOf, groundOf, onlyRow, printedCentre } from './raster-rows.js';
import { computePowers, listPowerTasks, POWER_KEYS } from './power-shards.js';
import { strongestAt } from './strongest.js';
import terrain from './terrain.stage.js';
import transmitters from './transmitters.stage.js';

export default defineStage({
  name: 'census/power',
  description: 'the power received in each pixel, at each height, on each channel',
  config,
  params: POWER_KEYS,
  inputs: { grid, terrain, transmitters, masts },
  columns: {
    height_m: column.number('m'),
    channel: column.integer(),
    /** In hundredths of a dBm, for each pixel of `grid`. */
    powers: releasedAsText(column.bytes(Int16Array)),
    grid: releasedAsText(column.record(gridColumns)),
    /** For each pixel, as `strongestAt` gives it. Only the first row of each height has it. */
    strongest: column.bytes(Uint32Array),
  },
  key: ['height_m', 'channel'],
  shards: {
    list: ({ params, inputs }) =>
      listPowerTasks(params, {
        grid: gridOf(onlyRow(inputs.grid)),
        ground: groundOf(onlyRow(inputs.terrain)),
        transmitters: inputs.transmitters.filter(having({ status: 'used' })),
        masts: inputs.masts.objects(),
      }),
    batchBy: ({ strip }) => strip.index,
    compute: computePowers,
  },
  run({ params, inputs, shards }) {
    const region = onlyRow(inputs.grid);
    return params.heights_m.flatMap((height_m, height) =>
      channelsOf(channelPlanOf(params.channel_plan)).map((channel, index) => {
        const powers = new Int16Array(region.pixels).fill(SILENT);
        let done = 0;
        for (const { task, result } of shards.filter((shard) => shard.task.channel === channel)) {
          const count = countPixels(task.strip.grid);
          powers.set(result.subarray(height * count, (height + 1) * count), done);
          done += count;
        }
        const strongest = index === 0 ? strongestAt(height, region.pixels, shards) : new Uint32Array();
        return { height_m, channel, powers, grid: region, strongest };
      }),
    );
  },
  view: {
    header: ['lat', 'lon', 'height_m', 'channel', 'power_dbm'],
    *rows(stored) {
      const pixels = gridOf(stored[0]!.grid);
      for (const [pixel, cell] of cellsOf(pixels).entries()) {
        const [lat, lon] = printedCentre(pixels, cell);
        for (const { height_m, channel, powers } of stored) {
          yield [lat, lon, height_m, channel, powers[pixel] === SILENT ? -Infinity : powers[pixel]! / STEPS_PER_DB];
        }
      }
    },
  },
});
