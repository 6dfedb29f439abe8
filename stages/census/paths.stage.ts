import { column, defineStage } from '../../pipeline/index.js';
import { seaMask } from '../inputs/atlas.js';
import { coverOver, isHigh } from '../inputs/cover.js';
import { cellKmOf, pixelBox, spreadPixels, type PixelGrid } from '../models/census/grid.js';
import { overlapOf, type LatLon } from '../models/geography.js';
import { MODELS, terrainBoxOf } from '../models/propagation/models.js';
import { countVoids, cropped, extentOf, latticeOn, voidRaster, type Lattice } from '../models/terrain/raster.js';
import { shareOverSea } from '../models/terrain/sea-paths.js';
import { clutterOf } from '../shared/path-params.js';
import { having } from '../shared/tables.js';
import config from './census.config.js';
import { fillGaps } from './gaps.js';
import grid from './grid.stage.js';
import { GROUND_KEYS, groundLattice, paintGround } from './ground.js';
import { gridOf, groundColumns, groundOf, groundRow, onlyRow } from './raster-rows.js';
import terrain from './terrain.stage.js';
import transmitters from './transmitters.stage.js';

const COAST_SPACING = { x: 0, y: 0, xStep: 0.02, yStep: 0.02 };
const SAMPLED_PIXELS = 200;

function seaShareOf(pixels: PixelGrid, masts: readonly LatLon[]): number {
  const lattice = latticeOn(COAST_SPACING, terrainBoxOf('p1812', pixelBox(pixels), masts));
  return shareOverSea(lattice, seaMask(lattice), masts, spreadPixels(pixels, SAMPLED_PIXELS));
}

export default defineStage({
  name: 'census/paths',
  description: 'the ground, sea and clutter between the masts and the region, for a model that follows the whole path',
  config,
  params: [...GROUND_KEYS, 'model', 'profile_step_m', 'clutter', 'clutter_kind'],
  inputs: { grid, terrain, transmitters },
  columns: {
    /** Of the paths of a model that takes them all as land, from a sample. */
    over_sea_share: column.number(),
    filled_share: column.number(),
    step_m: column.optional(column.number('m')),
    /** Empty where that of census/terrain reaches every mast. */
    ground: column.record(groundColumns),
    cover: column.record(groundColumns),
  },
  async run({ params, inputs, files, warn }) {
    const pixels = gridOf(onlyRow(inputs.grid));
    const source = onlyRow(inputs.grid).terrain_source;
    const used = inputs.transmitters.filter(having({ status: 'used' }));
    const masts = used.select('lat', 'lon').dedupe().objects();
    const { name, followsWholePath } = MODELS[params.model];
    if (!followsWholePath) {
      const over_sea_share = seaShareOf(pixels, masts);
      if (over_sea_share > 0) {
        warn(
          `${Math.ceil(100 * over_sea_share)} % of the paths cross sea, which ${name} takes as land here. It understates ` +
            'their fields, and may call an occupied channel free. For ITU-R P.1812, set `census.model` to p1812.',
        );
      }
      if (files.clutter) warn(`${files.clutter.name}: ${name} takes no raster of clutter. Only p1812 does.`);
      const none = groundRow(undefined);
      return [{ over_sea_share, filled_share: 0, step_m: null, ground: none, cover: none }];
    }

    const box = terrainBoxOf(params.model, pixelBox(pixels), masts);
    const near = onlyRow(inputs.terrain);
    let ground = near.filled_share === 0 ? groundOf(near) : undefined;
    const isNearEnough = ground !== undefined && overlapOf(box, extentOf(ground))?.join() === box.join();
    const lattice: Lattice = isNearEnough
      ? ground!
      : await groundLattice(box, pixelBox(pixels), params.profile_step_m, files.terrain, warn);
    if (source !== 'flat' && !isNearEnough)
      await paintGround(source, params, files.terrain, [(ground = voidRaster(lattice))]);
    // Before the gaps are filled, as a gap off the coast is sea.
    const clutter = clutterOf(files.clutter, params.clutter_kind);
    const isBareInland = !clutter && ground && isHigh(cropped(ground, box));
    const cover = isBareInland ? undefined : await coverOver(lattice, ground, clutter, warn);
    const voids = ground && params.terrain_fill !== 'none' ? countVoids(ground) : 0;
    if (ground) fillGaps(ground, params.terrain_fill);
    return [
      {
        over_sea_share: 0,
        filled_share: voids / (lattice.columns * lattice.rows),
        step_m: 1000 * cellKmOf(lattice),
        ground: groundRow(isNearEnough ? undefined : ground),
        cover: groundRow(cover),
      },
    ];
  },
});
