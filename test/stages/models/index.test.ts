import { expect, it } from 'vitest';
import * as models from '../../../stages/models/index.js';

const fading = models.parseFading('rayleigh');
const field = { dim: 2, density: 1, r1: 0, r2: 5, alpha: 4, fading };
const cells = { alpha: 4, density: 1, snrDb: 0, rho: 1, interfererFading: fading };

it.each([
  [() => models.interferenceMgf(1, { ...field, alpha: 2 }), 'alpha must be > dim (2), but is 2'],
  [() => models.interferenceMgf(1, { ...field, r1: 6 }), 'r1 must be'],
  [() => models.interferenceCdf(1, { ...field, fading: 'rayleigh' }), 'parseFading()'],
  [() => models.coverageProbability(0, { ...cells, snrDb: undefined }), 'snrDb must be'],
  [() => models.averageRate(cells), 'signalFading'],
  [() => models.symbolErrorProbability({ order: 4, b: 1 }), 'b must be > 1'],
  [() => models.energyDetector(10, 0), 'falseAlarm must be'],
  [() => models.fusedMiss({ sensors: 2, votes: 3 }, 0.1), 'votes must be'],
  [() => models.parseFading('nakagami:0.1'), 'M >= 0.5'],
])('a call out of range is refused by name (%#)', (call, message) => expect(call).toThrow(message));
