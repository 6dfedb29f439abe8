import { defineConfig, type Problem } from '../../pipeline/index.js';
import { checkChannelPlan } from '../inputs/formats.js';
import { checkClutter } from '../shared/path-params.js';
import { checkLinks } from '../shared/propagation-params.js';
import { MAX_LATITUDE } from './limits.js';
import { params, type Setup } from './params.js';

function checkRegion({ region, region_features }: Setup): Problem[] {
  if (region_features && (region === null || Array.isArray(region))) {
    return [
      { key: 'region_features', message: 'picks from features, so `census.region` must be a file.', with: ['region'] },
    ];
  }
  if (!Array.isArray(region)) return [];
  const [west, south, east, north] = region as [number, number, number, number];
  const isFourNumbers = region.length === 4 && region.every((value) => typeof value === 'number');
  const isInOrder =
    -180 <= west && west < east && east <= 180 && -MAX_LATITUDE <= south && south < north && north <= MAX_LATITUDE;
  if (isFourNumbers && isInOrder) return [];
  const message =
    `must be [west, south, east, north] in degrees, with -180 <= west < east <= 180 and ` +
    `-${MAX_LATITUDE} <= south < north <= ${MAX_LATITUDE}, but is [${region.join(', ')}].`;
  return [{ key: 'region', message }];
}

function checkModel({ model, heights_m, time_pct, environment }: Setup): Problem[] {
  return checkLinks(model, { mobileHeightM: { heights_m }, timePct: { time_pct }, environment: { environment } });
}

export default defineConfig({
  topic: 'census',
  params,
  check: (values) => [
    ...checkChannelPlan(values.channel_plan),
    ...checkRegion(values),
    ...checkModel(values),
    ...checkClutter(values),
  ],
});
