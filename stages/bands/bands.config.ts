import { defineConfig } from '../../pipeline/index.js';
import { checkClutter } from '../shared/path-params.js';
import { checkLinks } from '../shared/propagation-params.js';
import { params } from './params.js';

export default defineConfig({
  topic: 'bands',
  params,
  check({ model, bands, region, height_m, user_height_m, environment, rural, terrain, clutter, clutter_kind }) {
    const problems = checkLinks(model, {
      frequencyMhz: Object.fromEntries(
        bands.map((band, index) => [`bands.${index}.frequency_mhz`, band.frequency_mhz]),
      ),
      baseHeightM: { height_m },
      mobileHeightM: { user_height_m },
      environment: { environment, 'rural.environment': rural.environment },
    });
    problems.push(...checkClutter({ clutter, clutter_kind }));
    if (clutter && !terrain) problems.push({ key: 'clutter', with: ['terrain'], message: 'needs `bands.terrain`.' });
    if (problems.length > 0) return problems;
    if (bands.some((band, index) => index > 0 && band.frequency_mhz <= bands[index - 1]!.frequency_mhz)) {
      return [{ key: 'bands', message: 'must be in order of rising frequency_mhz.' }];
    }
    if (!Array.isArray(region)) return [];
    const [west, south, east, north] = region as [number, number, number, number];
    const isFourNumbers = region.length === 4 && region.every((value) => typeof value === 'number');
    if (isFourNumbers && -180 <= west && west < east && east <= 180 && -90 <= south && south < north && north <= 90)
      return [];
    return [
      {
        key: 'region',
        message: `must be [west, south, east, north] in degrees, with west < east and south < north, but is [${region.join(', ')}].`,
      },
    ];
  },
});
