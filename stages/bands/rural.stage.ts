import { column, defineStage } from '../../pipeline/index.js';
import config from './bands.config.js';
import { landscapeOf } from './landscape.js';
import places from './places.stage.js';
import map from './rural-map.stage.js';
import sites from './rural-sites.stage.js';
import { serviceParams } from './service.js';
import { ruralColumns, ruralServed } from './shares.js';
import terrain from './terrain.stage.js';

export default defineStage({
  name: 'bands/rural',
  description: 'the share of the rural square, and of its villagers, that each band serves',
  config,
  params: [...serviceParams, 'rural'],
  inputs: { places, sites, map, terrain },
  columns: {
    frequency_mhz: column.number('MHz'),
    stand_in: column.boolean(),
    ...ruralColumns,
  },
  key: ['frequency_mhz'],
  publish: 'results',
  run({ params, inputs }) {
    const stations = inputs.sites.objects();
    const stand_in = stations[0]?.source !== 'file';
    return ruralServed(params, inputs.places, stations, inputs.map.array('bands'), landscapeOf(inputs.terrain)).map(
      (row) => ({ ...row, stand_in }),
    );
  },
});
