import { describe, expect, it } from 'vitest';
import { estimateMean, momentsOf } from '../../../stages/models/monte-carlo.js';
import { drawPoints, ripleyK, thin } from '../../../stages/models/point-process.js';
import { randomStream } from '../../../stages/models/random/generator.js';

function expectMean(trials, outcome, expected) {
  const { value, stdError } = estimateMean(momentsOf(trials, outcome));
  expect(Math.abs(value - expected)).toBeLessThan(4 * stdError);
}

describe.each([
  [1, 2],
  [2, Math.PI],
  [3, (4 * Math.PI) / 3],
])('in %d dimensions', (dim, unitBall) => {
  const random = randomStream('points', dim);

  it('points stay in the shell, and a box within it is empty with probability exp(-density x volume)', () => {
    const shell = { dim, density: 0.8, r1: 0.5, r2: 3 };
    const radii = drawPoints(random, { ...shell, density: 20 }).map((point) => Math.hypot(...point));
    expect([Math.min(...radii) > 0.5, Math.max(...radii) < 3]).toEqual([true, true]);
    const inBox = (point) => point.every((x) => x > 0.6 && x < 1.6);
    expectMean(3000, () => Number(!drawPoints(random, shell).some(inBox)), Math.exp(-0.8));
  });

  it("thinned points have the Ripley's K of a Poisson process of the lower density", () => {
    const ball = { dim, density: 150 / unitBall, r1: 0, r2: 1 };
    const thinnedK = () =>
      ripleyK(thin(random, drawPoints(random, ball), 0.4), { ...ball, density: 0.4 * ball.density }, [0.3])[0];
    expectMean(500, thinnedK, unitBall * 0.3 ** dim);
  });
});

it("Ripley's K tells a lattice from a Poisson process", () => {
  const lattice = Array.from({ length: 441 }, (_, i) => [(i % 21) - 10, Math.floor(i / 21) - 10]);
  const [below, above] = ripleyK(lattice, { dim: 2, density: 1, r1: 0, r2: 10 }, [0.9, 1.1]);
  expect([below, Math.round(above)]).toEqual([0, 4]);
});
