import { didYouMean, InputError, type InputFile } from '../../pipeline/index.js';
import type { Feature, Polygon, VectorOptions } from './geojson.js';
import { quote } from './problems.js';
import { readFeatures } from './vectors.js';

function labelsOf({ id, properties }: Feature): string[] {
  return [id, ...Object.values(properties)].flatMap((value) =>
    typeof value === 'string' || typeof value === 'number' ? [String(value)] : [],
  );
}

/** The polygons of vector files. With `names`, only those of the features that have one of them as an id or a property. */
export function readRegion(
  files: readonly InputFile[],
  names: readonly (string | number)[] = [],
  format: VectorOptions = {},
): Polygon[] {
  const label = files.map(({ name }) => name).join(', ');
  const features = files
    .flatMap((file) => readFeatures(file, { ...format, shapes: 'areas' }))
    .filter(({ polygons }) => polygons.length > 0);
  if (features.length === 0) {
    throw new InputError(
      `${label} has no Polygon or MultiPolygon, so it bounds no region. Export areas, not points or lines.`,
    );
  }
  const chosen = names.flatMap((name) => {
    const wanted = String(name).toLowerCase();
    const named = features.filter((feature) => labelsOf(feature).some((text) => text.toLowerCase() === wanted));
    if (named.length > 0) return named;
    const hint = didYouMean(String(name), features.flatMap(labelsOf));
    throw new InputError(
      `\`census.region_features\`: no feature of ${label} has the property value ${quote(name)}.${hint}`,
    );
  });
  return (names.length > 0 ? chosen : features).flatMap(({ polygons }) => polygons);
}
