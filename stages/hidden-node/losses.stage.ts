import { isDeepStrictEqual } from 'node:util';
import { column, defineStage } from '../../pipeline/index.js';
import type { Footprint, Point } from '../models/rays/plan.js';
import type { Radio } from '../models/rays/radio.js';
import { Scene } from '../models/rays/scene.js';
import type { Antenna, Reception } from '../models/rays/tracer.js';
import { having } from '../shared/tables.js';
import buildings from './buildings.stage.js';
import config from './hidden-node.config.js';
import type { Town } from './params.js';
import paths from './paths.stage.js';
import { mastOf, pointOf, radioOf, radioParams, town } from './town.js';
import towns from './towns.stage.js';
import { heightsOf, traceAll } from './tracing.js';

const SHARD_POINTS = 800;
/** Each shard carries a copy of its town. A large town gets fewer shards, so that all copies fit in this many numbers. */
const MAX_COPIED_COORDINATES = 3e6;
const DIPOLE_GAIN_DBI = 2.15;
/** The field in dB(µV/m) that gives an isotropic antenna 0 dBm at 1 MHz. */
const FIELD_OF_0_DBM = 77.22;

interface Task {
  town: Town;
  footprints: Footprint[];
  radio: Radio;
  mast: Antenna;
  heightsM: number[];
  firstPoint: number;
  points: Point[];
}

/** Kept between shards, as a thread's next one is nearly always in the same town. */
let scene: Scene | undefined;

function trace({ footprints, radio, mast, heightsM, points }: Task): Reception[] {
  if (!scene || !isDeepStrictEqual(scene.footprints, footprints)) scene = new Scene(footprints);
  return traceAll(scene, radio, mast, heightsM, points);
}

export default defineStage({
  name: 'hidden-node/losses',
  description: 'the ray-traced path loss and field strength at each point and height',
  config,
  params: [...radioParams, 'heights'],
  inputs: { buildings, towns, paths },
  columns: {
    town,
    point: column.integer(),
    height_m: column.number('m'),
    loss_db: column.number('dB'),
    field_dbuv_m: column.number('dB(uV/m)'),
    /** Only walls within this distance of the point reflect or diffract rays.  */
    reach_m: column.number('m'),
  },
  shards: {
    list({ params, inputs }) {
      const heightsM = heightsOf(params.heights);
      return inputs.buildings.objects().flatMap(({ town, footprints }, index) => {
        const mast = mastOf(inputs.towns.objects()[index]!);
        const points = Array.from(inputs.paths.filter(having({ town })), pointOf);
        const coordinates = footprints.flatMap(({ rings }) => rings).reduce((sum, ring) => sum + ring.length, 0);
        const most = Math.max(2, Math.floor(MAX_COPIED_COORDINATES / coordinates));
        const size = Math.max(SHARD_POINTS, Math.ceil(points.length / most));
        const shared = { town, footprints, radio: radioOf(params), mast, heightsM };
        return Array.from({ length: Math.ceil(points.length / size) }, (_, k): Task => ({
          ...shared,
          firstPoint: k * size + 1,
          points: points.slice(k * size, (k + 1) * size),
        }));
      });
    },
    batchBy: ({ town, firstPoint }) => [town, firstPoint],
    compute: (tasks) => tasks.map(trace),
  },
  run({ params: { transmitter }, shards }) {
    const eirpDbm = transmitter.erp_dbm + DIPOLE_GAIN_DBI;
    const losslessField = eirpDbm + FIELD_OF_0_DBM + 20 * Math.log10(transmitter.frequency_mhz);
    return shards.flatMap(({ task, result }) =>
      result.flatMap(({ lossDb, reachM }, index) =>
        lossDb.map((loss_db, height) => ({
          town: task.town,
          point: task.firstPoint + index,
          height_m: task.heightsM[height]!,
          loss_db,
          field_dbuv_m: losslessField - loss_db,
          reach_m: reachM,
        })),
      ),
    );
  },
});
