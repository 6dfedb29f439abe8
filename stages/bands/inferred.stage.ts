import { defineStage } from '../../pipeline/index.js';
import { meanOverDisc } from '../models/bands/coverage.js';
import { combinations } from '../models/numerics/grid.js';
import { normalCdf } from '../models/numerics/normal.js';
import { lossOf } from '../models/propagation/models.js';
import config from './bands.config.js';
import { SETTINGS } from './params.js';
import { needOf, serviceParams } from './service.js';
import { shareColumns, shareKey } from './shares.js';

/** Extended Hata holds its term 33.9 log f from here on. */
const HELD_FROM_MHZ = 2000;

export default defineStage({
  name: 'bands/inferred',
  description: 'Table 5.8 with the settings inferred from it, for users spread evenly over a round cell',
  config,
  params: [...serviceParams, 'sensitivity_dbm', 'environment', 'eirp_dbm', 'height_m', 'hex_radius_km', 'inferred'],
  columns: shareColumns,
  key: shareKey,
  publish: 'results',
  run({ params }) {
    const { model, environment, inferred, sensitivity_dbm } = params;
    return combinations({ band: params.bands, setting: SETTINGS, sensitivity_dbm }).map(({ band, ...service }) => {
      const { frequency_mhz } = band;
      const lossDb = lossOf({
        model,
        environment,
        frequencyMhz: frequency_mhz,
        baseHeightM: params.height_m,
        mobileHeightM: params.user_height_m,
      });
      const extraDb = inferred.extra_db_per_decade * Math.log10(Math.max(1, frequency_mhz / HELD_FROM_MHZ));
      const allowedDb = params.eirp_dbm - needOf(params, band, service).medianDbm - extraDb;
      const sdDb = service.setting === 'outdoor' ? inferred.outdoor_sd_db : inferred.indoor_sd_db;
      const share = meanOverDisc(params.hex_radius_km, (km) => normalCdf((allowedDb - lossDb(km)) / sdDb));
      return { frequency_mhz, ...service, covered_pct: 100 * share };
    });
  },
});
