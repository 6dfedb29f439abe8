// The largest census that is accepted. Running time sets `MAX_PATHS`, and memory the other sizes.
export const MAX_LATITUDE = 85;
export const MAX_PIXELS = 800_000;
/** Of the box about the region. */
export const MAX_CELLS = 4_000_000;
/** Pixels by heights by channels. */
export const MAX_POWERS = 100_000_000;
export const MAX_TERRAIN_POINTS = 16_000_000;
export const MAX_MASTS = 10_000;
/** Pixels by masts. */
export const MAX_PATHS = 1_000_000_000;
