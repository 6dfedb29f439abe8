import type { InputFile } from '../../pipeline/index.js';
import type { Tuning } from '../models/channel-plan.js';
import { toDb } from '../models/decibels.js';
import type { LatLon } from '../models/geography.js';
import type { ReadContext, TransmitterFormat } from './formats.js';
import { readRecords } from './records.js';

/** Gain against the strongest direction, at azimuths that rise from 0 to under 360, clockwise from north. */
export interface AzimuthPattern {
  azimuth_deg: number[];
  gain_db: number[];
}

/** At least one of `channel` and `frequency_mhz` is given, and exactly one of the heights. */
export interface TransmitterRecord extends LatLon, Tuning {
  name: string;
  line: number;
  /** Above ground. */
  height_m: number | null;
  /** Above sea. */
  height_asl_m: number | null;
  /** In the strongest direction. */
  eirp_dbm: number;
  /** Null: the same all round. */
  pattern: AzimuthPattern | null;
}

/** Call it as `readTransmitters(file, params.transmitters_format)`. */
export function readTransmitters(file: InputFile, _options: TransmitterFormat & ReadContext = {}): TransmitterRecord[] {
  return readRecords(file, {
    lat: { headings: ['lat', 'latitude'], range: [-90, 90] },
    lon: { headings: ['lon', 'longitude'], range: [-180, 180] },
    channel: { headings: ['channel'], range: [0, 1000] },
    frequency_mhz: { headings: ['frequency_mhz'], range: [30, 4000], optional: true },
    height_m: { headings: ['height_m'], range: [0, 3000] },
    erp_kw: { headings: ['erp_kw'], range: [1e-9, 1e4] },
  }).map(({ erp_kw, ...rest }) => ({ ...rest, height_asl_m: null, eirp_dbm: toDb(erp_kw) + 62.15, pattern: null }));
}
