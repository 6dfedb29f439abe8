import { column, defineStage } from '../../pipeline/index.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import sites from './rural-sites.stage.js';
import { serviceParams } from './service.js';
import { ruralMap } from './shares.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/rural-map',
  description: 'how many bands serve each cell of the rural square, row by row from the south-west (Figure 5.10)',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { sites, terrain },
  columns: { bands: column.integer() },
  run: ({ params, inputs }) => ruralMap(params, inputs.sites, landscapeOf(inputs.terrain)).map((bands) => ({ bands })),
});
