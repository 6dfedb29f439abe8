import { statSync } from 'node:fs';
import { inspectBuildings } from '../../stages/inputs/buildings.js';
import type { CleanTable } from '../../stages/inputs/clean-tables.js';
import type { VectorFormat } from '../../stages/inputs/formats.js';
import { residentsFromRaster, type POPULATION_UNITS } from '../../stages/inputs/population-raster.js';
import { outerBox } from '../../stages/inputs/raster-source.js';
import { openRaster, RASTER_EXTENSIONS } from '../../stages/inputs/rasters.js';
import { inspectTerrain } from '../../stages/inputs/terrain.js';
import type { InputFile } from '../../pipeline/define/param.js';
import { describeError, InputError } from '../../pipeline/errors/errors.js';
import { filesIn } from '../../pipeline/study/input-files.js';
import { pathOfArgument } from '../file-argument.js';
import { formatAmong, readFile, type Inspector, type Request } from './request.js';

function rastersAt(path: string, { flags }: Request): string[] {
  const fullPath = pathOfArgument(path, flags);
  try {
    return statSync(fullPath, { throwIfNoEntry: false })?.isDirectory() ? filesIn(fullPath, RASTER_EXTENSIONS) : [path];
  } catch (error) {
    throw new InputError(`${describeError(error)}.`);
  }
}

/** A row for each file. */
export const inspectTerrainFiles: Inspector = async (request) => {
  const tables: CleanTable[] = [];
  for (const path of request.paths.flatMap((given) => rastersAt(given, request))) {
    const table = await inspectTerrain(await readFile({ ...request, paths: [path] }));
    table.notes.forEach((text) => request.note(text));
    tables.push(table);
  }
  return { header: tables[0]!.header, rows: tables.flatMap(({ rows }) => rows) };
};

export const inspectBuildingFile: Inspector = async (request) => {
  const config = request.study.valuesOf('hidden-node') as {
    height_property?: string;
    height_unit?: 'm' | 'ft';
    missing_height_m?: number;
  };
  const table = inspectBuildings(await readFile(request), {
    heightProperty: config.height_property,
    heightUnit: config.height_unit,
    missingHeightM: config.missing_height_m,
    format: formatAmong<VectorFormat>(request, ['hidden-node.buildings']),
  });
  table.notes.forEach((text) => request.note(text));
  return table;
};

/** One row, with the residents that the census would count on a single pixel over the whole raster. */
export async function inspectPopulationRaster({ study, note }: Request, file: InputFile): Promise<CleanTable> {
  const unit = study.valuesOf('census').population_raster_unit as (typeof POPULATION_UNITS)[number];
  note(`\`census.population_raster_unit\`: ${unit}`);
  const source = openRaster(file);
  const box = outerBox(source);
  const [west, south, east, north] = box;
  const pixel = { x: (west + east) / 2, y: (south + north) / 2, xStep: east - west, yStep: north - south };
  const [residents] = await residentsFromRaster(source, unit, { ...pixel, columns: 1, rows: 1 });
  return {
    header: ['file', 'format', 'crs', 'west', 'south', 'east', 'north', 'population'],
    rows: [[file.name, source.format, source.crs, ...box.map((deg) => Number(deg.toFixed(6))), Math.round(residents!)]],
  };
}
