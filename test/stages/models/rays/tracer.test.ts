// Which rays the tracer takes, with what weight, and how it draws them.
import { describe, expect, it } from 'vitest';
import { Scene } from '../../../../stages/models/rays/scene.js';
import { Tracer } from '../../../../stages/models/rays/tracer.js';
import { expectClose } from '../../../support/numbers.js';
import { block } from '../../../support/towns.js';
import { expectNear, fresnel, LAMBDA_M, lossless, QUARTER_FADE, RADIO, THREE_QUARTER_FADE } from './textbook.js';

const at = (x, y, heightM) => ({ x, y, heightM });
/** In units of the field at 1 m. */
const fieldOf = (lossDb) => (10 ** (-lossDb / 20) * 4 * Math.PI) / LAMBDA_M;
/** With these far off, the scene has more walls than `nearestWalls`, and an antenna reaches 250 m. */
const FAR_OFF = Array.from({ length: 50 }, (_, k) => block(5, 3000 + 9 * k, 3000, 3005 + 9 * k, 3005));

function trace(footprints, from, to, radio) {
  const rays = [];
  const { lossDb } = new Tracer(new Scene(footprints), { ...RADIO, ...radio }, from, [to.heightM]).trace(to, rays);
  const named = rays[0].map(({ vertices, lossDb }) => ({
    vertices,
    field: fieldOf(lossDb),
    name: vertices
      .slice(1, -1)
      .map(({ kind }) => kind)
      .join(' '),
  }));
  return {
    power: fieldOf(lossDb[0]) ** 2,
    rays: (name) => named.filter((ray) => new RegExp(`^${name}$`).test(ray.name)),
  };
}

describe('a drawn ray', () => {
  it('goes by the ground and a wall where the images say, and has its own loss', () => {
    // Unfolded it is 100 m long, meets the wall after 30 m, and falls from 130 m to the image at -20 m.
    const { rays } = trace([block(300, -900, -20, 900, 0)], at(5, 18, 130), at(85, 42, 20), { ground: lossless(15) });
    const bounce = at(29 + 0.8 * (260 / 3 - 30), 0.6 * (260 / 3 - 30), 0);
    expectNear(rays('wall ground'), [{ vertices: [at(5, 18, 130), at(29, 0, 85), bounce, at(85, 42, 20)] }]);
    expectNear(rays(''), [{ field: 1 / Math.hypot(80, 24, 110) }]);
  });

  it('goes over both edges of a roof', () => {
    const { rays } = trace([block(15, 20, -900, 32, 900)], at(0, 0, 4), at(80, 60, 2));
    expectNear(rays('roof roof'), [{ vertices: [at(0, 0, 4), at(20, 15, 15), at(32, 24, 15), at(80, 60, 2)] }]);
  });
});

describe('a ray off a wall', () => {
  it('fades at the reach of the nearer antenna', () => {
    // The turn is at the origin, with a cosine of 0.6.
    const share = (fromM, toM) => {
      const { rays } = trace(
        [block(90, -30, -9, 30, 0), ...FAR_OFF],
        at(-0.8 * fromM, 0.6 * fromM, 9),
        at(0.8 * toM, 0.6 * toM, 9),
      );
      return ((rays('wall')[0]?.field ?? 0) * (fromM + toM)) / -fresnel(0.6, true);
    };
    expectNear(
      [share(100, 150), share(203.125, 400), share(400, 234.375), share(260, 400)],
      [1, THREE_QUARTER_FADE, QUARTER_FADE, 0],
    );
  });

  it("is half at the wall's end", () => {
    const { rays } = trace([block(90, -30, -9, 0, 0)], at(-40, 30, 9), at(16, 12, 9));
    expectNear(rays('wall'), [{ field: -fresnel(0.6, true) / 70 / 2 }]);
  });

  it('and a second one is traced once each way round', () => {
    const { rays } = trace([block(90, -900, -9, 900, 0), block(90, -900, 20, 900, 29)], at(0, 6, 9), at(90, 13, 9));
    const field = (acrossM) => fresnel(acrossM / Math.hypot(90, acrossM), true) ** 2 / Math.hypot(90, acrossM);
    expectNear(
      rays('wall wall')
        .map((ray) => ray.field)
        .sort((a, b) => a - b),
      [field(47), field(33)],
    );
  });
});

it('lays the roofs under the leg between two walls', () => {
  // The ray meets y = 0 at x = 12 and y = 20 at x = 52.
  const street = [block(90, -900, -9, 900, 0), block(90, -900, 20, 900, 29), block(12, 30, 8, 32, 11)];
  const { rays } = trace(street, at(0, 6, 9), at(66, 13, 9));
  const places = [{ x: 0, y: 6 }, { x: 12, y: 0 }, at(30, 9, 12), at(32, 10, 12), { x: 52, y: 20 }, { x: 66, y: 13 }];
  // Legs are tested from 0.13 m off each wall, which moves the edges a little.
  expectNear(rays('wall roof roof wall'), [{ vertices: places }], 0.1);
});

