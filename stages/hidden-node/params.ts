import { param, type Param, type ParamValues } from '../../pipeline/index.js';
import { vectorFormat } from '../inputs/formats.js';
import { MAX_PATH_KM } from '../models/rays/radio.js';
import { decibels, seed } from '../shared/params.js';
import { linkParam } from '../shared/propagation-params.js';
import { latitude, longitude, MAX_ANTENNA_M, rays } from '../shared/ray-params.js';

export const SCENARIOS = ['dense_urban', 'urban', 'rural'] as const;
export type Scenario = (typeof SCENARIOS)[number];
/** A stand-in, or the user's own buildings. */
export type Town = Scenario | 'own';

export const SCENARIO_NAMES: Record<Scenario, string> = { dense_urban: 'Dense urban', urban: 'Urban', rural: 'Rural' };
export const MAX_POINTS = 100_000;

function byScenario<Value>(description: string, value: Param<Value>): Param<Record<Scenario, Value>> {
  return param.group(description, { dense_urban: value, urban: value, rural: value });
}

const altitude = (description: string): Param<number> => param.number(description, { atLeast: -500, atMost: 9000 });
const antennaHeight = (whose: string): Param<number> =>
  param.number(`${whose} height above the ground, m.`, { atLeast: 1, atMost: 200 });
const distance = (description: string): Param<number> => param.number(description, { atLeast: 1, atMost: MAX_PATH_KM });
const material = {
  permittivity: rays.permittivity,
  permeability: rays.permeability,
  conductivity_s_m: rays.conductivitySM,
};

export const heightPair = { tv_m: antennaHeight("The television antenna's"), radio_m: antennaHeight("The radio's") };

