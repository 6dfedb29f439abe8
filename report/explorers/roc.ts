import { energyDetector, missedDetection, type SensingFading } from '../../stages/models/sensing/detector.js';
import { dishGainDbi } from '../../stages/models/sensing/dish.js';
import { fixed, num } from '../../stages/shared/numbers.js';
import { curveOf, decadeStops, defineExplorer, evenStops } from './explorer.js';

const SERIES = ['This setting', 'Guessing'] as const;
const FALSE_ALARMS = [...decadeStops(0.001, 0.8), 0.9, 0.95, 0.99];

type Setting = Record<'satellite_deg' | 'primary_deg' | 'input_snr_db' | 'samples' | 'noise_uncertainty_db', number> & {
  fading: SensingFading;
};

/** Rounded as the command prints it. */
function snrDb({ input_snr_db, satellite_deg, primary_deg }: Setting): number {
  return Number((input_snr_db + dishGainDbi(satellite_deg - primary_deg)).toFixed(3));
}

function missAt(setting: Setting, falseAlarm: number): number {
  return missedDetection(
    energyDetector(setting.samples, falseAlarm, setting.noise_uncertainty_db),
    snrDb(setting),
    setting.fading,
  );
}

export const roc = defineExplorer({
  id: 'explore-roc',
  after: 'elevations',
  title: 'Explore the ROC',
  hint: 'Raise the dish away from the primary user until the detector does no better than guessing; then see how many samples win it back, and whether they still do when the noise power is uncertain.',
  controls: {
    satellite_deg: { label: 'Satellite elevation θ', unit: '°', stops: evenStops(0, 90, 1), initial: 45 },
    primary_deg: { label: 'Primary user elevation α', unit: '°', stops: evenStops(0, 90, 1), initial: 25 },
    input_snr_db: { label: 'SNR before the dish', unit: ' dB', stops: evenStops(-20, 10, 1), initial: -6 },
    samples: { label: 'Samples N', stops: decadeStops(10, 5000), initial: 100 },
    noise_uncertainty_db: { label: 'Noise uncertainty', unit: ' dB', stops: evenStops(0, 2, 0.05), initial: 0 },
    fading: { label: 'Fading', options: { none: 'None', rayleigh: 'Rayleigh' } },
    false_alarm: { label: 'False alarm', stops: FALSE_ALARMS, initial: 0.1 },
  },
  x: { title: 'Probability of false alarm', log: true, domain: [0.001, 1] },
  y: { title: 'Probability of missed detection', log: true, domain: [1e-5, 1] },
  series: SERIES,
  curves: (setting) => [
    ...curveOf(SERIES[0], FALSE_ALARMS, (x) => missAt(setting, x)),
    ...curveOf(SERIES[1], FALSE_ALARMS, (x) => 1 - x),
  ],
  model: 'missed-detection',
  argumentsOf: (setting) => ({
    samples: setting.samples,
    false_alarm: setting.false_alarm,
    snr_db: snrDb(setting),
    fading: setting.fading,
    noise_uncertainty_db: setting.noise_uncertainty_db,
  }),
  valueAt: (setting) => missAt(setting, setting.false_alarm),
  placeOf: ({ false_alarm: x }, y) => ({ x, y }),
  reading: (setting, value) =>
    `Through the dish the SNR is ${fixed(snrDb(setting), 1)} dB, and the user is missed with probability ${num(value, 4)}.`,
});