it('keeps the ray off a low wall for a low receiver, though that to a high one passes over', () => {
  const scene = new Scene([block(12, -900, -9, 900, 0)]);
  const rays = [];
  new Tracer(scene, RADIO, at(-40, 30, 9), [80, 2]).trace({ x: 16, y: 12 }, rays);
  expect(rays.map((some) => some.filter(({ vertices }) => vertices[1].kind === 'wall').length)).toEqual([0, 1]);
});

describe('a ray round a corner', () => {
  const TOWER = block(30, 0, -40, 40, 0);
  const cornerField = (others, from, to) => {
    const { rays } = trace([TOWER, ...others], from, to);
    const all = rays('.*corner.*');
    return all.find(({ vertices }) => vertices.some(({ x, y }) => Math.hypot(x, y) < 1e-6))?.field ?? 0;
  };

  it('fades at the reach of the nearer antenna', () => {
    const share = (fromM, toM) => {
      const ends = [at(-0.8 * fromM, -0.6 * fromM, 9), at(0.96 * toM, 0.28 * toM, 9)];
      return cornerField(FAR_OFF, ...ends) / cornerField([], ...ends);
    };
    expectNear(
      [share(203.125, 400), share(400, 234.375), share(234.375, 203.125)],
      [THREE_QUARTER_FADE, QUARTER_FADE, THREE_QUARTER_FADE],
      1e-6,
    );
  });

  it('is kept while the top of the corner is in its Fresnel zone', () => {
    // The zone reaches 4.6 m under the ray. The source is out of reach, and the receiver sees over a screen.
    const field = (heightM) =>
      cornerField([block(15, 75, -900, 76, 900), ...FAR_OFF], at(-1600, -1200, heightM), at(100, 20, heightM));
    expect([34.4, 34.8].map(field).map(Math.sign)).toEqual([1, 0]);
  });

  it('needs one antenna to see the top of the corner', () => {
    // A quarter of the way from an antenna at 2 m, the line to the top is at 9 m.
    const field = (westM, eastM) => {
      const screens = [block(westM, -60.01, -900, -60, 900), block(eastM, 75, -900, 75.01, 900)];
      return cornerField(screens, at(-80, -60, 2), at(100, 20, 2));
    };
    expect([field(8, 28), field(28, 8), field(11, 11)].map(Math.sign)).toEqual([1, 1, 0]);
    // Half hidden, the ray is half as strong, and the higher screen costs a little more.
    expectClose(field(9.5, 11) / field(8.95, 11), 0.47, 0, 0.03);
    expectClose(field(11, 9.5) / field(11, 8.95), 0.47, 0, 0.03);
  });
});

describe('a scattering tile', () => {
  // One tile of 6 m by 4 m about the origin. At S = 1 it mirrors nothing, so a wall of air has the same coherent rays.
  const diffuse = (others, from, to) => {
    const [rough, air] = [5, 1].map(
      (permittivity) =>
        trace([block(4, -3, -0.01, 3, 0), ...others], from, to, { scattering: 1, walls: lossless(permittivity) }).power,
    );
    return rough - air;
  };
  const half = ({ x, y, heightM }) => {
    const rangeM = Math.hypot(x, y, heightM - 2);
    return (-fresnel(y / rangeM, true) * (y / rangeM)) / (rangeM ** 2 + 24 / Math.PI);
  };
  const share = (others, from, to) => diffuse(others, from, to) / ((half(from) * half(to) * 24) / Math.PI);

  it('counts unless both antennas are 10 m to 20 m over it', () => {
    const shareAt = (fromM, toM) => share([], at(-20, 30, fromM), at(9, 14, toM));
    expectNear(
      [shareAt(3, 40), shareAt(16.5, 40), shareAt(40, 21.5), shareAt(21.5, 16.5), shareAt(25, 40)],
      [1, THREE_QUARTER_FADE, QUARTER_FADE, THREE_QUARTER_FADE, 0],
      1e-5,
    );
  });

  it('fades at 0.6 of the reach of the nearer antenna', () => {
    const shareAt = (fromM, toM) => share(FAR_OFF, at(-0.6 * fromM, 0.8 * fromM, 3), at(0.8 * toM, 0.6 * toM, 5));
    expectNear(
      [shareAt(121.875, 200), shareAt(200, 140.625), shareAt(151, 200)],
      [THREE_QUARTER_FADE, QUARTER_FADE, 0],
      1e-4,
    );
  });

  it('needs one antenna to see the top of its wall', () => {
    // Each antenna is behind a post of its own, across a line of sight at 4 m. No face of a post sees both.
    const shareBehind = (westM, eastM) =>
      share([block(westM, -21, -0.9, -19, 3), block(eastM, 9, -0.9, 11, 3)], at(-40, 2, 4), at(20, 2, 4));
    expect([shareBehind(3, 5.1), shareBehind(5.1, 3)].map(Math.sign)).toEqual([1, 1]);
    expect(shareBehind(5.1, 5.1)).toBe(0);
  });

  it('sends nothing behind its wall', () => expectNear(diffuse([], at(-20, 30, 3), at(9, -14, 5)), 0, 1e-15));
});
