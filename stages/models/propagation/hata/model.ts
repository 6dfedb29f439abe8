import type { Propagation } from '../propagation.js';
import { HATA_ENVIRONMENTS, HATA_MAX_DISTANCE_KM, HATA_MAX_HEIGHT_M, hataModel } from './loss.js';

export const hata: Propagation = {
  name: 'Extended Hata',
  publisher: 'CEPT, ERC Report 68',
  ranges: {
    frequencyMhz: { atLeast: 30, atMost: 3000 },
    distanceKm: { atLeast: 0, atMost: HATA_MAX_DISTANCE_KM },
    baseHeightM: { atLeast: 1, atMost: HATA_MAX_HEIGHT_M },
    mobileHeightM: { atLeast: 1, atMost: HATA_MAX_HEIGHT_M },
    timePct: { atLeast: 50, atMost: 50 },
  },
  environments: HATA_ENVIRONMENTS,
  canExtrapolate: true,
  loss: hataModel as Propagation['loss'],
};
