import { column, type RowOf, type ValuesOf } from '../../pipeline/index.js';
import { combinations } from '../models/numerics/grid.js';
import { memoised } from '../models/numerics/memoised.js';
import {
  energyDetector,
  SENSING_FADINGS,
  type EnergyDetector,
  type SensingFading,
} from '../models/sensing/detector.js';
import { sensingSnrDb } from '../models/sensing/dish.js';
import { sensorFalseAlarmFor } from '../models/sensing/fusion.js';
import type config from './sensing.config.js';
import { stationOf, stationParams } from './station.js';

/** Figure 7.5 (a) and (b), the fusion rules, and no signal at all, which checks the threshold. */
export type Family = 'by-primary' | 'by-satellite' | 'cooperation' | 'noise-only';

const curveColumns = {
  family: column.text<Family>(),
  satellite_deg: column.optional(column.number('deg')),
  primary_deg: column.optional(column.number('deg')),
  fading: column.text<SensingFading>(),
  sensors: column.integer(),
  votes: column.integer(),
  samples: column.integer(),
  snr_db: column.number('dB'),
};
/** The false-alarm probability is that of the fused decision. */
export const pointColumns = { ...curveColumns, false_alarm: column.number() };
export const pointKey = [
  'family',
  'satellite_deg',
  'primary_deg',
  'fading',
  'sensors',
  'votes',
  'false_alarm',
] as const;
export const curveParams = [
  'samples',
  ...stationParams,
  'noise_uncertainty_db',
  'false_alarm',
  'by_primary',
  'by_satellite',
  'cooperation',
] as const;

export type Setup = Pick<ValuesOf<typeof config>, (typeof curveParams)[number]>;
export type Curve = RowOf<typeof curveColumns>;

export function rocCurves(setup: Setup): Curve[] {
  const { samples, by_primary, by_satellite, cooperation } = setup;
  const station = stationOf(setup);
  const alone = { samples, satellite_deg: null, primary_deg: null, fading: 'none', sensors: 1, votes: 1 } as const;
  const angles = [
    ...combinations({
      family: ['by-primary'],
      satellite_deg: [by_primary.satellite_deg],
      primary_deg: by_primary.primary_deg,
    }),
    ...combinations({
      family: ['by-satellite'],
      satellite_deg: by_satellite.satellite_deg,
      primary_deg: [by_satellite.primary_deg],
    }),
  ];
  const { sensors } = cooperation;
  const rules = [
    { sensors: 1, votes: 1 },
    ...[...new Set([1, cooperation.votes, sensors])].map((votes) => ({ sensors, votes })),
  ];
  return [
    ...angles.map((angle) => ({
      ...alone,
      ...angle,
      snr_db: sensingSnrDb(station, angle.satellite_deg - angle.primary_deg),
    })),
    ...combinations({ fading: SENSING_FADINGS, rule: rules }).map(({ fading, rule }): Curve => {
      return {
        ...alone,
        ...rule,
        family: 'cooperation',
        fading,
        snr_db: sensingSnrDb(station, cooperation.off_axis_deg),
      };
    }),
    { ...alone, family: 'noise-only', snr_db: -Infinity },
  ];
}

/** Each sensor's detector, set so that a curve's rule as a whole has each of these false-alarm probabilities. */
export function detectorsFor(
  falseAlarms: readonly number[],
  uncertaintyDb: number,
): (curve: Curve) => EnergyDetector[] {
  const ofRule = memoised((samples: number, sensors: number, votes: number) =>
    falseAlarms.map((falseAlarm) =>
      energyDetector(samples, sensorFalseAlarmFor({ sensors, votes }, falseAlarm), uncertaintyDb),
    ),
  );
  return ({ samples, sensors, votes }) => ofRule(samples, sensors, votes);
}
