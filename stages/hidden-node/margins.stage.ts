import { column, defineStage } from '../../pipeline/index.js';
import config from './hidden-node.config.js';
import losses from './losses.stage.js';
import type { Town } from './params.js';
import paths from './paths.stage.js';
import topology from './topology.stage.js';
import { pairColumns, placeColumns, town } from './town.js';

function lookUp<Row extends { town: Town; point: number; height_m: number }>(
  rows: Row[],
): (town: Town, point: number, heightM: number) => Row {
  const byPlace = new Map(rows.map((row) => [`${row.town}/${row.point}/${row.height_m}`, row]));
  return (town, point, heightM) => byPlace.get(`${town}/${point}/${heightM}`)!;
}

export default defineStage({
  name: 'hidden-node/margins',
  description: 'the hidden node margin at each point, for each pair of heights',
  config,
  params: ['heights'],
  inputs: { paths, losses, topology },
  columns: {
    town,
    ...pairColumns,
    point: column.integer(),
    path: column.integer(),
    along_m: column.number('m'),
    ...placeColumns,
    margin_db: column.number('dB'),
    width_m: column.optional(column.number('m')),
    angle_deg: column.optional(column.number('deg')),
    reach_m: column.number('m'),
  },
  run({ params, inputs }) {
    const [lossAt, topologyAt] = [lookUp(inputs.losses.objects()), lookUp(inputs.topology.objects())];
    return params.heights.flatMap(({ tv_m, radio_m }) =>
      inputs.paths.objects().map(({ town, point, path, along_m, east_m, north_m }) => {
        const { loss_db, reach_m } = lossAt(town, point, radio_m);
        const { width_m, angle_deg } = topologyAt(town, point, radio_m);
        const margin_db = loss_db - lossAt(town, point, tv_m).loss_db;
        return { town, tv_m, radio_m, point, path, along_m, east_m, north_m, margin_db, width_m, angle_deg, reach_m };
      }),
    );
  },
});
