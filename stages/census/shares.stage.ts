import { defineStage } from '../../pipeline/index.js';
import { sharesOfTally, tallyCounts } from '../models/census/vacancy.js';
import { channelPlanOf } from '../models/channel-plan.js';
import config from './census.config.js';
import { freeChannelsOf } from './free-channels.js';
import { freePieces, residentPieces } from './pieces.js';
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
  run({ params, inputs, store }) {
    const [layers, everyone] = [inputs.vacancy.objects(), onlyRow(inputs.population)];
    const zeros = (): number[] => new Array<number>(layers[0]!.channels + 1).fill(0);
    const [byArea, byResidents] = [layers.map(zeros), layers.map(zeros)];
    const peopled = residentPieces(everyone, store);
    for (const [index, piece] of freePieces(layers, store).entries()) {
      const residents = peopled[index]!.read();
      for (const [layer, packed] of piece.read().entries()) {
        const { counts } = freeChannelsOf(packed);
        tallyCounts(byArea[layer]!, counts);
        tallyCounts(byResidents[layer]!, counts, residents);
      }
    }
    return layers.flatMap(({ height_m, threshold_dbm }, layer) => {
      const people = everyone.total > 0 ? sharesOfTally(byResidents[layer]!) : [];
      return sharesOfTally(byArea[layer]!).map((locations, channels) => ({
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
