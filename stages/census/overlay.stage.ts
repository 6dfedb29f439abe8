import { column, defineStage } from '../../pipeline/index.js';
import { freeChannelsOf } from './free-channels.js';
import { kmzOf } from './kmz-writer.js';
import masts from './masts.stage.js';
import { gridOf, onlyRow } from './raster-rows.js';
import sources from './sources.stage.js';
import vacancy from './vacancy.stage.js';

export default defineStage({
  name: 'census/overlay',
  description: 'the maps of free channels and the masts, as a KMZ for Google Earth beside the report',
  inputs: { vacancy, masts, sources },
  columns: { path: column.text(), content: column.fileContent() },
  publish: 'report',
  run({ inputs }) {
    const layers = inputs.vacancy.objects();
    const isMadeUp = onlyRow(inputs.sources).transmitters === 'stand-in';
    const content = kmzOf({
      title: `Free channels${isMadeUp ? ' (made-up transmitters)' : ''}`,
      description: 'The number of free television channels, for each receiver height and threshold.',
      grid: gridOf(layers[0]!),
      most: layers[0]!.channels,
      layers: layers.map((row) => ({
        name: `${row.height_m} m, ${row.threshold_dbm} dBm`,
        counts: freeChannelsOf(row).counts,
      })),
      masts: inputs.masts.objects(),
    });
    return [{ path: 'census/free-channels.kmz', content }];
  },
});
