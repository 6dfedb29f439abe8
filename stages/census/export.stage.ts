import { column, defineStage } from '../../pipeline/index.js';
import { cellsOf } from '../models/census/grid.js';
import { freeChannelsOf } from './free-channels.js';
import { geoTiffOf, NO_DATA } from './geotiff-writer.js';
import { gridOf, onlyRow, printedCentre } from './raster-rows.js';
import population from './population.stage.js';
import vacancy from './vacancy.stage.js';

export default defineStage({
  name: 'census/export',
  description: 'the number of free channels in each pixel, as GeoTIFF and CSV beside the report',
  inputs: { vacancy, population },
  columns: { path: column.text(), content: column.fileContent(), encoding: column.text<'utf8' | 'base64'>() },
  publish: 'report',
  run({ inputs }) {
    const grid = gridOf(onlyRow(inputs.vacancy));
    const cells = cellsOf(grid);
    const { residents } = onlyRow(inputs.population);
    const layers = inputs.vacancy.objects().map((row) => ({
      name: `free_${row.height_m}m_${row.threshold_dbm}dbm`,
      counts: freeChannelsOf(row).counts,
    }));

    const bands = layers.map(({ name, counts }) => {
      const values = new Uint8Array(grid.columns * grid.rows).fill(NO_DATA);
      cells.forEach((cell, pixel) => (values[cell] = counts[pixel]!));
      return { name, values };
    });
    const lines = Array.from(cells, (cell, pixel) =>
      [
        ...printedCentre(grid, cell),
        +residents[pixel]!.toFixed(2),
        ...layers.map(({ counts }) => counts[pixel]),
      ].join(),
    );
    const header = ['lat', 'lon', 'residents', ...layers.map(({ name }) => name)].join();
    return [
      { path: 'census/free-channels.tif', content: geoTiffOf(grid, bands), encoding: 'base64' as const },
      { path: 'census/free-channels.csv', content: `${header}\n${lines.join('\n')}\n`, encoding: 'utf8' as const },
    ];
  },
});
