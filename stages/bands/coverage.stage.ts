import { column, defineStage } from '../../pipeline/index.js';
import { combinations } from '../models/numerics/grid.js';
import { normalCdf } from '../models/numerics/normal.js';
import { partition } from '../shared/tables.js';
import config from './bands.config.js';
import { siteOf, stationColumns } from './local.js';
import { SETTINGS, type Setting } from './params.js';
import population from './population.stage.js';
import { needOf, serviceParams, signalsAt } from './service.js';
import sites, { type Layout } from './sites.stage.js';

export default defineStage({
  name: 'bands/coverage',
  description: 'the share of residents served, by layout, band, wall and sensitivity (Tables 5.8 and 5.9)',
  config,
  params: [...serviceParams, 'sensitivity_dbm', 'environment', 'metric'],
  inputs: { population, sites },
  columns: {
    layout: column.text<Layout>(),
    source: stationColumns.source,
    frequency_mhz: column.number('MHz'),
    setting: column.text<Setting>(),
    sensitivity_dbm: column.number('dBm'),
    covered_pct: column.number('%'),
  },
  key: ['layout', 'frequency_mhz', 'setting', 'sensitivity_dbm'],
  publish: 'results',
  run({ params, inputs }) {
    const homes = inputs.population.filter((cell) => cell.residents > 0).objects();
    const total = homes.reduce((sum, { residents }) => sum + residents, 0);
    return partition(inputs.sites, 'layout').flatMap(([...stations]) => {
      const { layout, source } = stations[0]!;
      const signals = signalsAt(homes.map(siteOf), stations, params, params.environment);
      return params.bands.flatMap((band, index) =>
        combinations({ setting: SETTINGS, sensitivity_dbm: params.sensitivity_dbm }).map((service) => {
          const { medianDbm, sdDb, withMarginDbm } = needOf(params, band, service);
          const served = (signalDbm: number): number =>
            params.metric === 'margin' ? Number(signalDbm >= withMarginDbm) : normalCdf((signalDbm - medianDbm) / sdDb);
          const covered = homes.reduce(
            (sum, { residents }, home) => sum + residents * served(signals[index]![home]!),
            0,
          );
          const covered_pct = (100 * covered) / total;
          return { layout, source, frequency_mhz: band.frequency_mhz, ...service, covered_pct };
        }),
      );
    });
  },
});
