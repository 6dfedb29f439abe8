import { expect, it } from 'vitest';
import { medianFallDb } from '../../../../stages/models/coexistence/tv-reception.js';

it('the median SINR falls by 1 + I/N of the middle receiver, however hard the weakest are hit', () => {
  const medianDbm = Float64Array.from({ length: 60 }, (_, i) => [-40, -90, -65][i % 3]);
  const interference = medianDbm.map((dbm) => (dbm === -90 ? 1e-5 : 3e-10));
  const { mean } = medianFallDb({ noiseDbm: -100 }, { medianDbm, fadeDb: new Float64Array(60) }, interference);
  expect(mean).toBeCloseTo(10 * Math.log10(4), 9);
});
