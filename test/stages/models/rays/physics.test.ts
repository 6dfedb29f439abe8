// The tracer against closed forms, worked out here with no code of its own.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { knifeEdgeLossDb } from '../../../../stages/models/propagation/knife-edge.js';
import { Scene } from '../../../../stages/models/rays/scene.js';
import { Tracer } from '../../../../stages/models/rays/tracer.js';
import { between, decades, expectClose } from '../../../support/numbers.js';
import { block, rectangle } from '../../../support/towns.js';
import { fresnel, LAMBDA_M, RADIO } from './textbook.js';

const LOSSLESS = RADIO.walls;
const polarisations = fc.constantFrom('horizontal', 'vertical');

function tracer(footprints, [x, y, heightM], receiverM, radio = {}) {
  return new Tracer(new Scene(footprints), { ...RADIO, ...radio }, { x, y, heightM }, [receiverM]);
}
const lossDb = (footprints, from, [x, y, heightM], radio) =>
  tracer(footprints, from, heightM, radio).trace({ x, y }).lossDb[0];

const freeSpaceDb = (lengthM, lambdaM = LAMBDA_M) => 20 * Math.log10((4 * Math.PI * lengthM) / lambdaM);
const fieldOf = (db) => 10 ** (-db / 20);

/** Of rays given as [length, real coefficient]. */
function sumOf(...rays) {
  const part = (phase) => rays.reduce((sum, [m, size]) => sum + (size / m) * phase((2 * Math.PI * m) / LAMBDA_M), 0);
  return (Math.hypot(part(Math.cos), part(Math.sin)) * LAMBDA_M) / (4 * Math.PI);
}

function knifeEdgeDb(depthM, beforeM, afterM) {
  return knifeEdgeLossDb(depthM * Math.sqrt((2 / LAMBDA_M) * (1 / beforeM + 1 / afterM)));
}

it('gives free space', () => {
  fc.assert(
    fc.property(decades(1.5, 4.5), decades(0, 4.5), between(1, 500), between(1, 500), (frequencyMhz, x, from, to) => {
      const expected = freeSpaceDb(Math.hypot(x, from - to), 299.792458 / frequencyMhz);
      expectClose(lossDb([], [0, 0, from], [x, 0, to], { frequencyMhz }), expected, 0, 1e-6);
    }),
  );
  expectClose(lossDb([], [0, 0, 30], [0, 0, 10]), freeSpaceDb(20), 0, 1e-6);
});

it('gives the two-ray model', () => {
  fc.assert(
    fc.property(polarisations, decades(1, 4), decades(0, 2.5), decades(0, 2.5), (polarisation, x, from, to) => {
      const bouncedM = Math.hypot(x, from + to);
      const bounce = fresnel((from + to) / bouncedM, polarisation === 'horizontal');
      const ours = lossDb([], [0, 0, from], [x, 0, to], { polarisation, ground: LOSSLESS });
      expectClose(fieldOf(ours), sumOf([Math.hypot(x, from - to), 1], [bouncedM, bounce]), 1e-6);
    }),
  );
});

describe('a wall', () => {
  // The far corners' rays are left in; they are under 1 % of the direct one.
  const expectField = (ours, rays) => expectClose(fieldOf(ours), sumOf(...rays), 0, 0.01 * sumOf(rays[0]));

  it("reflects like the source's image", () => {
    fc.assert(
      fc.property(polarisations, between(10, 300), between(3, 60), between(3, 60), (polarisation, x, from, to) => {
        const imageM = Math.hypot(x, from + to);
        const ours = lossDb([block(300, -3000, -20, 3000, 0)], [0, from, 10], [x, to, 10], { polarisation });
        const reflection = fresnel((from + to) / imageM, polarisation === 'vertical');
        expectField(ours, [
          [Math.hypot(x, from - to), 1],
          [imageM, reflection],
        ]);
      }),
    );
  });

  it('and the one opposite give the five images of the second order', () => {
    const street = [block(300, -3000, -20, 3000, 0), block(300, -3000, 20, 3000, 40)];
    const [from, to, x] = [6, 13, 90];
    const ray = (imageY, order) => {
      const lengthM = Math.hypot(x, imageY - to);
      return [lengthM, fresnel(Math.abs(imageY - to) / lengthM, true) ** order];
    };
    const images = [ray(from, 0), ray(-from, 1), ray(40 - from, 1), ray(from + 40, 2), ray(from - 40, 2)];
    expectField(lossDb(street, [0, from, 10], [x, to, 10]), images);
  });

  it('that is small and rough scatters by the Lambertian law', () => {
    // At S = 1 it mirrors nothing. A wall of air has the same coherent rays, and scatters nothing.
    const [x, y] = [150, 80];
    const [rangeM, cosine] = [Math.hypot(x, y), x / Math.hypot(x, y)];
    const power = (fresnel(cosine, true) ** 2 * 12 * 8 * cosine ** 2) / (Math.PI * rangeM ** 4);
    const powerOff = (permittivity) => {
      const radio = { scattering: 1, walls: { ...LOSSLESS, permittivity } };
      return fieldOf(lossDb([block(8, -1, -6, 0, 6)], [x, y, 4], [x, -y, 4], radio)) ** 2;
    };
    expectClose(powerOff(5) - powerOff(1), power * (LAMBDA_M / (4 * Math.PI)) ** 2, 0.01);
  });
});

