import { column, defineStage } from '../../pipeline/index.js';
import { bestSignalsDbm } from '../models/bands/coverage.js';
import { cellCentres } from '../models/geography.js';
import config from './bands.config.js';
import { ruralGrid, stationOf } from './local.js';
import sites from './rural-sites.stage.js';
import { bandsServing, propagationOf, serviceParams } from './service.js';

export default defineStage({
  name: 'bands/rural-map',
  description: 'how many bands serve each cell of the rural square, row by row from the south-west (Figure 5.10)',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { sites },
  columns: { bands: column.integer() },
  run({ params, inputs }) {
    const cells = cellCentres(ruralGrid(params.rural.side_km));
    const signals = bestSignalsDbm(
      cells,
      inputs.sites.objects().map(stationOf),
      propagationOf(params, params.rural.environment),
    );
    return bandsServing(params, signals, params.rural).map((bands) => ({ bands }));
  },
});
