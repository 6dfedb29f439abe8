import { column, defineStage, type InputFile, type RowOf } from '../../pipeline/index.js';
import { readBuildings } from '../inputs/buildings.js';
import { meanHeightM } from '../models/hidden-node/stand-in-town.js';
import type { Footprint } from '../models/rays/plan.js';
import { releasedAsText } from '../shared/released.js';
import config from './hidden-node.config.js';
import { SCENARIOS, type Scenario, type Setup } from './params.js';
import { standInOf, townColumns } from './town.js';

const columns = { ...townColumns, footprints: releasedAsText(column.json<Footprint[]>()) };
const keys = [
  'seed',
  'buildings',
  'buildings_format',
  'height_property',
  'height_unit',
  'missing_height_m',
  'scenario',
  'stand_ins',
] as const;
type Values = Pick<Setup, (typeof keys)[number]>;
type Row = RowOf<typeof columns>;

function describe(footprints: Footprint[]): Pick<Row, 'buildings' | 'mean_height_m' | 'footprints'> {
  return { buildings: footprints.length, mean_height_m: meanHeightM(footprints), footprints };
}

function standIn(scenario: Scenario, { seed, stand_ins }: Values): Row {
  const footprints = standInOf(seed, scenario, stand_ins[scenario]);
  const faults = { missing_heights: 0, broken_polygons: 0, other_features: 0 };
  return { town: scenario, scenario, file: null, lat: null, lon: null, ...describe(footprints), ...faults };
}

function ownTown(
  file: InputFile,
  { buildings_format, height_property, height_unit, missing_height_m, scenario, stand_ins }: Values,
  warn: (message: string) => void,
): Row {
  const format = { ...buildings_format, key: 'hidden-node.buildings_format', onWarning: warn };
  const options = {
    format,
    heightProperty: height_property,
    heightUnit: height_unit,
    missingHeightM: missing_height_m,
  };
  const { origin, footprints, counts, notes } = readBuildings(file, options);
  for (const note of notes) warn(note);
  const described = describe(footprints);
  const gapM = (name: Scenario): number => Math.abs(stand_ins[name].mean_height_m - described.mean_height_m);
  const nearest = SCENARIOS.toSorted((a, b) => gapM(a) - gapM(b))[0]!;
  return {
    town: 'own',
    scenario: scenario === 'auto' ? nearest : scenario,
    file: file.name,
    ...origin,
    ...described,
    missing_heights: counts.missingHeights,
    broken_polygons: counts.broken,
    other_features: counts.notBuildings,
  };
}

export default defineStage({
  name: 'hidden-node/buildings',
  description: "the footprints of the user's town, or of the three stand-ins",
  config,
  params: keys,
  columns,
  run: ({ params, files, warn }) =>
    files.buildings ? [ownTown(files.buildings, params, warn)] : SCENARIOS.map((scenario) => standIn(scenario, params)),
});
