// A building's height, from the properties that OpenStreetMap and national databases give it.
import { wordsOf } from './headings.js';
import { LENGTH, unitNamed } from './units.js';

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
  'height_ft',
  'height_feet',
  // As a Shapefile cuts them, to ten letters.
  'building_h',
  'building:h',
  'measuredhe',
  'height_fee',
  'est_height',
];
const LEVEL_NAMES = [
  'building:levels',
  'building_levels',
  'levels',
  'num_floors',
  'floors',
  'storeys',
  'building_l',
  'building:l',
];
/** The values of `building`, or of a like property, for a roof on posts. */
const OPEN_KINDS = /^(roof|canopy|carport)$/i;
const KIND_NAMES = ['building', 'building:part', 'man_made', 'class', 'fclass', 'type'];

export const HEIGHT_UNITS = ['m', 'ft'] as const;
export type HeightUnit = (typeof HEIGHT_UNITS)[number];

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

/** The unit that a property's name states, as `height_ft`, `HeightFeet` and `Height (m)` do. */
export function unitInName(name: string): HeightUnit | undefined {
  const words = wordsOf(
    name
      .toLowerCase()
      .replace(/(?<=h(?:eigh|g)?t)(?=(ft|feet|m)$)/, ' ')
      .replace(/_fee$/, '_feet'),
  );
  return words.map((word) => unitNamed(LENGTH, word)).find(Boolean) as HeightUnit | undefined;
}

/** 12, "12,5", "12 m", "40 ft" or 12'6". Of several values, as in "3;4", the first counts. A bare number is of `unitM`. */
function quantityOf(value: unknown, unitM = 1): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value * unitM : NaN;
  const text = value.split(';')[0]!.trim().toLowerCase().replace(',', '.');
  const [, amount, metres, feet, inches = 0] =
    /^(\d+(?:\.\d+)?) ?(?:(m|met(?:er|re)s?)|(ft|feet|') ?(?:(\d+(?:\.\d+)?)")?)?$/.exec(text) ?? [];
  return feet ? (Number(amount) + Number(inches) / 12) * FOOT_M : Number(amount) * (metres ? 1 : unitM);
}

/** The height and the property that gave it. Zero and marks such as -9999 count as no height. */
export function heightOf(
  tags: Tags,
  named?: string,
  unit?: HeightUnit,
): { heightM: number; source: string } | undefined {
  for (const source of [...(named ? [named.toLowerCase()] : HEIGHT_NAMES), ...LEVEL_NAMES]) {
    if (!tags.has(source)) continue;
    const heightM = LEVEL_NAMES.includes(source)
      ? quantityOf(tags.get(source)) * STOREY_M
      : quantityOf(tags.get(source), (unitInName(source) ?? unit) === 'ft' ? FOOT_M : 1);
    if (heightM > 0 && heightM <= MAX_HEIGHT_M) return { heightM, source };
  }
  return undefined;
}

/** Why a structure is no solid block from the ground up, if it is none. */
export function whyNoBlock(tags: Tags): string | undefined {
  const is = (name: string, values: RegExp): boolean => values.test(String(tags.get(name)).trim());
  if (KIND_NAMES.some((name) => is(name, OPEN_KINDS))) return 'a roof or canopy';
  const isBuried =
    ['location', 'parking', 'building'].some((name) => is(name, /^under(ground|water)$/i)) ||
    ['is_underground', 'is_undergr', 'underground'].some((name) => is(name, /^(true|yes|1)$/i));
  // A layer only says what lies over what, so a height outranks it.
  const isLow = is('layer', /^-[1-9]/) || (is('building:levels', /^0$/) && tags.has('building:levels:underground'));
  return isBuried || (isLow && !heightOf(tags)) ? 'underground' : undefined;
}

/** Of the whole building, and under no usual name. */
export function looksLikeHeight(name: string): boolean {
  return (
    /height|hgt|hauteur|altezza|hoe?he|altura/.test(name) &&
    !/min|max|roof:|source/.test(name) &&
    !HEIGHT_NAMES.includes(name)
  );
}
