import { column, defineStage } from '../../pipeline/index.js';
import { statisticalMarginDb, variantMarginDb } from '../models/hidden-node/statistical-margin.js';
import type { P1546Environment } from '../models/propagation/p1546/field.js';
import { having } from '../shared/tables.js';
import config from './hidden-node.config.js';
import { SCENARIOS, type Scenario } from './params.js';
import { pairColumns, town } from './town.js';
import towns from './towns.stage.js';

const ENVIRONMENTS: Record<Scenario, P1546Environment> = { dense_urban: 'dense-urban', urban: 'urban', rural: 'rural' };
/** Where the curves of P.1546 start. */
const LEAST_KM = 1;

export default defineStage({
  name: 'hidden-node/statistical',
  description: "the statistical margin (6.1) by ITU-R P.1546, for the thesis's scenarios and the user's town",
  config,
  params: ['transmitter', 'distance_km', 'heights', 'protection_pct', 'statistical'],
  inputs: { towns },
  columns: {
    town,
    ...pairColumns,
    protection_pct: column.number('%'),
    distance_km: column.number('km'),
    effective_height_m: column.number('m'),
    margin_db: column.number('dB'),
    /** Not P.1546: see `variantMarginDb`. */
    variant_db: column.number('dB'),
  },
  key: ['town', 'tv_m', 'radio_m', 'protection_pct'],
  publish: 'results',
  run({ params: { transmitter, distance_km, heights, protection_pct: shares, statistical }, inputs }) {
    // The thesis gives only the mast's height above the sea, so its scenarios use that as the effective height.
    const links = [
      ...SCENARIOS.map((scenario) => ({
        town: scenario,
        scenario,
        awayKm: transmitter.distance_km ?? distance_km[scenario],
        effective_height_m: transmitter.altitude_m,
      })),
      ...Array.from(inputs.towns.filter(having({ town: 'own' })), (own) => ({
        town: own.town,
        scenario: own.scenario,
        awayKm: Math.hypot(own.mast_east_m, own.mast_north_m) / 1000,
        effective_height_m: own.mast_height_m,
      })),
    ];
    return links.flatMap((link) =>
      heights.flatMap((pair) =>
        shares.map((protection_pct) => {
          const given = {
            frequencyMhz: transmitter.frequency_mhz,
            distanceKm: Math.max(LEAST_KM, link.awayKm),
            effectiveHeightM: link.effective_height_m,
            environment: ENVIRONMENTS[link.scenario],
            clutterHeightM: statistical.clutter_m[link.scenario],
            tvM: pair.tv_m,
            radioM: pair.radio_m,
            locationSdDb: statistical.location_sd_db,
            protectionPct: protection_pct,
          };
          const margins = { margin_db: statisticalMarginDb(given), variant_db: variantMarginDb(given) };
          return { ...link, ...pair, protection_pct, distance_km: given.distanceKm, ...margins };
        }),
      ),
    );
  },
});
