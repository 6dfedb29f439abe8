import { expect, it } from 'vitest';
import { parseFading } from '../../../../stages/models/fading.js';
import { replayRealisations, sampleInterference } from '../../../../stages/models/interference/simulate.js';
import { expectClose } from '../../../support/numbers.js';

const ensemble = { dim: 3, density: 0.5, r1: 1, r2: 7, seed: 'any', trials: 20, farField: false };
const channel = (alpha, fading) => ({ alpha, fading: parseFading(fading) });

it.each([6, 7.5, 4.5, 3.7])('the replayed points are the ones summed, at alpha = %d', (alpha) => {
  const [totals] = sampleInterference(ensemble, [channel(alpha, 'none')]);
  const realisations = replayRealisations(ensemble, 20, Infinity);
  expect(realisations).toHaveLength(20);
  realisations.forEach((points, trial) =>
    expectClose(
      totals[trial],
      points.reduce((sum, point) => sum + Math.hypot(...point) ** -alpha, 0),
    ),
  );
});

it('a channel gives the same bytes in any company', () => {
  const channels = [channel(4, 'rayleigh'), channel(5, 'nakagami:2.5'), channel(5, 'rayleigh'), channel(4, 'none')];
  expect(sampleInterference(ensemble, channels)).toEqual(channels.map((one) => sampleInterference(ensemble, [one])[0]));
});
