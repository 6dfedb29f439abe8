// What a signal must reach, in a band and a setting.
import { bestSignalsDbm, shadowingMarginDb } from '../models/bands/coverage.js';
import type { Site } from '../models/hex-layout.js';
import { stationOf, type StationRow } from './local.js';
import type { Setting, Setup } from './params.js';

export const serviceParams = ['model', 'bands', 'outdoor', 'indoor', 'user_height_m'] as const;
type ServiceSetup = Pick<Setup, (typeof serviceParams)[number]>;
type Band = Setup['bands'][number];

export interface Service {
  setting: Setting;
  sensitivity_dbm: number;
}

export interface Need {
  /** The outdoor median that serves half the locations. */
  medianDbm: number;
  sdDb: number;
  /** The outdoor median that serves `location_pct` of the locations. */
  withMarginDbm: number;
}

export function needOf(setup: ServiceSetup, band: Band, { setting, sensitivity_dbm }: Service): Need {
  const { sd_db: sdDb, location_pct } = setting === 'outdoor' ? setup.outdoor : setup.indoor;
  const medianDbm = sensitivity_dbm + (setting === 'outdoor' ? 0 : band[`${setting}_db`]);
  return { medianDbm, sdDb, withMarginDbm: medianDbm + shadowingMarginDb(sdDb, location_pct) };
}

/** For each band, the strongest station's median signal at each place. */
export function signalsAt(
  places: Site[],
  stations: Iterable<StationRow>,
  setup: ServiceSetup,
  environment: Setup['environment'],
): Float64Array[] {
  const link = { model: setup.model, mobileHeightM: setup.user_height_m, environment };
  const links = setup.bands.map(({ frequency_mhz }) => ({ ...link, frequencyMhz: frequency_mhz }));
  return bestSignalsDbm(places, Array.from(stations, stationOf), links);
}

/** For each place, how many bands in a row, from the lowest, give the service with its margin. */
export function bandsServing(setup: ServiceSetup, signalsDbm: readonly Float64Array[], service: Service): number[] {
  const needsDbm = setup.bands.map((band) => needOf(setup, band, service).withMarginDbm);
  return Array.from(signalsDbm[0]!, (_, place) => {
    const firstFailing = needsDbm.findIndex((needDbm, band) => signalsDbm[band]![place]! < needDbm);
    return firstFailing < 0 ? needsDbm.length : firstFailing;
  });
}