export const params = {
  seed,
  buildings: param.file('A vector file of footprints with heights, studied in place of the three stand-in towns.'),
  buildings_format: vectorFormat('buildings'),
  height_property: rays.heightProperty,
  height_unit: rays.heightUnit,
  missing_height_m: rays.missingHeightM,
  scenario: param.choice(
    'The scenario whose points, distance and clutter `buildings` take; auto is the nearest in mean height.',
    ['auto', ...SCENARIOS],
  ),
  paths: param.file('A vector file of lines among `buildings`. Else paths are found in the open space.'),
  paths_format: vectorFormat('paths'),
  transmitter: param.group('The television transmitter of Table 6.1.', {
    frequency_mhz: linkParam('frequencyMhz', 'p1546'),
    bandwidth_mhz: param.number('The width of the channel over which the power is averaged, MHz.', {
      above: 0,
      atMost: 100,
    }),
    erp_dbm: decibels('Effective radiated power, dBm. It sets the field strength, and cancels in a margin.'),
    altitude_m: altitude("The antenna's height above sea level, m."),
    polarisation: param.assumed(rays.polarisation, 'most Italian television is horizontal.'),
    bearing_deg: param.assumed(
      param.number('Its direction from the middle of a town, degrees clockwise from north.', {
        atLeast: 0,
        atMost: 360,
      }),
      "Bologna's hills lie to its south-west.",
    ),
    distance_km: param.optional(
      param.number("Its distance from there, km. Else the scenario's.", { atLeast: 0, atMost: MAX_PATH_KM }),
    ),
    lat: param.optional(latitude('Its latitude, in place of a bearing and a distance. Needs `buildings`.')),
    lon: param.optional(longitude('Its longitude.')),
  }),
  town_altitude_m: param.assumed(
    altitude(`The height of a town's flat ground above sea level, m: up to ${MAX_ANTENNA_M} under the transmitter.`),
    "Bologna's centre lies at about 54 m.",
  ),
  distance_km: param.assumed(
    byScenario("The transmitter's distance in each scenario.", distance('From the middle of the town, km.')),
    'the middle of each range of Table 6.1.',
  ),
  walls: param.group('The walls of Table 6.2.', {
    material: rays.material,
    ...material,
    extrapolate: rays.extrapolate,
  }),
  ground: param.assumed(param.group('The ground.', material), 'Table 6.2 gives one material only.'),
  ground_roughness_m: param.assumed(
    rays.groundRoughnessM,
    'kerbs, cars, hedges and furrows, which no map of buildings has.',
  ),
  frequencies: param.assumed(
    param.integer('How many frequencies of the channel are averaged. With 1, only its middle is.', {
      atLeast: 1,
      atMost: 1000,
    }),
    'twice as many hardly move a margin, as `hidden-node/convergence` shows.',
  ),
  scattering: param.assumed(rays.scattering, 'usual for town buildings.'),
  nearest_walls: param.assumed(rays.nearestWalls, 'with `far_walls`, twice as many hardly move a margin.'),
  far_walls: param.assumed(
    param.group('The walls beyond the nearest to a point. They reflect and diffract, where that can matter.', {
      reach_m: param.number('How far from the point they may be, m; 0 for none.', { atLeast: 0, atMost: 2000 }),
      faint_db: param.number("A ray is left out if it must be this much weaker than the point's field so far, dB.", {
        atLeast: 10,
        atMost: 200,
      }),
    }),
    'twice as many hardly move a margin, as `hidden-node/convergence` shows.',
  ),
  points: byScenario('The points of each scenario.', param.integer('Points.', { atLeast: 10, atMost: MAX_POINTS })),
  spacing_m: param.number('The distance between the points of a path, m.', { atLeast: 0.1, atMost: 20 }),
  heights: param.list(param.group('A pair of antenna heights.', heightPair), 6),
  protection_pct: param.list(
    param.number('The share of points that a margin covers, %.', { atLeast: 50, below: 100 }),
    4,
  ),
  statistical: param.group('Equation (6.1).', {
    location_sd_db: param.number('The spread of the lognormal fading, dB.', { atLeast: 0, atMost: 30 }),
    clutter_m: byScenario(
      'The clutter heights of section 6.2.3.1.',
      param.number('Clutter height, m.', { atLeast: 1, atMost: 100 }),
    ),
  }),
  bootstrap: param.assumed(
    param.group('The intervals, which come from resampling stretches of path.', {
      block_m: param.number('The length of a stretch, m.', { atLeast: 1, atMost: 10_000 }),
      resamples: param.integer('Resamples.', { atLeast: 100, atMost: 20_000 }),
    }),
    'the points of one street share their shadow, and a found path is 100 m long.',
  ),
  regression: param.group('The regressions of Table 6.5.', {
    max_width_m: param.number('Points in a wider space are left out of the fit on width, m.', {
      above: 0,
      atMost: 300,
    }),
  }),
  spread: param.group('The stand-in towns of other seeds, which show how much a margin owes to one town.', {
    seeds: param.integer('How many seeds, from `seed` up; 1 for no others.', { atLeast: 1, atMost: 100 }),
    points: param.integer('The most points in each of the other towns.', { atLeast: 10, atMost: MAX_POINTS }),
    spacing_m: param.number('The distance between them, m.', { atLeast: 0.1, atMost: 20 }),
  }),
  stand_ins: byScenario(
    'The stand-in towns.',
    param.group('A stand-in town.', {
      area_km2: param.number('The area of its square, km².', {
        atLeast: 0.25,
        atMost: 200,
      }),
      mean_height_m: param.number('The mean height of its buildings, m.', { atLeast: 2, atMost: 100 }),
      layout: param.assumed(
        param.group('Its streets and houses.', {
          street_m: param.number('The mean width of a side street, m.', { atLeast: 4, atMost: 40 }),
          block_m: param.number('The greatest length of a block, m.', { atLeast: 80, atMost: 400 }),
          built_share: param.number("The share of a block's edge plots that have a house.", {
            atLeast: 0.1,
            atMost: 1,
          }),
          gap_m: param.number('The gap between neighbours, m; 0 for shared walls.', { atLeast: 0, atMost: 50 }),
          towers: param.integer('Towers, each in a square.', { atLeast: 0, atMost: 1000 }),
        }),
        "after the thesis's words: narrow radial streets and towers; blocks of flats; scattered houses.",
      ),
    }),
  ),
};

export type Setup = ParamValues<typeof params>;
export type HeightPair = Setup['heights'][number];

export const pairName = ({ tv_m, radio_m }: HeightPair): string => `${tv_m} m / ${radio_m} m`;
