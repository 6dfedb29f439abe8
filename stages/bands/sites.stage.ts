import { column, defineStage, InputError } from '../../pipeline/index.js';
import { readStations } from '../inputs/places.js';
import { isWithin } from '../models/geography.js';
import { hexCells } from '../models/hex-layout.js';
import { MODELS } from '../models/propagation/models.js';
import area from './area.stage.js';
import config from './bands.config.js';
import { areaOf, madeStations, misplaced, siteOf, stationColumns, userStations } from './local.js';
import population from './population.stage.js';
import { standInTownSites } from './stand-ins.js';

const MAX_HEX_CELLS = 50_000;

export type Layout = 'hexagonal' | 'list';

export default defineStage({
  name: 'bands/sites',
  description: "the base stations of the hexagonal layout, and of the user's list or its stand-in",
  config,
  params: ['seed', 'model', 'stations', 'stations_format', 'hex_radius_km', 'stand_in_sites', 'height_m', 'eirp_dbm'],
  inputs: { area, population },
  columns: { layout: column.text<Layout>(), ...stationColumns },
  run({ params, inputs, files, warn }) {
    const [grid, cellRadiusKm] = [areaOf(inputs.area), params.hex_radius_km];
    const across = (cells: number, pitch: number): number =>
      Math.ceil((cells * grid.cellKm) / (pitch * cellRadiusKm)) + 2;
    const inner = { columns: across(grid.columns, 1.5), rows: across(grid.rows, Math.sqrt(3)) };
    if (inner.columns * inner.rows > MAX_HEX_CELLS) {
      throw new InputError(
        `\`bands.hex_radius_km\` (${cellRadiusKm}) gives more than ${MAX_HEX_CELLS} cells over this area. Raise it.`,
      );
    }
    // The layout runs on past the edge, so that no border effect shows.
    const lattice = hexCells({ cellRadiusKm, clusterSize: 1, inner }).filter((cell) =>
      isWithin(grid, cell, cellRadiusKm),
    );

    const records =
      files.stations && readStations(files.stations, { ...params.stations_format, onWarning: warn }, params.model);
    const list = records
      ? userStations(records, grid, params)
      : standInTownSites(params.seed, params, inputs.population);
    const reachKm = MODELS[params.model].ranges.distanceKm.atMost;
    if (!list.some((station) => isWithin(grid, siteOf(station), reachKm))) {
      throw new InputError(
        `No station of ${params.stations} is within ${reachKm} km of \`bands.region\`. Check its order: west, south, east, north.`,
      );
    }
    if (records) for (const text of misplaced(files.stations!.name, records, grid, reachKm)) warn(text);
    return [
      ...madeStations('ideal', lattice, params).map((station) => ({ ...station, layout: 'hexagonal' as const })),
      ...list.map((station) => ({ ...station, layout: 'list' as const })),
    ];
  },
});
