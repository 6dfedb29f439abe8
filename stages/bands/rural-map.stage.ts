import { column, defineStage } from '../../pipeline/index.js';
import config from './bands.config.js';
import sites from './rural-sites.stage.js';
import { serviceParams } from './service.js';
import { ruralMap } from './shares.js';

export default defineStage({
  name: 'bands/rural-map',
  description: 'how many bands serve each cell of the rural square, row by row from the south-west (Figure 5.10)',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { sites },
  columns: { bands: column.integer() },
  run: ({ params, inputs }) => ruralMap(params, inputs.sites).map((bands) => ({ bands })),
});
