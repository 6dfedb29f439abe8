import { column, defineStage } from '../../pipeline/index.js';
import { symbolErrorModel } from '../models/link/asep.js';
import { refineGrid } from '../models/numerics/grid.js';
import config from './asep.config.js';
import { asepCurves, curveParams, levelsAt, pointAt, pointColumns, pointKey } from './curves.js';

export default defineStage({
  name: 'asep/analytic',
  description: 'the symbol error probability (4.15), with the interferers and without',
  config,
  params: curveParams,
  columns: { ...pointColumns, analytic: column.number(), noise_only: column.number() },
  key: pointKey,
  run: ({ params }) =>
    asepCurves(params).flatMap((curve) => {
      const errorProbability = symbolErrorModel(curve.field);
      return refineGrid(curve.snrsDb, 'linear').map((snrDb) => ({
        ...pointAt(curve, snrDb),
        analytic: errorProbability(levelsAt(curve, snrDb)),
        noise_only: errorProbability({ ...levelsAt(curve, snrDb), density: 0 }),
      }));
    }),
});
