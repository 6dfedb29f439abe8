import { defineConfig, param } from '../../pipeline/index.js';

export default defineConfig({
  topic: 'printed/asep',
  params: {
    tight_within: param.assumed(
      param.number('The largest relative excess of a bound that still counts as "tight".', { above: 0 }),
      'a tenth of a decade, about the size of a marker on the logarithmic axis.',
    ),
    floor_within: param.assumed(
      param.number('A curve has a floor if it falls by less than this share over 10 dB at its end.', {
        above: 0,
        below: 1,
      }),
      'too little to see on the logarithmic axis.',
    ),
  },
});
