// The keys of a model that follows the whole path, as `eval`, the census and bands share them.
import { param, type Problem } from '../../pipeline/index.js';
import { CLUTTER_KINDS, openClutter, type Clutter, type ClutterKind } from '../inputs/clutter.js';
import { RASTER_EXTENSIONS } from '../inputs/rasters.js';
import { P1812_POLARISATIONS } from '../models/propagation/p1812/radio.js';

export const clutterParams = {
  clutter: param.optional(
    param.files('Rasters of clutter heights or of land-cover classes, for P.1812.', { extensions: RASTER_EXTENSIONS }),
  ),
  clutter_kind: param.optional(
    param.choice('What `clutter` holds: heights above the ground in m, or the classes of that map.', CLUTTER_KINDS),
  ),
};

export const polarisationParam = param.choice('The polarisation, for P.1812.', P1812_POLARISATIONS);
export const deltaNParam = param.number('The fall of refractivity over the lowest km, N-units, for P.1812.', {
  above: 0,
  below: 157,
});
export const n0Param = param.number('The refractivity at sea level, N-units, for P.1812.', {
  atLeast: 200,
  atMost: 500,
});

export function checkClutter({ clutter, clutter_kind }: { clutter?: unknown; clutter_kind?: ClutterKind }): Problem[] {
  if (!clutter || clutter_kind) return [];
  const message = `must say what the clutter raster holds: one of ${CLUTTER_KINDS.join(', ')}.`;
  return [{ key: 'clutter_kind', with: ['clutter'], message }];
}

export function clutterOf(files: param.FileSet | undefined, kind?: ClutterKind): Clutter | undefined {
  return files?.parts && openClutter(files.parts, kind!);
}
