import { defineStage } from '../../pipeline/index.js';
import { sharesWithAtLeast } from '../models/census/vacancy.js';
import { channelPlanOf } from '../models/channel-plan.js';
import config from './census.config.js';
import { freeChannelsOf } from './free-channels.js';
import { onlyRow } from './raster-rows.js';
import population from './population.stage.js';
import { shareColumns } from './share-columns.js';
import vacancy from './vacancy.stage.js';

export default defineStage({
  name: 'census/shares',
  description: 'the shares of locations and of residents with at least so many free channels (Figure 6.5)',
  config,
  params: ['channel_plan'],
  inputs: { vacancy, population },
  columns: shareColumns,
  key: ['height_m', 'threshold_dbm', 'channels'],
  publish: 'results',
  run({ params, inputs }) {
    const { total, residents } = onlyRow(inputs.population);
    return inputs.vacancy.objects().flatMap((layer) => {
      const { height_m, threshold_dbm, channels: most } = layer;
      const { counts } = freeChannelsOf(layer);
      const people = total > 0 ? sharesWithAtLeast(counts, most, residents) : [];
      return sharesWithAtLeast(counts, most).map((locations, channels) => ({
        height_m,
        threshold_dbm,
        channels,
        spectrum_mhz: channels * channelPlanOf(params.channel_plan).width_mhz,
        locations,
        population: people[channels] ?? null,
      }));
    });
  },
});
