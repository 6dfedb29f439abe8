import { defineStage, type OutputOf } from '../../../pipeline/index.js';
import area from '../../../stages/bands/area.stage.js';
import config from '../../../stages/bands/bands.config.js';
import coverage from '../../../stages/bands/coverage.stage.js';
import { areaOf, ruralGrid } from '../../../stages/bands/local.js';
import map from '../../../stages/bands/map.stage.js';
import places from '../../../stages/bands/places.stage.js';
import population from '../../../stages/bands/population.stage.js';
import radius from '../../../stages/bands/radius.stage.js';
import ruralMap from '../../../stages/bands/rural-map.stage.js';
import ruralSites from '../../../stages/bands/rural-sites.stage.js';
import rural from '../../../stages/bands/rural.stage.js';
import sites from '../../../stages/bands/sites.stage.js';
import { MODELS } from '../../../stages/models/propagation/models.js';
import printed from '../../../stages/scorecard/printed-shares.stage.js';
import { equation, fixed, listOf, markup, section, sectionColumns, type Html } from '../../kit/blocks.js';
import { layoutsFigure, populationFigure, ruralFigure } from './maps.js';
import { radiusFigure, ratioTable } from './radius.js';
import { coverageTable, parameterTables } from './tables.js';

const METRICS = {
  probability: 'Each resident counts by the probability that the shadowed signal of the strongest station is enough.',
  margin: 'A resident counts if the strongest station clears the sensitivity by the shadowing margin.',
};

function ruralFindings(rows: OutputOf<typeof rural>[]): Html {
  const shares = (field: 'area_pct' | 'villagers_pct'): string =>
    listOf(rows.map((row) => `${fixed(row[field]!, 0)} %`));
  return markup`<p>At ${listOf(rows.map((row) => String(row.frequency_mhz)))} MHz, these ${rows[0]!.stand_in && 'stand-in '}sites serve ${shares('area_pct')} of
    the square${rows[0]!.villagers_pct !== null && `, and ${shares('villagers_pct')} of those who live in its villages`}.</p>`;
}

export default defineStage({
  name: 'report/bands',
  description: 'section 5.4: its figures and prose',
  config,
  params: [
    'model',
    'stations',
    'population',
    'rural_stations',
    'bands',
    'sensitivity_dbm',
    'outdoor',
    'indoor',
    'eirp_dbm',
    'height_m',
    'environment',
    'metric',
    'town_density_km2',
    'map',
    'rural',
  ],
  inputs: { radius, area, places, population, sites, map, coverage, ruralSites, ruralMap, rural, printed },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const realData = `population (${params.population ?? 'GeoNames, CC BY 4.0'})`;
    const town = { grid: areaOf(inputs.area), places: inputs.places.objects(), realData };
    const { radius: radii, coverage: results, printed: stated } = inputs;
    return [
      section(
        'chapter-5.4',
        '5.4 What a low band is worth',
        markup`<p>How much farther does a base station reach at ${params.bands[0]!.frequency_mhz} MHz? A place is served if the
          ${MODELS[params.model].name} loss, a wall and a margin for shadowing leave the receiver its sensitivity. Only noise limits it: interference is left out.</p>`,
        equation()`\text{EIRP} - L(f, d) - L_\text{wall}(f) - z_p\,\sigma \;\ge\; S`,
        parameterTables(params),
        await radiusFigure(radii, params),
        ratioTable(radii, params),
      ),
      section(
        'town-coverage',
        'Coverage of a town',
        await populationFigure(town, inputs.population.objects(), params.town_density_km2),
        await layoutsFigure(town, inputs.map, inputs.sites, params),
        markup`<p>${METRICS[params.metric]}</p>`,
        coverageTable('hexagonal', results, stated, realData),
        coverageTable('list', results, stated, params.stations ? `sites (${params.stations}); ${realData}` : realData),
      ),
      section(
        'digital-divide',
        'The digital divide',
        await ruralFigure(
          { ...town, grid: ruralGrid(params.rural.side_km) },
          inputs.ruralMap.array('bands'),
          inputs.ruralSites.objects(),
          params,
        ),
        ruralFindings(inputs.rural.objects()),
      ),
    ];
  },
});
