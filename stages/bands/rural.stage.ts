import { column, defineStage } from '../../pipeline/index.js';
import { isWithin } from '../models/geography.js';
import config from './bands.config.js';
import { ruralGrid, siteOf } from './local.js';
import places from './places.stage.js';
import map from './rural-map.stage.js';
import sites from './rural-sites.stage.js';
import { bandsServing, serviceParams, signalsAt } from './service.js';

export default defineStage({
  name: 'bands/rural',
  description: 'the share of the rural square, and of its villagers, that each band serves',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { places, sites, map },
  columns: {
    frequency_mhz: column.number('MHz'),
    stand_in: column.boolean(),
    area_pct: column.number('%'),
    /** Empty where the square holds no village. */
    villagers_pct: column.optional(column.number('%')),
  },
  key: ['frequency_mhz'],
  publish: 'results',
  run({ params, inputs }) {
    const { rural } = params;
    const [stations, cells, grid] = [inputs.sites.objects(), inputs.map.array('bands'), ruralGrid(rural.side_km)];
    const villages = inputs.places
      .objects()
      .filter((place) => place.residents <= rural.largest_village && isWithin(grid, siteOf(place)));
    const signals = signalsAt(villages.map(siteOf), stations, params, rural.environment);
    const serving = bandsServing(params, signals, rural);
    const villagers = (leastBands: number): number =>
      villages.reduce((sum, { residents }, i) => sum + (serving[i]! >= leastBands ? residents : 0), 0);
    return params.bands.map(({ frequency_mhz }, index) => ({
      frequency_mhz,
      stand_in: stations[0]?.source !== 'file',
      area_pct: (100 * cells.filter((bands) => bands > index).length) / cells.length,
      villagers_pct: villagers(0) > 0 ? (100 * villagers(index + 1)) / villagers(0) : null,
    }));
  },
});
