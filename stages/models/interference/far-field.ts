// The far field as a random power, for the networks whose far field its mean cannot stand for.
import { fadingMoment, type Fading } from '../fading.js';
import { symbolMoment, symbolPowers } from '../modulation.js';
import { normalCdf } from '../numerics/normal.js';
import { findCrossing } from '../numerics/roots.js';
import type { Random } from '../random/generator.js';
import { poisson } from '../random/samplers.js';
import { exponential, normal } from '../random/ziggurat.js';
import type { Channel } from './network.js';
import { isCapped } from './truncation.js';

/** The mean number of a shadowed far field's strongest nodes that are tried in each trial. */
const STRONG_POINTS = 100;

/**
 * With x the volume over that of the drawn ball, a far node adds h x^(-1/delta). The many weak ones have the mean and
 * variance of fades with the moments `weakMean` and `weakSquare`; `drawStrong` passes each of the others' powers to `add`.
 */
interface Split {
  weakMean: number;
  weakSquare: number;
  drawStrong?: (random: Random, add: (power: number) => void) => void;
}

function normalAbove(random: Random, lowest: number): number {
  for (;;) {
    const x = lowest < 1 ? normal(random) : lowest + exponential(random) / lowest;
    if (lowest < 1 ? x > lowest : 2 * exponential(random) > (x - lowest) ** 2) return x;
  }
}

/**
 * A node is strong if it adds more than a cut c, that is if h > c and 1 < x < (h / c)^delta. Weighting the law of h by
 * h^delta shifts its logarithm and leaves x uniform from 0 to that limit, so the strong nodes can be drawn directly.
 */
function splitShadowed({ logMean, logSd }: Fading & { kind: 'lognormal' }, delta: number, count: number): Split {
  // E[(h / c)^order] over the fades above the cut or below it, for a cut z deviations above the median.
  const partial = (z: number, order: number, side: 1 | -1): number =>
    Math.exp(order * logSd * ((order * logSd) / 2 - z)) * normalCdf(side * (order * logSd - z));
  const z = findCrossing((level) => STRONG_POINTS - count * partial(level, delta, 1), 0, 37);
  const [cut, beyond] = [Math.exp(logMean + logSd * z), partial(z, delta, 1)];
  const shift = delta * logSd;
  return {
    weakMean: cut * (partial(z, 1, -1) + beyond),
    weakSquare: cut * cut * (partial(z, 2, -1) + beyond),
    drawStrong(random, add) {
      for (let left = poisson(random, count * beyond); left > 0; left--) {
        const logLimit = shift * (shift + normalAbove(random, z - shift) - z);
        const logShare = Math.log(random.uniform());
        if (logLimit + logShare > 0) add(cut * Math.exp(-logShare / delta));
      }
    },
  };
}

/**
 * Draws the far field's power over its mean. `count` transmitters are expected in the drawn ball, `excluded` of them in
 * its empty core. This is 1 unless the cap on the points drawn leaves too much of the variance outside.
 */
export function farFieldScatter(
  channel: Channel,
  dim: number,
  count: number,
  excluded = 0,
): (random: Random) => number {
  if (!isCapped(channel, dim, excluded) || count === 0) return () => 1;
  const { alpha, fading, modulation = 'psk' } = channel;
  const delta = dim / alpha;
  const meanFade = fadingMoment(fading, 1);
  const { weakMean, weakSquare, drawStrong }: Split =
    fading.kind === 'lognormal'
      ? splitShadowed(fading, delta, count)
      : { weakMean: meanFade, weakSquare: fadingMoment(fading, 2) };
  const meanPerFade = count / (1 / delta - 1);
  const weakSd = Math.sqrt((count * weakSquare * symbolMoment(modulation, 2)) / (2 / delta - 1));
  const powers = symbolPowers(modulation);
  return (random) => {
    let total = Math.max(0, meanPerFade * weakMean + weakSd * normal(random));
    drawStrong?.(random, (power) => (total += power * powers[random.below(powers.length)]!));
    return total / (meanPerFade * meanFade);
  };
}
