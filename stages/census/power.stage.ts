import { column, defineStage } from '../../pipeline/index.js';
import { cellsOf, countPixels } from '../models/census/grid.js';
import { SILENT, STEPS_PER_DB } from '../models/census/power.js';
import { channelPlanOf, channelsOf } from '../models/channel-plan.js';
import { where } from '../shared/rows.js';
import config from './census.config.js';
import grid from './grid.stage.js';
import masts from './masts.stage.js';
import { gridOf, groundOf, gridRow, onlyRow, pack, printedCentre, unpack, type GridRow } from './packed.js';
import { computePowers, listPowerTasks, POWER_KEYS } from './power-shards.js';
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
    /** Packed 16-bit hundredths of a dBm, one for each pixel. */
    powers: column.text(),
    /** In the first row, as JSON: the grid, which `show` needs. */
    grid: column.optional(column.text()),
  },
  key: ['height_m', 'channel'],
  shards: {
    list: ({ params, inputs }) =>
      listPowerTasks(params, {
        grid: gridOf(onlyRow(inputs.grid)),
        ground: groundOf(onlyRow(inputs.terrain)),
        transmitters: where(inputs.transmitters.objects(), { status: 'used' }),
        masts: inputs.masts.objects(),
      }),
    batchBy: ({ strip }) => strip.index,
    compute: computePowers,
  },
  run({ params, inputs, shards }) {
    const region = onlyRow(inputs.grid);
    const powers = new Int16Array(region.pixels);
    return params.heights_m.flatMap((height_m, height) =>
      channelsOf(channelPlanOf(params.channel_plan)).map((channel, index) => {
        powers.fill(SILENT);
        let done = 0;
        for (const { task, result } of shards.filter((shard) => shard.task.channel === channel)) {
          const count = countPixels(task.strip.grid);
          powers.set(result.subarray(height * count, (height + 1) * count), done);
          done += count;
        }
        return {
          height_m,
          channel,
          powers: pack(powers),
          grid: height + index === 0 ? JSON.stringify(gridRow(gridOf(region))) : null,
        };
      }),
    );
  },
  view: {
    header: ['lat', 'lon', 'height_m', 'channel', 'power_dbm'],
    *rows(stored) {
      const pixels = gridOf(JSON.parse(stored[0]!.grid!) as GridRow);
      const layers = stored.map((row) => ({ ...row, steps: unpack(Int16Array, row.powers) }));
      for (const [pixel, cell] of cellsOf(pixels).entries()) {
        const [lat, lon] = printedCentre(pixels, cell);
        for (const { height_m, channel, steps } of layers) {
          yield [lat, lon, height_m, channel, steps[pixel] === SILENT ? -Infinity : steps[pixel]! / STEPS_PER_DB];
        }
      }
    },
  },
});
