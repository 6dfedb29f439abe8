import { describe, expect, it } from 'vitest';
import { radians } from '../../../../stages/models/angles.js';
import { polar, powerOf, times } from '../../../../stages/models/rays/complex.js';
import { namedMaterial, Surface, wavelengthM } from '../../../../stages/models/rays/materials.js';
import { THESIS_MATERIAL } from '../../../../stages/models/rays/radio.js';
import { transition, wedgeCoefficient, wedgeOf } from '../../../../stages/models/rays/utd.js';
import { expectClose } from '../../../support/numbers.js';

const K = (2 * Math.PI) / wavelengthM(690);
const [SOURCE_M, OBSERVER_M] = [1000, 20];
const L = (SOURCE_M * OBSERVER_M) / (SOURCE_M + OBSERVER_M);

function expectComplex({ re, im }, [expectedRe, expectedIm], tolerance) {
  expectClose(re, expectedRe, 0, tolerance);
  expectClose(im, expectedIm, 0, tolerance);
}

const coefficient = (n, sourceDeg, observerDeg, reflection) =>
  wedgeCoefficient(wedgeOf(n, radians(sourceDeg), radians(observerDeg)), () => ({ re: reflection, im: 0 }), K, L);
const wave = (lengthM, size = 1) => polar(size / lengthM, -K * lengthM);
const across = (angleDeg) =>
  Math.sqrt(SOURCE_M ** 2 + OBSERVER_M ** 2 - 2 * SOURCE_M * OBSERVER_M * Math.cos(radians(angleDeg)));
const diffracted = (...wedge) => times(coefficient(...wedge), wave(SOURCE_M + OBSERVER_M, 1 / Math.sqrt(L)));

describe('Fresnel reflection', () => {
  it.each([
    [0, [-0.3823, 0.0111], [0.3823, -0.0111]],
    [30, [-0.4316, 0.0111], [0.3307, -0.011]],
    [60, [-0.61, 0.0096], [0.0963, -0.0106]],
    [85, [-0.9167, 0.0026], [-0.6424, -0.0058]],
  ])("off the thesis's wall at %d°", (angleDeg, perpendicular, parallel) => {
    const [wall, cosine] = [new Surface(THESIS_MATERIAL, 690), Math.cos(radians(angleDeg))];
    expectComplex(wall.perpendicular(cosine), perpendicular, 1e-4);
    expectComplex(wall.parallel(cosine), parallel, 1e-4);
  });

  it('is nil off a medium of the impedance of air', () => {
    const matched = new Surface({ permittivity: 4, permeability: 4, conductivitySM: 0 }, 690);
    expectComplex(matched.perpendicular(1), [0, 0], 1e-12);
  });

  it('takes a material of P.2040 under its range only when told to', () => {
    expect(() => namedMaterial('concrete', 600)).toThrow(/P\.2040 concrete.*>= 1000.*600/);
    expectClose(namedMaterial('concrete', 690, true).conductivitySM, 0.0346, 0, 1e-4);
  });
});

describe('the uniform theory of diffraction', () => {
  it.each([
    [0.1, [0.3681, 0.2345]],
    [1, [0.8095, 0.2322]],
    [10, [0.993, 0.0484]],
  ])('has F(%d)', (x, expected) => expectComplex(transition(x), expected, 1e-4));

  it('joins the table of F to its asymptote', () => {
    const { re, im } = transition(16);
    expectComplex(transition(16 - 1e-9), [re, im], 1e-4);
  });

  it('has D of a conducting corner', () => {
    expectComplex(coefficient(1.5, 30, 240, -1), [0.07696, -0.07354], 1e-5);
    expectComplex(coefficient(1.5, 30, 240, 1), [0.24858, -0.24455], 1e-5);
  });

  it.each([150, 210].flatMap((deg) => [-1, 1].map((r) => [deg, r])))('is continuous at %d° with R = %d', (deg, r) => {
    const totalDb = (observerDeg) => {
      const rays = [diffracted(1.5, 30, observerDeg, r)];
      if (observerDeg < 210) rays.push(wave(across(observerDeg - 30)));
      if (observerDeg < 150) rays.push(wave(across(observerDeg + 30), r));
      return 10 * Math.log10(powerOf(rays.reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im }))));
    };
    expectClose(totalDb(deg - 0.001), totalDb(deg + 0.001), 0, 0.05);
  });

  it.each([
    [1, 7.46],
    [5, 12.7],
    [10, 17.56],
    [20, 23.35],
  ])('loses behind an absorbing screen, %d° into the shadow, %d dB', (intoDeg, lossDb) => {
    const power = powerOf(diffracted(2, 90, 270 + intoDeg, 0)) * across(180 + intoDeg) ** 2;
    expectClose(-10 * Math.log10(power), lossDb, 0, 0.02);
  });
});
