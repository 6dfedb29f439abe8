import { param } from '../../pipeline/index.js';
import { lossOf, MODELS, type ModelKey } from '../models/propagation/models.js';
import { P1546_ENVIRONMENTS, p1546FieldStrength } from '../models/propagation/p1546/field.js';
import type { Quantity } from '../models/propagation/propagation.js';
import { fieldAtErp } from '../models/propagation/reception.js';
import { describeRange, isInRange } from '../models/range.js';
import { decibels } from '../shared/params.js';
import { checkLinks, clutterParam, linkParam } from '../shared/propagation-params.js';
import { defineCalculator, type Calculator } from './calculator.js';
import { profileLoss } from './p1812.js';

const fieldStrength = defineCalculator({
  name: 'p1546',
  description: 'field strength over a land path by ITU-R P.1546, in dB(uV/m)',
  example: 'frequency_mhz=600 distance_km=20 heff_m=150 h2_m=10 environment=rural',
  params: {
    frequency_mhz: linkParam('frequencyMhz', 'p1546'),
    distance_km: linkParam('distanceKm', 'p1546'),
    time_pct: param.withDefault(linkParam('timePct', 'p1546'), 50),
    heff_m: param.number(
      "The transmitter's height over the mean ground 3 to 15 km away, m. Over 3000 counts as 3000.",
      { atLeast: -9000, atMost: 9000 },
    ),
    ha_m: param.optional({
      ...linkParam('baseHeightM', 'p1546'),
      description: 'Its height over its own ground, m. Needed under 1 km.',
    }),
    h2_m: linkParam('mobileHeightM', 'p1546'),
    environment: param.choice("The receiver's surroundings.", P1546_ENVIRONMENTS),
    clutter_m: clutterParam,
    tca_deg: param.optional(
      param.number('Terrain clearance angle at the receiver, degrees.', { atLeast: -90, atMost: 90 }),
    ),
    tx_tca_deg: param.optional(
      param.number('The same at the transmitter. With tca_deg, it turns on the troposcatter floor.', {
        atLeast: -90,
        atMost: 90,
      }),
    ),
    tx_clutter_m: param.optional(
      param.number('Clutter height about the transmitter, m. It needs ha_m.', { atLeast: 0, atMost: 500 }),
    ),
    location_pct: param.withDefault(
      param.number('Share of locations at which the field is exceeded, %.', { atLeast: 1, atMost: 99 }),
      50,
    ),
    location_sd_db: param.withDefault(param.number('Spread over locations, dB.', { atLeast: 0, atMost: 30 }), 5.5),
    erp_dbm: param.withDefault(decibels('Effective radiated power, dBm; 60 is 1 kW.'), 60),
  },
  check({ distance_km, ha_m, tca_deg, tx_tca_deg, tx_clutter_m }) {
    if (tx_tca_deg !== undefined && tca_deg === undefined) {
      return [{ key: 'tx_tca_deg', with: ['tca_deg'], message: 'needs `tca_deg` too: troposcatter depends on both.' }];
    }
    if (tx_clutter_m !== undefined && ha_m === undefined) {
      return [{ key: 'tx_clutter_m', with: ['ha_m'], message: "needs `ha_m`, the mast's height over its own ground." }];
    }
    if (distance_km >= 1 || ha_m !== undefined) return [];
    return [
      {
        key: 'distance_km',
        message: `must be from 1 to 1000 (the range of ITU-R P.1546), but is ${distance_km}. A shorter path needs ha_m.`,
      },
    ];
  },
  evaluate(values) {
    const field = p1546FieldStrength({
      frequencyMhz: values.frequency_mhz,
      distanceKm: values.distance_km,
      timePct: values.time_pct,
      effectiveHeightM: values.heff_m,
      mastHeightM: values.ha_m,
      receiverHeightM: values.h2_m,
      environment: values.environment,
      clutterHeightM: values.clutter_m,
      clearanceAngleDeg: values.tca_deg,
      txClearanceAngleDeg: values.tx_tca_deg,
      txClutterHeightM: values.tx_clutter_m,
      locationPct: values.location_pct,
      locationSdDb: values.location_sd_db,
    });
    return fieldAtErp(field, values.erp_dbm);
  },
});

function pathLoss(model: ModelKey): Calculator {
  const { name, ranges, environments, canExtrapolate } = MODELS[model];
  const limited = (quantity: Quantity, atMost?: number): param.Param<number> => {
    const limit = `The model's range is ${describeRange(ranges[quantity])}${canExtrapolate ? ', unless extrapolated' : ''}.`;
    return param.number(`${linkParam(quantity).description} ${limit}`, { above: 0, atMost });
  };
  const variesInTime = 'above' in ranges.timePct || ranges.timePct.atLeast < ranges.timePct.atMost;
  const time_pct = param.withDefault(linkParam('timePct', model), 50);
  const usual = (quantity: Quantity, value: number): number =>
    isInRange(ranges[quantity], value) ? value : ranges[quantity].atMost;
  return defineCalculator({
    name: model,
    description: `median path loss by the ${name} model, in dB`,
    example:
      `frequency_mhz=${usual('frequencyMhz', 800)} distance_km=${usual('distanceKm', 5)} ` +
      `h_base_m=${usual('baseHeightM', 30)} h_mobile_m=${usual('mobileHeightM', 1.5)} environment=${environments[0]}`,
    params: {
      frequency_mhz: linkParam('frequencyMhz', model),
      distance_km: limited('distanceKm'),
      h_base_m: limited('baseHeightM', 3000),
      h_mobile_m: limited('mobileHeightM', 3000),
      environment: param.choice("The mobile's surroundings.", environments),
      ...((variesInTime ? { time_pct } : {}) as { time_pct: typeof time_pct }),
      extrapolate: param.withDefault(
        param.boolean('Continue the formulas past those ranges, if the model allows it.'),
        false,
      ),
    },
    check({ distance_km, h_base_m, h_mobile_m, extrapolate }) {
      if (extrapolate && canExtrapolate) return [];
      const hint = canExtrapolate ? ' To go past it, give extrapolate=true.' : '';
      const link = { distanceKm: { distance_km }, baseHeightM: { h_base_m }, mobileHeightM: { h_mobile_m } };
      return checkLinks(model, link).map(({ key, message }) => ({ key, message: message + hint }));
    },
    evaluate: ({ frequency_mhz, distance_km, h_base_m, h_mobile_m, environment, time_pct, extrapolate }) =>
      lossOf({
        model,
        frequencyMhz: frequency_mhz,
        baseHeightM: h_base_m,
        mobileHeightM: h_mobile_m,
        environment,
        timePct: time_pct,
        extrapolate,
      })(distance_km),
  });
}

/** One for each model: its path loss, unless it has an entry above with inputs of its own. */
export const propagation = (Object.keys(MODELS) as ModelKey[]).map(
  (model) => [fieldStrength, profileLoss].find(({ name }) => name === model) ?? pathLoss(model),
);
