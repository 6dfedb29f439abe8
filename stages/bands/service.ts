// What a signal must reach, in a band and a setting.
import { InputError } from '../../pipeline/index.js';
import { bestSignalsDbm, shadowingMarginDb, totalSignalsMw } from '../models/bands/coverage.js';
import { signalsOver, type Landscape } from '../models/bands/over-terrain.js';
import { fromDb, toDb } from '../models/decibels.js';
import type { Site } from '../models/hex-layout.js';
import { noisePowerDbm } from '../models/propagation/reception.js';
import { stationOf, type StationRow } from './local.js';
import type { Setting, Setup } from './params.js';

/** With terrain or interference, every station is followed to every place. */
const MAX_PATHS = 30e6;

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

const wallDb = (band: Band, setting: Setting): number => (setting === 'outdoor' ? 0 : band[`${setting}_db`]);

export function needOf(setup: ServiceSetup, band: Band, { setting, sensitivity_dbm }: Service): Need {
  const { sd_db: sdDb, location_pct } = setting === 'outdoor' ? setup.outdoor : setup.indoor;
  const medianDbm = sensitivity_dbm + wallDb(band, setting);
  return { medianDbm, sdDb, withMarginDbm: medianDbm + shadowingMarginDb(sdDb, location_pct) };
}

/** For each band, the outdoor median at each place that counts against a receiver's sensitivity in that setting. */
export type Signals = (setting: Setting) => Float64Array[];

/**
 * The strongest station's signal. A sensitivity holds against noise alone, so interference counts as a loss of
 * 1 + I/N, where I is the other stations' median power behind the same wall.
 */
export function signalsAt(
  places: Site[],
  rows: Iterable<StationRow>,
  setup: ServiceSetup,
  environment: Setup['environment'],
  interference?: Setup['interference'],
  landscape?: Landscape,
): Signals {
  const link = { model: setup.model, mobileHeightM: setup.user_height_m, environment };
  const links = setup.bands.map(({ frequency_mhz }) => ({ ...link, frequencyMhz: frequency_mhz }));
  const stations = Array.from(rows, stationOf);
  if ((landscape || interference?.load) && places.length * stations.length > MAX_PATHS) {
    throw new InputError(
      `With \`bands.${landscape ? 'terrain' : 'interference'}\`, ${stations.length} stations and ${places.length} cells make more than ${MAX_PATHS / 1e6} million paths. ` +
        'Raise `bands.cell_m`, or set `bands.region` to a smaller box.',
    );
  }
  const followed = landscape && signalsOver(landscape, places, stations, links);
  const bestDbm = followed?.bestDbm ?? bestSignalsDbm(places, stations, links);
  if (!interference?.load) return () => bestDbm;

  const totalsMw = followed?.totalsMw ?? totalSignalsMw(places, stations, links);
  const noiseDbm = noisePowerDbm(interference.bandwidth_mhz, interference.noise_figure_db);
  return (setting) =>
    setup.bands.map((band, index) => {
      const perMw = interference.load / fromDb(noiseDbm + wallDb(band, setting));
      return bestDbm[index]!.map((dbm, place) => dbm - toDb(1 + perMw * (totalsMw[index]![place]! - fromDb(dbm))));
    });
}

/** For each place, how many bands in a row, from the lowest, give the service with its margin. */
export function bandsServing(setup: ServiceSetup, signals: Signals, service: Service): number[] {
  const signalsDbm = signals(service.setting);
  const needsDbm = setup.bands.map((band) => needOf(setup, band, service).withMarginDbm);
  return Array.from(signalsDbm[0]!, (_, place) => {
    const firstFailing = needsDbm.findIndex((needDbm, band) => signalsDbm[band]![place]! < needDbm);
    return firstFailing < 0 ? needsDbm.length : firstFailing;
  });
}
