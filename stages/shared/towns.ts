import type { param } from '../../pipeline/index.js';
import { geoNamesOf, withoutForeign } from '../inputs/countries.js';
import { loadGeoNames } from '../inputs/geonames.js';
import type { PlaceRecord } from '../inputs/places.js';
import type { LatLon } from '../models/geography.js';

/** The user's towns or else GeoNames's. Where `region`, the value of `key`, names countries, only theirs. */
export async function townsNear(
  isNear: (place: LatLon) => boolean,
  own: readonly PlaceRecord[] | undefined,
  region: param.FileSet | undefined,
  key: string,
): Promise<PlaceRecord[]> {
  const countries = region?.keyword;
  if (!own) return countries ? geoNamesOf(countries, key, isNear) : loadGeoNames(isNear);
  return countries ? withoutForeign(own.filter(isNear), countries, key) : own.filter(isNear);
}
