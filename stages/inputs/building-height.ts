// A building's height, from the properties that OpenStreetMap and national databases give it.
export const STOREY_M = 3;
const MAX_HEIGHT_M = 1000;
const FOOT_M = 0.3048;

/** In lower case, the first choice first. */
const HEIGHT_NAMES = [
  'height',
  'building:height',
  'height_m',
  'measuredheight',
  'hauteur',
  'altezza',
  'hoehe',
  'est_height',
];
const LEVEL_NAMES = ['building:levels', 'building_levels', 'levels', 'num_floors', 'floors', 'storeys'];

export type Tags = Map<string, unknown>;

/** Properties by lower-case name, with those that Overpass nests in `tags` and GDAL packs into `other_tags`. */
export function tagsOf(properties: Record<string, unknown>): Tags {
  const { tags, other_tags: packed } = properties;
  const entries = [
    ...(typeof packed === 'string' ? [...packed.matchAll(/"([^"]+)"=>"([^"]*)"/g)] : []).map(
      ([, name, value]) => [name!, value] as const,
    ),
    ...Object.entries(typeof tags === 'object' && tags !== null ? tags : {}),
    ...Object.entries(properties),
  ];
  return new Map(entries.filter(([, value]) => value !== null).map(([name, value]) => [name.toLowerCase(), value]));
}

/** 12, "12,5", "12 m", "40 ft" or 12'6". Of several values, as in "3;4", the first counts. */
function quantityOf(value: unknown): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  const text = value.split(';')[0]!.trim().toLowerCase().replace(',', '.');
  const [, amount, feet, inches = 0] =
    /^(\d+(?:\.\d+)?) ?(?:m|met(?:er|re)s?|(ft|feet|') ?(?:(\d+(?:\.\d+)?)")?)?$/.exec(text) ?? [];
  return feet ? (Number(amount) + Number(inches) / 12) * FOOT_M : Number(amount);
}

/** The height and the property that gave it. Zero and marks such as -9999 count as no height. */
export function heightOf(tags: Tags, named?: string): { heightM: number; source: string } | undefined {
  for (const source of [...(named ? [named.toLowerCase()] : HEIGHT_NAMES), ...LEVEL_NAMES]) {
    const heightM = quantityOf(tags.get(source)) * (LEVEL_NAMES.includes(source) ? STOREY_M : 1);
    if (heightM > 0 && heightM <= MAX_HEIGHT_M) return { heightM, source };
  }
  return undefined;
}
