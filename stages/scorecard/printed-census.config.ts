import { defineConfig, param } from '../../pipeline/index.js';
import { decibels } from '../shared/params.js';

export default defineConfig({
  topic: 'printed/census',
  params: {
    shares: param.list(
      param.group('A share of West Piedmont that has white space.', {
        of: param.choice('What is counted.', ['locations', 'population']),
        height_m: param.number("The receiver's height, m.", { above: 0 }),
        threshold_dbm: decibels('The detection threshold, dBm.'),
        over_mhz: param.number('More than this is free, MHz.', { atLeast: 0 }),
        pct: param.number('The share, %.', { atLeast: 0, atMost: 100 }),
      }),
      50,
    ),
  },
});
