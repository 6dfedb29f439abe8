// A region given as the names of countries.
import { didYouMean, InputError } from '../../pipeline/index.js';
import { radians } from '../models/angles.js';
import type { Polygon } from '../models/census/grid.js';
import { boxOf, overlapOf, widened, type Box, type LatLon } from '../models/geography.js';
import { clipRing, enclosedBy } from '../models/outlines.js';
import { countryNames, landWithin, polygonsOfCountry, shifted } from './atlas.js';
import { loadGeoNames } from './geonames.js';
import type { PlaceRecord } from './places.js';
import { quote } from './problems.js';

/** An island this near a part of its country belongs with that part. */
const NEAR_KM = 280;
/** So does a part with this share of the largest one's area, however far off: peninsular Malaysia, but not Alaska. */
const MAJOR_SHARE = 1 / 3;

/** For the atlas's short and former names: the name to show, then others that are understood. */
const NAMES: Record<string, string[]> = {
  'Antigua and Barb.': ['Antigua and Barbuda'],
  'Bosnia and Herz.': ['Bosnia and Herzegovina'],
  'Cabo Verde': ['Cabo Verde', 'Cape Verde'],
  'Central African Rep.': ['Central African Republic'],
  Congo: ['Republic of the Congo'],
  "Côte d'Ivoire": ["Côte d'Ivoire", 'Ivory Coast'],
  Czechia: ['Czechia', 'Czech Republic'],
  'Dem. Rep. Congo': ['Democratic Republic of the Congo', 'DR Congo', 'DRC'],
  'Dominican Rep.': ['Dominican Republic'],
  'Eq. Guinea': ['Equatorial Guinea'],
  eSwatini: ['Eswatini', 'Swaziland'],
  'Faeroe Is.': ['Faroe Islands'],
  'Fr. Polynesia': ['French Polynesia'],
  Macedonia: ['North Macedonia'],
  Myanmar: ['Myanmar', 'Burma'],
  'N. Cyprus': ['Northern Cyprus'],
  'N. Mariana Is.': ['Northern Mariana Islands'],
  Russia: ['Russia', 'Russian Federation'],
  'S. Sudan': ['South Sudan'],
  'South Korea': ['South Korea', 'Republic of Korea'],
  'St. Vin. and Gren.': ['Saint Vincent and the Grenadines'],
  'Timor-Leste': ['Timor-Leste', 'East Timor'],
  Turkey: ['Türkiye'],
  'United Arab Emirates': ['United Arab Emirates', 'UAE'],
  'United Kingdom': ['United Kingdom', 'UK'],
  'United States of America': ['United States', 'USA', 'US'],
  'W. Sahara': ['Western Sahara'],
};

export interface CountryRegion {
  /** In words, with what was left out. */
  description: string;
  polygons: Polygon[];
}

function namesOf(name: string): string[] {
  return [...(NAMES[name] ?? [name.replace(/ Is\.$/, ' Islands')]), name];
}

/** Without case, accents, spaces or an article. */
function plain(name: string): string {
  const lower = name.normalize('NFD').toLowerCase().trim();
  const words = lower.replace(/^the /, '').replace(/^st\b/, 'saint').replace('&', 'and');
  return words.replace(/[^\p{L}\p{N}]/gu, '');
}

/** `names` are separated by commas. The result has the atlas's own. */
function countriesNamed(names: string, key: string): string[] {
  const countries = countryNames();
  const named = names.split(/,\s*/).map((name) => {
    const country = countries.find((candidate) => namesOf(candidate).map(plain).includes(plain(name)));
    if (country) return country;
    const hint = didYouMean(name, countries.flatMap(namesOf)) || " Give a country's English name, or a path.";
    throw new InputError(`\`${key}\`: ${quote(name)} is neither a file nor a country.${hint}`);
  });
  return [...new Set(named)];
}

/** In proportion only. */
function areaOf([outer]: Polygon): number {
  const twice = outer!.reduce((sum, [lon, lat], index) => {
    const [lastLon, lastLat] = outer!.at(index - 1)!;
    return sum + (lon - lastLon) * Math.sin(radians((lat + lastLat) / 2));
  }, 0);
  return Math.abs(twice);
}

const middleOf = ([west, , east]: Box): number => (west + east) / 2;

/** The main parts and the islands that chain on to them, on the largest part's side of the 180th meridian. */
function homelandOf(country: string): CountryRegion {
  const sized = polygonsOfCountry(country)
    .map((polygon) => ({ polygon, area: areaOf(polygon) }))
    .sort((a, b) => b.area - a.area);
  const mainLon = middleOf(boxOf(sized[0]!.polygon[0]!));
  const homeLon = mainLon - 360 * Math.round(mainLon / 360);
  const parts = sized.map(({ polygon, area }) => {
    const turn = 360 * Math.round((homeLon - middleOf(boxOf(polygon[0]!))) / 360);
    const rings = polygon.map((ring) => shifted(ring, turn));
    return { rings, area, box: boxOf(rings[0]!) };
  });
  const kept = new Set(parts.filter(({ area }) => area >= MAJOR_SHARE * parts[0]!.area));
  for (const { box } of kept) {
    const reach = widened(box, NEAR_KM);
    for (const part of parts) if (overlapOf(reach, part.box)) kept.add(part);
  }
  const leftOut = [
    kept.size < parts.length && 'its far-off islands and territories',
    [...kept].some(({ box }) => box[0] < -180.001 || box[2] > 180.001) && 'what lies beyond the 180° meridian',
  ].filter(Boolean);
  return {
    description: namesOf(country)[0]! + (leftOut.length > 0 ? ` (without ${leftOut.join(', or ')})` : ''),
    polygons: [...kept]
      .filter(({ box }) => box[2] > -180 && box[0] < 180)
      .map(({ rings }) => rings.map((ring) => clipRing(ring, [-180, -90, 180, 90])).filter(({ length }) => length > 2))
      .filter(({ length }) => length > 0),
  };
}

/** `key` is the config key that gave the names. */
export function countryRegion(names: string, key: string): CountryRegion {
  const homelands = countriesNamed(names, key).map(homelandOf);
  return {
    description: new Intl.ListFormat('en-GB').format(homelands.map(({ description }) => description)),
    polygons: homelands.flatMap(({ polygons }) => polygons),
  };
}

/**
 * The wanted places of GeoNames in these countries. The atlas may put a town on a border river on the wrong bank,
 * so a place goes by its own country code, and a country has the code that is commonest within its outline.
 */
export async function geoNamesOf(
  names: string,
  key: string,
  isWanted: (place: LatLon) => boolean,
): Promise<PlaceRecord[]> {
  const places = await loadGeoNames(isWanted);
  const codes = countriesNamed(names, key).map((country) => {
    const isInside = enclosedBy(homelandOf(country).polygons.flat());
    const residents = new Map<string, number>();
    for (const { country: code, population } of places.filter(isInside)) {
      residents.set(code, (residents.get(code) ?? 0) + population);
    }
    return [...residents].sort((a, b) => b[1] - a[1])[0]?.[0];
  });
  return places.filter(({ country }) => codes.includes(country));
}

/** Less those on the land of another country. A harbour town that the atlas puts in the sea stays. */
export function withoutForeign(places: readonly PlaceRecord[], names: string, key: string): PlaceRecord[] {
  if (places.length === 0) return [];
  const box = widened(boxOf(places.map(({ lat, lon }) => [lon, lat])), 1);
  const isAbroad = enclosedBy(landWithin(box, countriesNamed(names, key)).flat());
  return places.filter((place) => !isAbroad(place));
}
