import { column, defineStage } from '../../pipeline/index.js';
import { seedsFrom } from '../shared/seeds.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import population from './population.stage.js';
import { residentsServed, shareColumns, shareKey, townParams } from './shares.js';
import { standInTownSites } from './stand-ins.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/seeds',
  description: "Table 5.9 on five seeds' stand-in sites. It has no rows with the user's own sites",
  config,
  params: [...townParams, 'seed', 'stations', 'stand_in_sites', 'height_m', 'eirp_dbm'],
  inputs: { population, terrain },
  columns: { seed: column.integer(), ...shareColumns },
  key: ['seed', ...shareKey],
  run({ params, inputs }) {
    if (params.stations) return [];
    const homes = inputs.population.filter((cell) => cell.residents > 0).objects();
    return seedsFrom(params.seed).flatMap((seed) =>
      residentsServed(
        params,
        homes,
        standInTownSites(seed, params, inputs.population),
        landscapeOf(inputs.terrain),
      ).map((share) => ({
        seed,
        ...share,
      })),
    );
  },
});
