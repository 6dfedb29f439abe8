import { describe, expect, it } from 'vitest';
import { degrees } from '../../../../stages/models/angles.js';
import { bootstrapLine, bootstrapQuantile } from '../../../../stages/models/hidden-node/block-bootstrap.js';
import { findPaths, pointsAlong } from '../../../../stages/models/hidden-node/paths.js';
import { meanHeightM } from '../../../../stages/models/hidden-node/stand-in-town.js';
import { rooftopBend, streetSpan } from '../../../../stages/models/hidden-node/topology.js';
import { randomStream } from '../../../../stages/models/random/generator.js';
import { distanceM, pointsOf } from '../../../../stages/models/rays/plan.js';
import { Scene } from '../../../../stages/models/rays/scene.js';
import { expectClose } from '../../../support/numbers.js';
import { block, smallTown } from '../../../support/towns.js';

describe('a stand-in town', () => {
  it('has the mean height and the area asked for, and follows its seed', () => {
    const town = smallTown(1, { areaKm2: 1, meanHeightM: 10.5 });
    const { west, south, east, north } = new Scene(town).bounds;
    expectClose(meanHeightM(town), 10.5, 0, 0.01);
    expectClose((east - west) * (north - south), 1e6, 0.02);
    expect(smallTown(1)).toEqual(smallTown(1));
    expect(smallTown(2)).not.toEqual(smallTown(1));
  });
});

describe('paths', () => {
  it('have the points asked for, a step apart and clear of the walls', () => {
    const scene = new Scene(smallTown(1));
    const paths = findPaths(scene, randomStream(1), 777, 1);
    expect(paths.flat()).toHaveLength(777);
    for (const path of paths) path.slice(1).forEach((point, index) => expectClose(distanceM(point, path[index]), 1));
    expect(paths.flat().filter((point) => scene.roofM(point) > 0 || scene.wallsWithin(point, 1).length > 0)).toEqual(
      [],
    );
  });

  it('are found about a lone house', () => {
    expect(findPaths(new Scene([block(6, 0, 0, 10, 10)]), randomStream(1), 200, 1).flat()).toHaveLength(200);
  });

  it('keep their step round the bend of a given line', () => {
    expect(pointsAlong(pointsOf([0, 0, 3, 0, 3, 4]), 2)).toEqual(pointsOf([0, 0, 2, 0, 3, 1, 3, 3]));
  });
});

describe('the geometry of a street', () => {
  const street = new Scene([block(15, -20, -100, -8, 100), block(9, 6, -100, 20, 100), block(40, -900, -9, -880, 9)]);
  const mast = { x: -4000, y: 0, heightM: 280 };

  it('has a width from wall to wall, and none in the open', () => {
    expectClose(streetSpan(street, { x: 1, y: 3 }).widthM, 14);
    expect(streetSpan(street, { x: 50, y: 300 })).toBeUndefined();
  });

  it('has the angle (6.2) at the roof edge that stands highest', () => {
    const { angleDeg, edge } = rooftopBend(street, mast, { x: 2, y: 0, heightM: 1.5 });
    expectClose(angleDeg, degrees(Math.atan(3992 / 265) - Math.atan(10 / 13.5)));
    expectClose(edge.x, -8);
  });

  it('has a negative angle in line of sight, and none with no roof on the way', () => {
    const { angleDeg, edge } = rooftopBend(street, mast, { x: 2, y: 0, heightM: 30 });
    expect([Math.sign(angleDeg), edge.heightM]).toEqual([-1, 40]);
    expect(rooftopBend(street, mast, { x: 0, y: 500, heightM: 1.5 })).toBeUndefined();
  });
});

describe('the block bootstrap', () => {
  it('gives the least-squares line and R²', () => {
    const blocks = [pointsOf([0, 1, 1, 3]), pointsOf([2, 2, 3, 6])];
    const { slope, intercept, rSquared } = bootstrapLine(randomStream(1), blocks, 100);
    expectClose(slope.value, 1.4);
    expectClose(intercept.value, 0.9);
    expectClose(rSquared, 0.7);
  });

  it('gives no line through one x, and no interval from one block', () => {
    expect(bootstrapLine(randomStream(1), [pointsOf([2, 1]), pointsOf([2, 5])], 100)).toBeUndefined();
    expect(bootstrapQuantile(randomStream(1), [[3, 1, 2, 4]], 0.75, 100)).toEqual({ value: 3, low: null, high: null });
  });

  it('covers the truth about 95 % of the time, though the points of a block move together', () => {
    const random = randomStream(7);
    const covered = { median: 0, slope: 0, asIfIndependent: 0 };
    const covers = ({ low, high }, truth) => Number(low <= truth && truth <= high);
    for (let trial = 0; trial < 200; trial++) {
      const blocks = Array.from({ length: 30 }, () => {
        const [x, shadow] = [random.uniform(), random.uniform() - 0.5];
        return Array.from({ length: 6 }, () => ({ x, y: 2 * x + shadow + 0.1 * (random.uniform() - 0.5) }));
      });
      const ys = blocks.map((points) => points.map(({ y }) => y));
      const singly = blocks.flat().map((point) => [point]);
      covered.median += covers(bootstrapQuantile(random, ys, 0.5, 200), 1);
      covered.slope += covers(bootstrapLine(random, blocks, 200).slope, 2);
      covered.asIfIndependent += covers(bootstrapLine(random, singly, 100).slope, 2);
    }
    expect(Math.min(covered.median, covered.slope)).toBeGreaterThan(175);
    expect(Math.max(covered.median, covered.slope)).toBeLessThan(199);
    expect(covered.asIfIndependent).toBeLessThan(140);
  });
});
