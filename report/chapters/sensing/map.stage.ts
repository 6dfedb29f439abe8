import { defineStage } from '../../../pipeline/index.js';
import map from '../../../stages/sensing/map.stage.js';
import reach from '../../../stages/sensing/reach.stage.js';
import config from '../../../stages/sensing/sensing.config.js';
import { insertColumns, markup, section } from '../../kit/blocks.js';
import { mapFigure, reachTable } from './map.js';

export default defineStage({
  name: 'report/sensing-map',
  description: 'chapter 7: missed detection over both elevations',
  config,
  params: ['target', 'noise_uncertainty_db'],
  inputs: { map, reach },
  columns: insertColumns,
  async run({ params, inputs }) {
    const windows = inputs.reach.objects();
    const elevations = section(
      'elevations',
      'Both elevations at once',
      markup`<p>Only the difference of the two elevations matters, so the station hears best along the diagonal.</p>`,
      await mapFigure(inputs.map, windows[0]!, params.target, params.noise_uncertainty_db),
      reachTable(windows, params.target, params.noise_uncertainty_db),
    );
    return [{ ...elevations, after: 'detector' }];
  },
});
