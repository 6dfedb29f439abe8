import { InputError, param, type InputFile, type ParamValues, type Problem } from '../../pipeline/index.js';
import { readProfile } from '../inputs/profile.js';
import { openRasters, RASTER_EXTENSIONS } from '../inputs/rasters.js';
import { TerrainProfiles } from '../inputs/terrain-profiles.js';
import { greatCircleKm } from '../models/geography.js';
import { flatProfile } from '../models/propagation/p1812/flat.js';
import { P1812_LATITUDES, P1812_RANGES, p1812Loss, USUAL, type P1812Path } from '../models/propagation/p1812/path.js';
import { sketchOf } from '../models/propagation/p1812/sketch.js';
import { describeRange, isInRange } from '../models/range.js';
import type { ProfilePoint } from '../models/terrain/cover.js';
import { TerrainGap } from '../models/terrain/profile.js';
import { tileAt } from '../models/terrain/tiles.js';
import {
  checkClutter,
  clutterOf,
  clutterParams,
  deltaNParam,
  n0Param,
  polarisationParam,
} from '../shared/path-params.js';
import { linkParam } from '../shared/propagation-params.js';
import { defineCalculator } from './calculator.js';

const ENDS = ['tx_lat', 'tx_lon', 'rx_lat', 'rx_lon'] as const;
const SOURCES = ['profile', 'terrain', 'distance_km'] as const;

const latitude = (whose: string): param.Param<number | undefined> =>
  param.optional(param.number(`The ${whose}'s latitude, degrees north.`, P1812_LATITUDES));
const longitude = param.optional(param.number('Its longitude, degrees east.', { atLeast: -180, atMost: 360 }));
const coast = (whose: string): param.Param<number | undefined> =>
  param.optional(
    param.number(`Land between the ${whose} and the coast, along the path, km. Else far, or found from \`terrain\`.`, {
      atLeast: 0,
    }),
  );

const params = {
  profile: param.optional(param.file('A table of distance_km and height_m, and optionally clutter_m and zone.')),
  terrain: param.optional(
    param.files('In place of a profile: SRTM tiles, ESRI ASCII grids or GeoTIFFs. It needs both ends.', {
      extensions: RASTER_EXTENSIONS,
    }),
  ),
  distance_km: param.optional({
    ...linkParam('distanceKm', 'p1812'),
    description: 'With neither: the length of a path over flat, open land, km.',
  }),
  ...clutterParams,
  frequency_mhz: linkParam('frequencyMhz', 'p1812'),
  tx_height_m: linkParam('baseHeightM', 'p1812'),
  rx_height_m: linkParam('mobileHeightM', 'p1812'),
  time_pct: param.withDefault(linkParam('timePct', 'p1812'), 50),
  location_pct: param.withDefault(
    param.number('Share of locations at which the field is exceeded, %.', { atLeast: 1, atMost: 99 }),
    50,
  ),
  location_sigma_db: param.withDefault(param.number('Spread over locations, dB.', { atLeast: 0, atMost: 30 }), 5.5),
  polarisation: param.withDefault(polarisationParam, USUAL.polarisation),
  tx_lat: latitude('transmitter'),
  tx_lon: longitude,
  rx_lat: latitude('receiver'),
  rx_lon: longitude,
  delta_n: param.withDefault(deltaNParam, USUAL.deltaN),
  n0: param.withDefault(n0Param, USUAL.n0),
  tx_coast_km: coast('transmitter'),
  rx_coast_km: coast('receiver'),
  draw: param.optional(
    param.text('A file in which to draw the profile, with its first Fresnel zone.', {
      expected: 'a file name that ends in .svg or .png',
      accepts: (name) => /\.(svg|png)$/i.test(name),
    }),
  ),
};

type Values = ParamValues<typeof params>;
type Files = Partial<Record<string, param.FileSet>>;

function endsOf({ tx_lat, tx_lon, rx_lat, rx_lon }: Values): P1812Path['ends'] {
  return tx_lat === undefined ? undefined : { tx: { lat: tx_lat, lon: tx_lon! }, rx: { lat: rx_lat!, lon: rx_lon! } };
}

