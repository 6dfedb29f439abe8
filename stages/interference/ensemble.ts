import type { OutputOf } from '../../pipeline/index.js';
import type { Ensemble } from '../models/interference/ensemble.js';
import type ppp from './ppp.stage.js';

export function ensembleOf(block: OutputOf<typeof ppp>): Ensemble {
  const { dim, density, r1, r2, transmit_probability: transmitProbability, far_field: farField, seed, trials } = block;
  return { dim, density, r1, r2, transmitProbability, farField, seed, trials };
}
