// `spectrumlab/inputs`: the readers of users' files. What is exported here is a contract.
import { didYouMean, InputError, param, type InputFile, type Param } from '../../pipeline/index.js';
import type { LatLon } from '../models/geography.js';
import type { Footprint } from '../models/rays/plan.js';
import { HEIGHT_UNITS } from './building-height.js';
import * as buildings from './buildings.js';
import { populationFormat, stationFormat, transmitterParams, vectorFormat } from './formats.js';
import type { PopulationFormat, ReadContext, StationFormat, TransmitterFormat, VectorFormat } from './formats.js';
import type { Polygon } from './geojson.js';
import * as places from './places.js';
import type { PlaceRecord, StationRecord } from './places.js';
import * as region from './region.js';
import { heightsAt } from './terrain.js';
import * as transmitters from './transmitters.js';
import type { TransmitterRecord } from './transmitters.js';

export type { PlaceRecord, StationRecord, TransmitterRecord };

export interface Town {
  /** The middle of the buildings, about which the footprints are laid out. */
  origin: LatLon;
  footprints: Footprint[];
  /** What was left out or filled in, in words. */
  notes: string[];
}

/** A path is refused, as a file that a stage opened by itself would not enter its cache key. */
function checked(file: InputFile | undefined): InputFile {
  if (file?.bytes instanceof Uint8Array && typeof file.name === 'string') return file;
  throw new InputError(
    'A reader takes a file as { name, bytes }. In a stage, declare a `param.file`, set it, and take it from `files`.',
  );
}

/** No config has checked these, and a misspelt key or unit would be a silent misread. */
function checkKeys(values: object, { properties = {} }: Pick<Param, 'properties'>, path: string): void {
  for (const [key, value] of Object.entries(values) as [string, unknown][]) {
    const rule = properties[key];
    if (!rule) throw new InputError(`There is no \`${path}.${key}\`.${didYouMean(key, Object.keys(properties))}`);
    if (value === undefined) continue;
    if (rule.enum && !rule.enum.includes(value as never))
      throw new InputError(`\`${path}.${key}\` must be one of ${rule.enum.join(', ')}.`);
    if (rule.properties) checkKeys(value as object, rule, `${path}.${key}`);
  }
}

function optionsOf<Format>(
  { key = 'format', onNote, onWarning, ...format }: ReadContext,
  keys: Param,
): Format & ReadContext {
  checkKeys(format, keys, key);
  return { ...(format as Format), key, onNote, onWarning };
}

/* eslint-disable @typescript-eslint/require-await -- every reader is asynchronous, whatever today's formats need */

export async function readTransmitters(
  file: InputFile | undefined,
  format: TransmitterFormat & ReadContext = {},
): Promise<TransmitterRecord[]> {
  return transmitters.readTransmitters(checked(file), optionsOf(format, transmitterParams().transmitters_format));
}

export async function readStations(
  file: InputFile | undefined,
  format: StationFormat & ReadContext = {},
): Promise<StationRecord[]> {
  return places.readStations(checked(file), optionsOf(format, stationFormat('stations')));
}

export async function readPopulation(
  file: InputFile | undefined,
  format: PopulationFormat & ReadContext = {},
): Promise<PlaceRecord[]> {
  return places.readPopulation(checked(file), optionsOf(format, populationFormat()));
}

export async function readBuildings(
  file: InputFile | undefined,
  format: { height_property?: string; height_unit?: 'm' | 'ft'; missing_height_m?: number } & VectorFormat = {},
): Promise<Town> {
  checkKeys(
    format,
    {
      properties: {
        ...vectorFormat('buildings').properties,
        height_property: param.text(''),
        height_unit: param.choice('', HEIGHT_UNITS),
        missing_height_m: param.number(''),
      },
    },
    'format',
  );
  const options = {
    heightProperty: format.height_property,
    heightUnit: format.height_unit,
    missingHeightM: format.missing_height_m,
    format: { layer: format.layer, crs: format.crs },
  };
  const { origin, footprints, notes } = buildings.readBuildings(checked(file), options);
  return { origin, footprints, notes };
}

export async function readRegion(
  file: InputFile | undefined,
  format: VectorFormat & ReadContext = {},
): Promise<Polygon[]> {
  return region.readRegion([checked(file)], [], optionsOf(format, vectorFormat('region')));
}

export async function readGroundHeights(
  terrain: InputFile | readonly InputFile[] | undefined,
  places: readonly LatLon[],
): Promise<number[]> {
  return heightsAt([terrain].flat().map(checked), places);
}
