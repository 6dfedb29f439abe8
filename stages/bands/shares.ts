// The shares of people and of land that a list of stations serves.
import { column, type OutputOf, type RowOf, type Table } from '../../pipeline/index.js';
import type { Landscape } from '../models/bands/over-terrain.js';
import { cellCentres, isWithin } from '../models/geography.js';
import { combinations } from '../models/numerics/grid.js';
import { normalCdf } from '../models/numerics/normal.js';
import { ruralGrid, siteOf, type StationRow } from './local.js';
import { SETTINGS, type Setting, type Setup } from './params.js';
import type places from './places.stage.js';
import type population from './population.stage.js';
import { bandsServing, needOf, serviceParams, signalsAt } from './service.js';

export const townParams = [...serviceParams, 'sensitivity_dbm', 'environment', 'metric', 'interference'] as const;
type RuralSetup = Pick<Setup, (typeof serviceParams)[number] | 'rural'>;

/** A cell of Table 5.8 or 5.9. */
export const shareColumns = {
  frequency_mhz: column.number('MHz'),
  setting: column.text<Setting>(),
  sensitivity_dbm: column.number('dBm'),
  covered_pct: column.number('%'),
};
export const shareKey = ['frequency_mhz', 'setting', 'sensitivity_dbm'] as const;

export function residentsServed(
  setup: Pick<Setup, (typeof townParams)[number]>,
  homes: readonly OutputOf<typeof population>[],
  stations: readonly StationRow[],
  landscape: Landscape | undefined,
): RowOf<typeof shareColumns>[] {
  const total = homes.reduce((sum, { residents }) => sum + residents, 0);
  const signals = signalsAt(homes.map(siteOf), stations, setup, setup.environment, setup.interference, landscape);
  return setup.bands.flatMap((band, index) =>
    combinations({ setting: SETTINGS, sensitivity_dbm: setup.sensitivity_dbm }).map((service) => {
      const { medianDbm, sdDb, withMarginDbm } = needOf(setup, band, service);
      const served = (signalDbm: number): number =>
        setup.metric === 'margin' ? Number(signalDbm >= withMarginDbm) : normalCdf((signalDbm - medianDbm) / sdDb);
      const signalsDbm = signals(service.setting)[index]!;
      const covered = homes.reduce((sum, { residents }, home) => sum + residents * served(signalsDbm[home]!), 0);
      return { frequency_mhz: band.frequency_mhz, ...service, covered_pct: (100 * covered) / total };
    }),
  );
}

export const ruralColumns = {
  area_pct: column.number('%'),
  /** Empty where the square holds no village. */
  villagers_pct: column.optional(column.number('%')),
};

/** How many bands serve each cell of the rural square. */
export function ruralMap(
  setup: RuralSetup,
  stations: Iterable<StationRow>,
  landscape: Landscape | undefined,
): number[] {
  const cells = cellCentres(ruralGrid(setup.rural.side_km));
  return bandsServing(
    setup,
    signalsAt(cells, stations, setup, setup.rural.environment, undefined, landscape),
    setup.rural,
  );
}

export function ruralServed(
  setup: RuralSetup,
  towns: Table<OutputOf<typeof places>>,
  stations: readonly StationRow[],
  map: readonly number[],
  landscape: Landscape | undefined,
): (RowOf<typeof ruralColumns> & { frequency_mhz: number })[] {
  const { rural } = setup;
  const grid = ruralGrid(rural.side_km);
  const villages = towns
    .objects()
    .filter((place) => place.residents <= rural.largest_village && isWithin(grid, siteOf(place)));
  const serving = bandsServing(
    setup,
    signalsAt(villages.map(siteOf), stations, setup, rural.environment, undefined, landscape),
    rural,
  );
  const villagers = (leastBands: number): number =>
    villages.reduce((sum, { residents }, i) => sum + (serving[i]! >= leastBands ? residents : 0), 0);
  return setup.bands.map(({ frequency_mhz }, index) => ({
    frequency_mhz,
    area_pct: (100 * map.filter((bands) => bands > index).length) / map.length,
    villagers_pct: villagers(0) > 0 ? (100 * villagers(index + 1)) / villagers(0) : null,
  }));
}
