import { column, defineStage } from '../../pipeline/index.js';
import { partition } from '../shared/tables.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import { stationColumns } from './local.js';
import population from './population.stage.js';
import { residentsServed, shareColumns, shareKey, townParams } from './shares.js';
import sites, { type Layout } from './sites.stage.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/coverage',
  description: 'the share of residents served, by layout, band, wall and sensitivity (Tables 5.8 and 5.9)',
  config,
  params: townParams,
  inputs: { population, sites, terrain },
  columns: {
    layout: column.text<Layout>(),
    source: stationColumns.source,
    ...shareColumns,
  },
  key: ['layout', ...shareKey],
  publish: 'results',
  run({ params, inputs }) {
    const homes = inputs.population.filter((cell) => cell.residents > 0).objects();
    return partition(inputs.sites, 'layout').flatMap(([...stations]) => {
      const { layout, source } = stations[0]!;
      return residentsServed(params, homes, stations, landscapeOf(inputs.terrain)).map((share) => ({
        layout,
        source,
        ...share,
      }));
    });
  },
});
