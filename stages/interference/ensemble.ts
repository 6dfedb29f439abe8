import type { OutputOf } from '../../pipeline/index.js';
import type { Ensemble } from '../models/interference/simulate.js';
import type ppp from './ppp.stage.js';

export function ensembleOf({ dim, density, r1, r2, far_field, seed, trials }: OutputOf<typeof ppp>): Ensemble {
  return { dim, density, r1, r2, farField: far_field, seed, trials };
}
