import { column, defineStage } from '../../pipeline/index.js';
import { cellCentres } from '../models/geography.js';
import config from './bands.config.js';
import { ruralGrid } from './local.js';
import sites from './rural-sites.stage.js';
import { bandsServing, serviceParams, signalsAt } from './service.js';

export default defineStage({
  name: 'bands/rural-map',
  description: 'how many bands serve each cell of the rural square, row by row from the south-west (Figure 5.10)',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { sites },
  columns: { bands: column.integer() },
  run({ params, inputs }) {
    const cells = cellCentres(ruralGrid(params.rural.side_km));
    const signals = signalsAt(cells, inputs.sites, params, params.rural.environment);
    return bandsServing(params, signals, params.rural).map((bands) => ({ bands }));
  },
});
