import { num } from '../shared/numbers.js';

export const PREDICTORS = ['width', 'angle'] as const;
export type Predictor = (typeof PREDICTORS)[number];

export const PREDICTOR_NAMES: Record<Predictor, string> = { width: 'street width', angle: 'rooftop diffraction angle' };

/** A point of the regression, unless it lies in no street or behind no roof. */
export function predictorOf(
  { width_m, angle_deg, margin_db }: { width_m: number | null; angle_deg: number | null; margin_db: number },
  predictor: Predictor,
  maxWidthM: number,
): { x: number; y: number } | undefined {
  const x = predictor === 'width' ? width_m : angle_deg;
  return x === null || (predictor === 'width' && x > maxWidthM) ? undefined : { x, y: margin_db };
}

/** To two digits, as Table 6.5 has them. */
export function lineName(slope: number, interceptDb: number): string {
  return `${num(slope, 2)} x ${interceptDb < 0 ? '−' : '+'} ${num(Math.abs(interceptDb), 2)}`;
}
