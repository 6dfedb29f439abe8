import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findCrossing } from '../../../../stages/models/numerics/roots.js';

const SHAPES = {
  line: (x) => x,
  sigmoid: (x) => Math.tanh(50 * x),
  steep: Math.expm1,
  flat: (x) => x ** 5,
  cusp: Math.cbrt,
  step: Math.sign,
  plateau: (x) => Math.min(0, x),
};

it('finds the crossing of any increasing shape to the last bit, without touching the ends', () => {
  const size = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
  const property = fc.property(
    fc.constantFrom(...Object.keys(SHAPES)),
    size,
    size,
    size,
    (shape, root, left, right) => {
      const [low, high] = [root - left, root + right];
      const f = (x) => (x > low && x < high ? SHAPES[shape](x - root) : expect.unreachable());
      expect(Math.abs(findCrossing(f, low, high) - root)).toBeLessThanOrEqual(Number.EPSILON * root);
    },
  );
  fc.assert(property, { numRuns: 1000 });
});

it('gives the nearer end where there is no crossing', () => {
  expect(findCrossing((x) => x - 5, 1, 2)).toBeCloseTo(2, 14);
  expect(findCrossing((x) => x + 5, 1, 2)).toBeCloseTo(1, 14);
});

it('needs under half the steps of bisection on a smooth function', () => {
  let steps = 0;
  const cubeRootOfTwo = findCrossing((x) => (steps++, x ** 3 - 2), 0, 10);
  expect(cubeRootOfTwo).toBeCloseTo(Math.cbrt(2), 15);
  expect(steps).toBeLessThan(26);
});
