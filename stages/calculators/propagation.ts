import { param } from '../../pipeline/index.js';
import { HATA_MAX_DISTANCE_KM, HATA_MAX_HEIGHT_M, hataModel } from '../models/propagation/hata/loss.js';
import { p1546FieldStrength } from '../models/propagation/p1546/field.js';
import { fieldAtErp } from '../models/propagation/reception.js';
import { decibels } from '../shared/params.js';
import { hata, p1546 } from '../shared/propagation-params.js';
import { defineCalculator } from './calculator.js';

export const fieldStrength = defineCalculator({
  name: 'p1546',
  description: 'field strength over a land path by ITU-R P.1546, in dB(uV/m)',
  example: 'frequency_mhz=600 distance_km=20 heff_m=150 h2_m=10 environment=rural',
  params: {
    frequency_mhz: p1546.frequencyMhz,
    distance_km: p1546.distanceKm,
    time_pct: param.withDefault(p1546.timePct, 50),
    heff_m: param.number(
      "The transmitter's height over the mean ground 3 to 15 km away, m. Over 3000 counts as 3000.",
      { atLeast: -9000, atMost: 9000 },
    ),
    ha_m: param.optional({
      ...p1546.mastHeightM,
      description: 'Its height over its own ground, m. Needed under 1 km.',
    }),
    h2_m: p1546.receiverHeightM,
    environment: p1546.environment,
    clutter_m: param.optional(
      param.number('Clutter height, m; else 10 suburban, 20 urban, 30 dense-urban.', { atLeast: 0, atMost: 500 }),
    ),
    tca_deg: param.optional(
      param.number('Terrain clearance angle at the receiver, degrees.', { atLeast: -90, atMost: 90 }),
    ),
    location_pct: param.withDefault(p1546.locationPct, 50),
    location_sd_db: param.withDefault(param.number('Spread over locations, dB.', { atLeast: 0, atMost: 30 }), 5.5),
    erp_dbm: param.withDefault(decibels('Effective radiated power, dBm; 60 is 1 kW.'), 60),
  },
  check({ distance_km, ha_m }) {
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
      locationPct: values.location_pct,
      locationSdDb: values.location_sd_db,
    });
    return fieldAtErp(field, values.erp_dbm);
  },
});

const height = (whose: string): param.Param<number> =>
  param.number(`${whose} height above ground, m: 1 to ${HATA_MAX_HEIGHT_M} unless extrapolated.`, {
    above: 0,
    atMost: 3000,
  });

export const pathLoss = defineCalculator({
  name: 'hata',
  description: 'median path loss by the Extended Hata model, in dB',
  example: 'frequency_mhz=800 distance_km=5 h_base_m=30 h_mobile_m=1.5 environment=urban',
  params: {
    frequency_mhz: hata.frequencyMhz,
    distance_km: param.number(`Path length, km: up to ${HATA_MAX_DISTANCE_KM} unless extrapolated.`, { above: 0 }),
    h_base_m: height("One antenna's"),
    h_mobile_m: height("The other's"),
    environment: hata.environment,
    extrapolate: param.withDefault(param.boolean('Continue the formulas past those limits.'), false),
  },
  check(values) {
    const ranges = [
      ['distance_km', 0, HATA_MAX_DISTANCE_KM],
      ['h_base_m', 1, HATA_MAX_HEIGHT_M],
      ['h_mobile_m', 1, HATA_MAX_HEIGHT_M],
    ] as const;
    return ranges
      .filter(([key, least, most]) => !values.extrapolate && (values[key] < least || values[key] > most))
      .map(([key, least, most]) => ({
        key,
        message: `must be from ${least} to ${most} (the range of Extended Hata), but is ${values[key]}. To go past it, give extrapolate=true.`,
      }));
  },
  evaluate: ({ frequency_mhz, distance_km, h_base_m, h_mobile_m, environment, extrapolate }) =>
    hataModel({
      frequencyMhz: frequency_mhz,
      baseHeightM: h_base_m,
      mobileHeightM: h_mobile_m,
      environment,
      extrapolate,
    })(distance_km),
});
