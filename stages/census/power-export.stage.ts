import { column, defineStage } from '../../pipeline/index.js';
import { cellsOf } from '../models/census/grid.js';
import { SILENT, STEPS_PER_DB } from '../models/census/power.js';
import { partition } from '../shared/tables.js';
import { geoTiffOf, NO_POWER } from './geotiff-writer.js';
import power from './power.stage.js';
import { gridOf, onlyRow } from './raster-rows.js';

/** The files pass through the cache as one table. */
const MAX_VALUES = 80e6;

export default defineStage({
  name: 'census/power-export',
  description: 'the received power as a GeoTIFF for each height, with a band for each channel, beside the report',
  inputs: { power },
  columns: { path: column.text(), content: column.fileContent() },
  publish: 'report',
  run({ inputs, warn }) {
    const grid = gridOf(onlyRow(inputs.power).grid);
    const cells = cellsOf(grid);
    if (cells.length * inputs.power.numRows() > MAX_VALUES) {
      warn(
        `The power is not exported, as it has over ${MAX_VALUES / 1e6} million values. Raise \`census.pixel_m\`, or give fewer \`census.heights_m\`.`,
      );
      return [];
    }
    return partition(inputs.power, 'height_m').map(([...rows]) => {
      const bands = rows.map(({ channel, height_m, powers }) => {
        const values = new Float32Array(grid.columns * grid.rows).fill(NO_POWER);
        for (let pixel = 0; pixel < cells.length; pixel++) {
          if (powers[pixel] !== SILENT) values[cells[pixel]!] = powers[pixel]! / STEPS_PER_DB;
        }
        return { name: `channel_${channel}_${height_m}m_dbm`, values };
      });
      return { path: `census/power-${rows[0]!.height_m}m.tif`, content: geoTiffOf(grid, bands) };
    });
  },
});
