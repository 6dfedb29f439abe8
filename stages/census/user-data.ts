// The user's files, read with the config's keys.
import type { InputFile, param } from '../../pipeline/index.js';
import { readPopulation, type PlaceRecord } from '../inputs/places.js';
import { readTransmitters, type TransmitterRecord } from '../inputs/transmitters.js';
import type { Setup } from './params.js';

export function partsOf(files: param.FileSet | undefined): InputFile[] {
  return files?.parts ?? [];
}

export function userTransmitters(
  file: InputFile,
  setup: Pick<Setup, 'transmitters_format'>,
  onWarning?: (warning: string) => void,
): TransmitterRecord[] {
  return readTransmitters(file, { ...setup.transmitters_format, key: 'census.transmitters_format', onWarning });
}

export function userPlaces(
  file: InputFile,
  setup: Pick<Setup, 'population_format'>,
  onWarning?: (warning: string) => void,
): PlaceRecord[] {
  return readPopulation(file, { ...setup.population_format, key: 'census.population_format', onWarning });
}
