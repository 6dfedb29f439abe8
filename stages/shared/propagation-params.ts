// The valid ranges of the propagation models. An error names the model whose range it is.
import { param, type Param } from '../../pipeline/index.js';
import { HATA_ENVIRONMENTS, HATA_MAX_HEIGHT_M } from '../models/propagation/hata/loss.js';
import { P1546_ENVIRONMENTS } from '../models/propagation/p1546/field.js';

function rangeOf<Value>(model: string, limited: Param<Value>): Param<Value> {
  return { ...limited, expected: `${limited.expected} (the range of ${model})` };
}

export const p1546 = {
  frequencyMhz: rangeOf('ITU-R P.1546', param.number('Frequency, MHz.', { atLeast: 30, atMost: 4000 })),
  timePct: rangeOf(
    'ITU-R P.1546',
    param.number('Share of the time for which the field is exceeded, %.', { atLeast: 1, atMost: 50 }),
  ),
  distanceKm: rangeOf('ITU-R P.1546', param.number('Path length, km.', { above: 0, atMost: 1000 })),
  mastHeightM: rangeOf(
    'ITU-R P.1546',
    param.number("The transmitter's height above its ground, m.", { above: 0, atMost: 3000 }),
  ),
  receiverHeightM: rangeOf(
    'ITU-R P.1546',
    param.number("The receiver's height above ground, m.", { atLeast: 1, atMost: 3000 }),
  ),
  locationPct: rangeOf(
    'ITU-R P.1546',
    param.number('Share of locations at which the field is exceeded, %.', { atLeast: 1, atMost: 99 }),
  ),
  environment: param.choice("The receiver's surroundings in P.1546.", P1546_ENVIRONMENTS),
};

export const hata = {
  frequencyMhz: rangeOf('Extended Hata', param.number('Frequency, MHz.', { atLeast: 30, atMost: 3000 })),
  heightM: rangeOf(
    'Extended Hata',
    param.number('Antenna height above ground, m.', { atLeast: 1, atMost: HATA_MAX_HEIGHT_M }),
  ),
  environment: param.choice('The surroundings in Extended Hata.', HATA_ENVIRONMENTS),
};
