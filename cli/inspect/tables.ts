import { populationTable, stationTable, transmitterTable } from '../../stages/inputs/clean-tables.js';
import { offThePlan } from '../../stages/inputs/doubts.js';
import type { PopulationFormat, StationFormat, TransmitterFormat } from '../../stages/inputs/formats.js';
import { readPopulation, readStations } from '../../stages/inputs/places.js';
import { isRaster } from '../../stages/inputs/rasters.js';
import { TABLE_LIMIT } from '../../stages/inputs/rows.js';
import { readTransmitters, type TransmitterRecord } from '../../stages/inputs/transmitters.js';
import {
  channelOf,
  channelPlanOf,
  contradictsPlan,
  type ChannelPlanSetting,
} from '../../stages/models/channel-plan.js';
import { warn } from '../invocation.js';
import { formatAmong, readFile, type Inspector, type Request } from './request.js';

const LINES_SHOWN = 10;

function noteRows({ note }: Request, what: string, records: readonly TransmitterRecord[]): void {
  const lines = records.slice(0, LINES_SHOWN).map(({ line }) => line);
  const more = records.length > LINES_SHOWN ? ', ...' : '';
  if (lines.length > 0)
    note(`${what}: ${records.length} (line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}${more})`);
}

/** Turns heights above sea into heights above ground, where the study's terrain files give the ground. */
async function standOnTerrain(request: Request, records: readonly TransmitterRecord[]): Promise<void> {
  const overSea = records.filter(({ height_m }) => height_m === null);
  if (overSea.length === 0) return;
  const { study } = request;
  const { terrain } = study.inputFiles.of({ topic: 'census', fileParams: ['terrain'] }, study.valuesOf('census'));
  const { heightsAt } = await import('../../stages/inputs/terrain.js');
  const groundsM = await heightsAt(terrain?.parts ?? [], overSea);
  overSea.forEach((record, index) => {
    const heightM = record.height_asl_m! - groundsM[index]!;
    if (heightM > 0) Object.assign(record, { height_m: heightM, height_asl_m: null });
  });
  const stands = ({ height_m }: TransmitterRecord): boolean => height_m !== null;
  noteRows(request, 'rows whose ground is taken from `census.terrain`', overSea.filter(stands));
  noteRows(
    request,
    'rows with only a height above sea',
    overSea.filter((record) => !stands(record)),
  );
}

export const inspectTransmitters: Inspector = async (request) => {
  const format = formatAmong<TransmitterFormat>(request, ['census.transmitters']);
  const file = await readFile(request, TABLE_LIMIT);
  const records = readTransmitters(file, format);
  await standOnTerrain(request, records);

  const plan = channelPlanOf(request.study.valuesOf('census').channel_plan as ChannelPlanSetting);
  request.note(`\`census.channel_plan\`: channels ${plan.first}-${plan.last}, ${plan.width_mhz} MHz wide`);
  noteRows(
    request,
    'rows outside the plan, which the census leaves out',
    records.filter((record) => channelOf(plan, record) === null),
  );
  noteRows(
    request,
    'rows whose channel and frequency disagree under the plan',
    records.filter((record) => contradictsPlan(plan, record)),
  );
  for (const text of offThePlan(file.name, plan, records)) warn(text);
  return transmitterTable(records, plan);
};

export const inspectStations: Inspector = async (request) => {
  const format = formatAmong<StationFormat>(request, ['bands.stations', 'bands.rural_stations']);
  return stationTable(readStations(await readFile(request, TABLE_LIMIT), format));
};

export const inspectPopulation: Inspector = async (request) => {
  const file = await readFile(request);
  if (isRaster(file)) return (await import('./maps.js')).inspectPopulationRaster(request, file);
  const format = formatAmong<PopulationFormat>(request, ['census.population', 'bands.population']);
  return populationTable(readPopulation(file, format));
};
