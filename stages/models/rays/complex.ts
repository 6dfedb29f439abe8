import type { Complex } from '../numerics/euler-inversion.js';

export type { Complex };

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function over(a: Complex, b: Complex): Complex {
  const norm = powerOf(b);
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

export function polar(size: number, phaseRad: number): Complex {
  return { re: size * Math.cos(phaseRad), im: size * Math.sin(phaseRad) };
}

export function powerOf({ re, im }: Complex): number {
  return re * re + im * im;
}
