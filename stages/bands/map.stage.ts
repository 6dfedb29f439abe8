import { column, defineStage } from '../../pipeline/index.js';
import { cellCentres } from '../models/geography.js';
import { partition } from '../shared/tables.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import { areaOf } from './local.js';
import { bandsServing, serviceParams, signalsAt } from './service.js';
import sites, { type Layout } from './sites.stage.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/map',
  description: 'how many bands serve each cell, row by row from the south-west (Figure 5.9)',
  config,
  params: [...serviceParams, 'environment', 'interference', 'map'],
  inputs: { area, sites, terrain },
  columns: { layout: column.text<Layout>(), bands: column.integer() },
  run({ params, inputs }) {
    const cells = cellCentres(areaOf(inputs.area));
    return partition(inputs.sites, 'layout').flatMap(([...stations]) => {
      const signals = signalsAt(
        cells,
        stations,
        params,
        params.environment,
        params.interference,
        landscapeOf(inputs.terrain),
      );
      return bandsServing(params, signals, params.map).map((bands) => ({ layout: stations[0]!.layout, bands }));
    });
  },
});
