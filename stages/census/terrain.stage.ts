import { column, defineStage, InputError } from '../../pipeline/index.js';
import { coastDisagreements } from '../inputs/sea.js';
import { countPixels, pixelBox } from '../models/census/grid.js';
import { widened } from '../models/geography.js';
import { CLEARANCE_KM } from '../models/terrain/profile.js';
import { countVoids, voidRaster } from '../models/terrain/raster.js';
import config from './census.config.js';
import { barePixels, fillGaps, gapError } from './gaps.js';
import grid from './grid.stage.js';
import { GROUND_KEYS, groundLattice, paintGround, type TerrainSource } from './ground.js';
import { gridOf, groundColumns, groundRow, onlyRow } from './raster-rows.js';

export default defineStage({
  name: 'census/terrain',
  description: 'heights over the region and 16 km around it, at the step of the profiles',
  config,
  params: [...GROUND_KEYS, 'profile_step_m'],
  inputs: { grid },
  columns: {
    source: column.text<TerrainSource>(),
    name: column.text(),
    filled_share: column.number(),
    ...groundColumns,
  },
  async run({ params, inputs, files, warn }) {
    const pixels = gridOf(onlyRow(inputs.grid));
    const source = onlyRow(inputs.grid).terrain_source;
    const described = { source, name: source === 'file' ? files.terrain!.name : '' };
    if (source === 'flat') return [{ ...described, filled_share: 0, ...groundRow(undefined) }];

    const box = widened(pixelBox(pixels), CLEARANCE_KM);
    const lattice = await groundLattice(box, box, params.profile_step_m, files.terrain, warn);
    const ground = voidRaster(lattice);
    await paintGround(source, params, files.terrain, [ground], warn);
    if (source === 'file' && params.sea === undefined) {
      for (const text of coastDisagreements(ground, 'census.sea')) warn(`${described.name}: ${text}`);
    }

    const voidShare = countVoids(ground) / ground.values.length;
    const fill = params.terrain_fill;
    const bare = voidShare > 0 ? barePixels(pixels, ground) : { count: 0, places: [] };
    const share = `${bare.count} of the region's ${countPixels(pixels)} pixels`;
    if (voidShare === 1 && fill !== 'none') {
      const box = pixelBox(pixels).map((deg) => deg.toFixed(2));
      throw new InputError(
        `\`census.terrain\` has no height anywhere near the region, [${box.join(', ')}], so there is nothing to fill from. Check both.`,
      );
    }
    if (bare.count > 0 && fill === 'none') {
      throw gapError(`under ${share}, as`, bare.places, 'narrow `census.region`');
    }
    fillGaps(ground, fill);
    if (bare.count > 0) warn(`${share} have no terrain, and stand on the fill (${fill}).`);
    return [{ ...described, filled_share: fill === 'none' ? 0 : voidShare, ...groundRow(ground) }];
  },
});