describe('a thin screen is within 1.5 dB of the knife edge', () => {
  const geometry = [polarisations, between(100, 2000), between(50, 500), between(-1, 10)];

  it('over its top', () => {
    fc.assert(
      fc.property(...geometry, between(0.02, 0.5), (polarisation, beforeM, afterM, depthM, thickM) => {
        const screen = block(20 + depthM, 0, -20_000, thickM, 20_000);
        const ours = lossDb([screen], [-beforeM, 0, 20], [afterM, 0, 20], { polarisation });
        expectClose(ours, freeSpaceDb(beforeM + afterM) + knifeEdgeDb(depthM, beforeM, afterM), 0, 1.5);
      }),
    );
  });

  it('round its end', () => {
    fc.assert(
      fc.property(...geometry, (polarisation, beforeM, afterM, depthM) => {
        const screen = block(9000, 0, -50_000, 0.1, depthM);
        const ours = lossDb([screen], [-beforeM, 0, 20], [afterM, 0, 20], { polarisation });
        expectClose(ours, freeSpaceDb(beforeM + afterM) + knifeEdgeDb(depthM, beforeM, afterM), 0, 1.5);
      }),
    );
  });
});

it('adds the loss of each of two distant screens, as Deygout does', () => {
  const screens = [block(30, 300, -20_000, 300.1, 20_000), block(24, 700, -20_000, 700.1, 20_000)];
  const secondDb = knifeEdgeDb(24 - (30 - (20 * 400) / 700), 400, 300);
  const expected = freeSpaceDb(1000) + knifeEdgeDb(20, 300, 700) + secondDb;
  expectClose(lossDb(screens, [0, 0, 10], [1000, 0, 10]), expected, 0, 1.5);
});

describe('the loss does not jump', () => {
  const STEP_M = 0.005;
  // As a share of the largest field. A fringe moves it by 0.03 a step; a ray that switched on would, by 0.1 or more.
  const largestStep = (count, lossAt) => {
    const fields = Array.from({ length: count }, (_, k) => fieldOf(lossAt(k * STEP_M)));
    return Math.max(...fields.slice(1).map((field, k) => Math.abs(field - fields[k]))) / Math.max(...fields);
  };
  const cases = ['horizontal', 'vertical'].flatMap((polarisation) =>
    [null, LOSSLESS].map((ground) => ({ polarisation, ground, scattering: 0.4 })),
  );

  it.each(cases)("across a corner's shadow and reflection boundaries ($polarisation)", (radio) => {
    const corner = tracer([block(40, 0, -60, 60, 0)], [-200, 100, 8], 5, radio);
    const side = tracer([block(40, 0, -60, 60, 0)], [-200, -100, 8], 5, radio);
    expect(largestStep(800, (m) => corner.trace({ x: 20, y: 8 + m }).lossDb[0])).toBeLessThan(0.04);
    expect(largestStep(800, (m) => side.trace({ x: 20, y: 8 + m }).lossDb[0])).toBeLessThan(0.04);
    expect(side.trace({ x: 20, y: 4 }).lossDb[0]).toBeGreaterThan(side.trace({ x: 20, y: 16 }).lossDb[0] + 8);
  });

  it.each(cases)("across the plane of a wall that the ray grazes, past the wall's end ($polarisation)", (radio) => {
    const street = tracer([block(15, 70, 10, 110, 50)], [-1000, 0, 100], 1.5, radio);
    expect(largestStep(200, (m) => street.trace({ x: 120, y: 9.5 + m }).lossDb[0])).toBeLessThan(0.04);
  });

  it.each(cases)("across a roof's shadow boundary ($polarisation)", (radio) => {
    const lossAt = (m) => lossDb([block(15, 0, -200, 12, 200)], [-500, 0, 40], [50, 0, 11 + m], radio);
    expect(largestStep(800, lossAt)).toBeLessThan(0.04);
    expect(lossAt(0)).toBeGreaterThan(lossAt(4) + 3);
  });
});

describe('buildings', () => {
  const MAST = [-2000, 0, 150];

  it('do not leak along the wall that they share', () => {
    const whole = lossDb([block(15, 0, -80, 12, 80)], MAST, [25, 0, 1.5]);
    expectClose(lossDb([block(15, 0, -80, 12, 0), block(15, 0, 0, 12, 80)], MAST, [25, 0, 1.5]), whole, 0, 0.1);
    expect(whole).toBeGreaterThan(freeSpaceDb(2025) + 20);
  });

  it('let rays into a courtyard only over the roof, then off its far wall', () => {
    const rays = [];
    const palace = { heightM: 15, rings: [rectangle(-30, -30, 30, 30), rectangle(-12, -12, 12, 12)] };
    tracer([palace], MAST, 1.5).trace({ x: -4, y: 1 }, rays);
    const kinds = rays[0].map(({ vertices }) => vertices.map(({ kind }) => kind).join(' '));
    expect(kinds).toContain('antenna roof antenna');
    expect(kinds).toContain('antenna roof wall antenna');
    expect(kinds.filter((kind) => !kind.includes('roof'))).toEqual([]);
  });
});
