import { column, defineStage } from '../../pipeline/index.js';
import { cellRadiusKm } from '../models/bands/coverage.js';
import { combinations } from '../models/numerics/grid.js';
import { environmentIn, MODELS } from '../models/propagation/models.js';
import type { Environment } from '../models/propagation/propagation.js';
import config from './bands.config.js';
import { SETTINGS, type Setting } from './params.js';
import { needOf, serviceParams } from './service.js';

export default defineStage({
  name: 'bands/radius',
  description: 'the radius of an isolated cell in each band, at the first sensitivity (Figure 5.7)',
  config,
  params: [...serviceParams, 'sensitivity_dbm', 'eirp_dbm', 'height_m', 'environment'],
  columns: {
    environment: column.text<Environment>(),
    /** The environment of the config; the others are for comparison. */
    working: column.boolean(),
    setting: column.text<Setting>(),
    frequency_mhz: column.number('MHz'),
    /** Empty past the model's range. */
    radius_km: column.optional(column.number('km')),
  },
  key: ['environment', 'setting', 'frequency_mhz'],
  publish: 'results',
  run: ({ params }) =>
    combinations({ environment: MODELS[params.model].environments, setting: SETTINGS, band: params.bands }).map(
      ({ environment, setting, band }) => {
        const link = {
          model: params.model,
          frequencyMhz: band.frequency_mhz,
          baseHeightM: params.height_m,
          mobileHeightM: params.user_height_m,
          environment,
        };
        const { withMarginDbm } = needOf(params, band, { setting, sensitivity_dbm: params.sensitivity_dbm[0]! });
        const radius_km = cellRadiusKm(link, params.eirp_dbm - withMarginDbm);
        return {
          environment,
          working: environment === environmentIn(params.model, params.environment),
          setting,
          frequency_mhz: band.frequency_mhz,
          radius_km,
        };
      },
    ),
});
