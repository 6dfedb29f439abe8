import { column } from '../../pipeline/index.js';

/** The shares with at least `channels` free. */
export const shareColumns = {
  height_m: column.number('m'),
  threshold_dbm: column.number('dBm'),
  channels: column.integer(),
  spectrum_mhz: column.number('MHz'),
  locations: column.number(),
  /** Empty where no one lives in the region. */
  population: column.optional(column.number()),
};
