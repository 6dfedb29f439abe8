import { column, defineStage } from '../../pipeline/index.js';
import { having } from '../shared/tables.js';
import grid from './grid.stage.js';
import type { TerrainSource } from './ground.js';
import masts from './masts.stage.js';
import { onlyRow } from './raster-rows.js';
import population from './population.stage.js';
import terrain from './terrain.stage.js';
import transmitters from './transmitters.stage.js';

export default defineStage({
  name: 'census/sources',
  description: 'what the census rests on, and what it left out or filled in',
  inputs: { grid, terrain, transmitters, masts, population },
  columns: {
    region: column.text(),
    pixels: column.integer(),
    terrain: column.text<TerrainSource>(),
    /** Of the heights over the region and 16 km around it. */
    filled_share: column.number(),
    transmitters: column.text<'stand-in' | 'file'>(),
    rows_used: column.integer(),
    rows_outside_plan: column.integer(),
    rows_out_of_reach: column.integer(),
    masts: column.integer(),
    masts_by_fill: column.integer(),
    masts_raised: column.integer(),
    masts_above_sea: column.integer(),
    population: column.text<'geonames' | 'places' | 'raster'>(),
    residents: column.integer(),
  },
  publish: 'results',
  run({ inputs }) {
    const [rows, sites] = [inputs.transmitters, inputs.masts];
    const [ground, people] = [onlyRow(inputs.terrain), onlyRow(inputs.population)];
    return [
      {
        ...onlyRow(inputs.grid),
        terrain: ground.source,
        filled_share: ground.filled_share,
        transmitters: rows.array('source')[0]!,
        rows_used: rows.filter(having({ status: 'used' })).numRows(),
        rows_outside_plan: rows.filter(having({ status: 'outside the plan' })).numRows(),
        rows_out_of_reach: rows.filter(having({ status: 'out of reach' })).numRows(),
        masts: sites.numRows(),
        masts_by_fill: sites.filter(having({ filled: true })).numRows(),
        masts_raised: sites.filter(having({ raised: true })).numRows(),
        masts_above_sea: sites.filter(having({ height_m: null })).numRows(),
        population: people.source,
        residents: Math.round(people.total),
      },
    ];
  },
});
