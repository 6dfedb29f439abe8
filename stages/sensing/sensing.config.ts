import { defineConfig, param } from '../../pipeline/index.js';
import { axis, checkWork, curves, decibels, detector, seed, trials } from '../shared/params.js';

const satellite = param.number("The satellite's elevation theta, degrees.", { atLeast: 0, atMost: 90 });
const primary = param.number("The primary user's elevation alpha, degrees.", { atLeast: -90, atMost: 90 });
const SPREAD = 'angles whose curves run from near chance to near certainty.';

export default defineConfig({
  topic: 'sensing',
  params: {
    trials: trials(),
    seed,
    samples: param.assumed(detector.samples, 'a short window, over which the dish decides between hit and miss.'),
    signal_dbm: decibels("P_A, the primary user's power before the dish's gain, dBm."),
    noise_dbm: decibels('P_N, the noise power, dBm.'),
    peak_gain_dbi: param.number('G0 of the antenna pattern, dBi. The gain falls from it until it reaches -10 dBi.', {
      atLeast: 0,
      atMost: 80,
    }),
    noise_uncertainty_db: param.assumed(detector.noiseUncertaintyDb, 'section 7.4 gives one noise power, as if known.'),
    compared_uncertainty_db: param.assumed(
      curves(detector.noiseUncertaintyDb),
      'from a known noise power to a poorly calibrated receiver.',
    ),
    false_alarm: param.assumed(axis(detector.falseAlarm), 'the usual range of a complementary ROC.'),
    by_primary: param.assumed(
      param.group('Figure 7.5 (a).', { satellite_deg: satellite, primary_deg: curves(primary) }),
      SPREAD,
    ),
    by_satellite: param.assumed(
      param.group('Figure 7.5 (b).', { satellite_deg: curves(satellite), primary_deg: primary }),
      SPREAD,
    ),
    target: param.assumed(
      param.group('What counts as good enough on the map of both angles.', {
        false_alarm: detector.falseAlarm,
        missed_detection: param.number('The most that is allowed.', { above: 0, below: 1 }),
      }),
      'the 10 % and 10 % that IEEE 802.22 asks of a sensor.',
    ),
    cooperation: param.assumed(
      param.group('Sensors that vote.', {
        sensors: param.integer('n, the number of sensors.', { atLeast: 2, atMost: 100 }),
        votes: param.integer('k of the k-of-n rule.', { atLeast: 1, atMost: 100 }),
        off_axis_deg: param.number('The angle phi at which each sees the primary user.', { atLeast: 0, atMost: 180 }),
      }),
      'a small group with a majority vote, at an angle where one sensor is not enough.',
    ),
  },
  check({ trials: trialCount, samples, cooperation: { sensors, votes } }) {
    if (votes > sensors) {
      const message = `must be from 1 to cooperation.sensors (${sensors}), but is ${votes}.`;
      return [{ key: 'cooperation.votes', with: ['cooperation.sensors'], message }];
    }
    return checkWork(samples * sensors, trialCount, ['samples', 'cooperation.sensors']);
  },
});
