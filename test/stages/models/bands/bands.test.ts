import fc from 'fast-check';
import { it } from 'vitest';
import { bestSignalsDbm, cellRadiusKm } from '../../../../stages/models/bands/coverage.js';
import { spreadTowns } from '../../../../stages/models/bands/population.js';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { between, decades, expectClose } from '../../../support/numbers.js';

const position = { xKm: between(-4, 4), yKm: between(-4, 4) };
const band = { model: 'hata', frequencyMhz: 800, mobileHeightM: 1.5, environment: 'urban' };

it('spreading towns neither loses nor adds a resident', () => {
  const towns = fc.array(fc.record({ ...position, residents: decades(0, 6), areaKm2: decades(-4, 2) }), {
    maxLength: 5,
  });
  fc.assert(
    fc.property(towns, (list) => {
      const spread = spreadTowns(list, { columns: 41, rows: 40, cellKm: 0.5 }).reduce((a, b) => a + b);
      expectClose(
        spread,
        list.reduce((sum, { residents }) => sum + residents, 0),
      );
    }),
  );
});

it('the best signal is the strongest of all stations, not the nearest', () => {
  const station = fc.record({ ...position, heightM: fc.constantFrom(15, 60), eirpDbm: fc.constantFrom(40, 60) });
  fc.assert(
    fc.property(fc.record(position), fc.array(station, { minLength: 1 }), (place, stations) => {
      const each = stations.map(
        ({ xKm, yKm, heightM, eirpDbm }) =>
          eirpDbm - hataModel({ ...band, baseHeightM: heightM })(Math.hypot(xKm - place.xKm, yKm - place.yKm)),
      );
      expectClose(bestSignalsDbm([place], stations, [band])[0][0], Math.max(...each));
    }),
  );
});

it('a cell has the radius of an independent computation', () => {
  expectClose(cellRadiusKm({ ...band, baseHeightM: 30 }, 58 + 108 - 1.645 * 4), 9.34, 0, 0.01);
});