function check(values: Values): Problem[] {
  const { profile, terrain, distance_km, clutter } = values;
  const problem = (key: string, message: string): Problem[] => [{ key, with: [...SOURCES, ...ENDS], message }];
  if (profile && terrain) return problem('terrain', 'stands in place of `profile`. Give one of them.');
  if (!profile && !terrain && !distance_km) {
    return problem('profile', 'is missing. Give it, or `terrain` with both ends, or `distance_km` for flat ground.');
  }
  if (clutter && !terrain) return problem('clutter', 'needs `terrain`. A profile has its own column, `clutter_m`.');
  const missing = ENDS.filter((key) => values[key] === undefined);
  if (missing.length > 0 && (terrain || missing.length < ENDS.length)) {
    return problem(
      missing[0]!,
      `is missing. ${terrain ? '`terrain` needs' : 'Give none or'} all of ${ENDS.join(', ')}.`,
    );
  }
  const km = terrain ? greatCircleKm(endsOf(values)!.tx, endsOf(values)!.rx) : 1;
  if (isInRange(P1812_RANGES.distanceKm, km)) return checkClutter(values);
  const range = describeRange(P1812_RANGES.distanceKm);
  return problem(
    'rx_lat',
    `and \`rx_lon\` must be ${range} km from the transmitter, but are ${Math.round(km)} km from it.`,
  );
}

/** The rows of a table share their files, which are then read once. */
const profiles = new WeakMap<InputFile, ProfilePoint[]>();
let last: { key: unknown[]; reader: TerrainProfiles } | undefined;

async function overTerrain(values: Values, { terrain, clutter }: Files): Promise<ProfilePoint[]> {
  const key = [terrain, clutter, values.clutter_kind];
  if (!last?.key.every((part, index) => part === key[index])) {
    const sources = openRasters(terrain!.parts!);
    last = { key, reader: new TerrainProfiles(sources, clutterOf(clutter, values.clutter_kind)) };
  }
  const { tx, rx } = endsOf(values)!;
  try {
    return await last.reader.between(tx, rx);
  } catch (error) {
    if (!(error instanceof TerrainGap)) throw error;
    const { lat, lon } = error.place;
    throw new InputError(
      `\`terrain\` has no height on the path at latitude ${lat.toFixed(4)}, longitude ${lon.toFixed(4)}, in the SRTM ` +
        `tile ${tileAt(error.place)}. Check the two ends, or add terrain that covers it, as in terrain=a.hgt,b.tif.`,
    );
  }
}

/** From the profile's first point to halfway to its first at sea. */
function coastKm(points: readonly ProfilePoint[]): number | undefined {
  const at = points.findIndex(({ zone }) => zone === 'sea');
  return at > 0
    ? Math.abs((points[at]!.distanceKm + points[at - 1]!.distanceKm) / 2 - points[0]!.distanceKm)
    : undefined;
}

async function pathOf(values: Values, files: Files = {}): Promise<P1812Path> {
  if (files.profile && !profiles.has(files.profile)) profiles.set(files.profile, readProfile(files.profile));
  const found = files.terrain && (await overTerrain(values, files));
  return {
    profile: found ?? (files.profile ? profiles.get(files.profile)! : flatProfile(values.distance_km!)),
    frequencyMhz: values.frequency_mhz,
    txHeightM: values.tx_height_m,
    rxHeightM: values.rx_height_m,
    timePct: values.time_pct,
    locationPct: values.location_pct,
    locationSdDb: values.location_sigma_db,
    polarisation: values.polarisation,
    ends: endsOf(values),
    deltaN: values.delta_n,
    n0: values.n0,
    txCoastKm: values.tx_coast_km ?? (found && coastKm(found)),
    rxCoastKm: values.rx_coast_km ?? (found && coastKm(found.toReversed())),
  };
}

export const profileLoss = defineCalculator({
  name: 'p1812',
  description: 'basic transmission loss over a terrain profile by ITU-R P.1812, in dB',
  example: 'frequency_mhz=600 distance_km=60 tx_height_m=150 rx_height_m=10 time_pct=10',
  params,
  check,
  evaluate: async (values, files) => p1812Loss(await pathOf(values, files)),
  sketch: async (values, files) => sketchOf(await pathOf(values, files)),
});
