import { findCrossing } from '../../stages/models/numerics/roots.js';
import { hataModel, type HataEnvironment } from '../../stages/models/propagation/hata/loss.js';
import { fixed, num } from '../../stages/shared/numbers.js';
import { curveOf, decadeStops, defineExplorer, evenStops } from './explorer.js';

const SERIES = ['Received', 'Sensitivity'] as const;
const [NEAREST_KM, FARTHEST_KM] = [0.1, 100];
const DISTANCES_KM = decadeStops(NEAREST_KM, FARTHEST_KM);
const USER_HEIGHT_M = 1.5;

type Setting = Record<'frequency_mhz' | 'h_base_m' | 'eirp_dbm' | 'wall_db' | 'sensitivity_dbm', number> & {
  environment: HataEnvironment;
};

function lossDb({ frequency_mhz, h_base_m, environment }: Setting, distanceKm: number): number {
  return hataModel({ frequencyMhz: frequency_mhz, baseHeightM: h_base_m, mobileHeightM: USER_HEIGHT_M, environment })(
    distanceKm,
  );
}

const receivedDbm = ({ eirp_dbm, wall_db }: Setting, pathLossDb: number): number => eirp_dbm - pathLossDb - wall_db;

function describeRange(setting: Setting): string {
  const shortfallDb = (distanceKm: number): number =>
    setting.sensitivity_dbm - receivedDbm(setting, lossDb(setting, distanceKm));
  if (shortfallDb(NEAREST_KM) > 0) return `under ${NEAREST_KM}`;
  return shortfallDb(FARTHEST_KM) < 0
    ? `over ${FARTHEST_KM}`
    : num(findCrossing(shortfallDb, NEAREST_KM, FARTHEST_KM), 3);
}

export const linkBudget = defineExplorer({
  id: 'explore-link-budget',
  after: 'chapter-5.4',
  title: 'Explore a link budget',
  hint: 'Extended Hata, at the median and with no fading margin. Move from 800 to 2100 MHz, then add the thicker wall loss of Table 5.7.',
  controls: {
    frequency_mhz: { label: 'Frequency', unit: ' MHz', stops: evenStops(400, 3000, 50), initial: 800 },
    environment: { label: 'Surroundings', options: { urban: 'Urban', suburban: 'Suburban', open: 'Open' } },
    h_base_m: { label: 'Mast height', unit: ' m', stops: evenStops(10, 200, 5), initial: 30 },
    eirp_dbm: { label: 'EIRP', unit: ' dBm', stops: evenStops(20, 70, 1), initial: 58 },
    wall_db: { label: 'Wall loss', unit: ' dB', stops: evenStops(0, 35, 1), initial: 14 },
    sensitivity_dbm: { label: 'Sensitivity', unit: ' dBm', stops: evenStops(-120, -70, 1), initial: -100 },
    distance_km: { label: 'Distance', unit: ' km', stops: DISTANCES_KM, initial: 2 },
  },
  x: { title: 'Distance (km)', log: true, domain: [NEAREST_KM, FARTHEST_KM] },
  y: { title: 'Median power (dBm)', domain: [-160, 0] },
  series: SERIES,
  curves: (setting) => [
    ...curveOf(SERIES[0], DISTANCES_KM, (x) => receivedDbm(setting, lossDb(setting, x))),
    ...curveOf(SERIES[1], [NEAREST_KM, FARTHEST_KM], () => setting.sensitivity_dbm),
  ],
  model: 'hata',
  argumentsOf: ({ frequency_mhz, distance_km, h_base_m, environment }) => ({
    frequency_mhz,
    distance_km,
    h_base_m,
    h_mobile_m: USER_HEIGHT_M,
    environment,
  }),
  valueAt: (setting) => lossDb(setting, setting.distance_km),
  placeOf: (setting, value) => ({ x: setting.distance_km, y: receivedDbm(setting, value) }),
  reading: (setting, value) =>
    `A path loss of ${fixed(value, 1)} dB leaves a margin of ${fixed(receivedDbm(setting, value) - setting.sensitivity_dbm, 1)} dB. ` +
    `The link reaches ${describeRange(setting)} km.`,
});
