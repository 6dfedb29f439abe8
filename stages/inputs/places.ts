// Lists of base stations, and of the places where people live.
import { InputError, type InputFile } from '../../pipeline/index.js';
import type { LatLon } from '../models/geography.js';
import { MODELS, type ModelKey } from '../models/propagation/models.js';
import { Columns } from './columns.js';
import { measurePolygons } from './feature-table.js';
import type { PopulationFormat, ReadContext, StationFormat } from './formats.js';
import type { Field } from './headings.js';
import { GROUND, HEIGHT, HEIGHT_ASL, heightReader } from './heights.js';
import { badCell, bounded, isWithinRange, measureOf, type Range } from './measures.js';
import { parseNumber } from './numbers.js';
import { EIRP_RANGE_DBM, eirpMeasures, RADIATED_POWER } from './power.js';
import { listed } from './problems.js';
import { siteFields, siteReader, type SiteRecord } from './sites.js';
import { AREA } from './units.js';

const RESIDENTS: Range = [0, 1e8];
const AREAS_KM2: Range = [0, 1e7];

const POPULATION: Field = {
  key: 'population',
  example: 'population',
  stems: [
    /^(population|pop|residents|inhabitants|people|popolazione|abitanti|einwohner|poblacion|habitants)$/,
    /^(total|resident)?(population|pop)(total|\d{4})?$/,
  ],
};

const LAND_AREA: Field = { key: 'area', example: 'area_km2', stems: [/^(land)?area$|^superficie$/], quantity: AREA };

export interface StationRecord extends SiteRecord {
  /** Above ground. */
  height_m: number | null;
  eirp_dbm: number | null;
}

export interface PlaceRecord extends LatLon {
  name: string;
  population: number;
  area_km2: number | null;
}

/** Heights must be within the range of `model`. */
export function readStations(
  file: InputFile,
  options: StationFormat & ReadContext = {},
  model: ModelKey = 'hata',
): StationRecord[] {
  const fields = [...siteFields(), RADIATED_POWER, HEIGHT, HEIGHT_ASL, GROUND];
  const columns = new Columns(file, fields, { key: 'bands.stations_format', ...options });
  const siteOf = siteReader(columns);
  const range = MODELS[model].ranges.baseHeightM;
  const heights = heightReader(columns, ['above' in range ? range.above : range.atLeast, range.atMost]);
  const power = columns.find(RADIATED_POWER);
  const [measure] = power ? eirpMeasures(columns, [power]) : [];
  if (measure) columns.note(`power: ${power!.title}, ${measure.unit}`);
  const eirpOf = measure ? bounded(power!, measure.read, EIRP_RANGE_DBM, 'dBm') : () => null;

  const unread = columns.unread.map((index) => columns.header[index]!).filter(Boolean);
  const lack = (what: string, key: string, hasColumn: boolean): string =>
    `no ${what} was read, so \`bands.${key}\` is taken${hasColumn || unread.length === 0 ? '' : `. The columns left unread are ${listed(unread)}`}`;
  const noHeight = lack('height', 'height_m', heights.sources.length > 0);
  const noPower = lack('power', 'eirp_dbm', power !== undefined);

  return columns.read((row) => {
    const site = siteOf(row);
    const { height_m, height_asl_m } = heights.read(row);
    if (height_asl_m === null) {
      const eirp_dbm = eirpOf(row);
      if (height_m === null && options.columns?.height !== null) columns.remark(row, noHeight);
      if (eirp_dbm === null && options.columns?.power !== null) columns.remark(row, noPower);
      return { ...site, height_m, eirp_dbm };
    }
    throw new InputError(
      `the height is above sea, and a station needs it above ground. Name the site's altitude in ${columns.key('columns.ground')}.`,
    );
  });
}

/** A GeoJSON polygon counts as a place at its centroid, with its area. */
export function readPopulation(file: InputFile, options: PopulationFormat & ReadContext = {}): PlaceRecord[] {
  const columns = new Columns(file, [...siteFields(), POPULATION, LAND_AREA], {
    key: 'bands.population_format',
    ...options,
  });
  const siteOf = siteReader(columns);
  const residents = columns.find(POPULATION);
  if (residents) columns.note(`population: ${residents.title}`);
  else columns.lacks(POPULATION);
  // A bare `area` is as often a district's name or code.
  const area = columns.find({ ...LAND_AREA, needsUnit: options.area_unit === undefined });
  const measure = area && measureOf(columns, area, AREA);
  if (measure) columns.note(`area: ${area.title}, in ${measure.unit}`);
  const areaOf = measure ? bounded(area, measure.read, AREAS_KM2, 'km2') : () => null;

  return columns.read((row) => {
    const { name, lat, lon } = siteOf(row);
    const population = parseNumber(columns.numberText(row, residents!, true));
    if (!isWithinRange(population, RESIDENTS)) throw badCell(row, residents!, `a number from 0 to ${RESIDENTS[1]}`);
    const polygons = row.feature?.polygons ?? [];
    const area_km2 = areaOf(row) ?? (polygons.length > 0 ? measurePolygons(polygons).areaKm2 : null);
    return { name, lat, lon, population, area_km2 };
  });
}
