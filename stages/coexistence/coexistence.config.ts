import { defineConfig, type Problem } from '../../pipeline/index.js';
import { longestPathKm } from '../models/coexistence/tv-reception.js';
import { longestLinkKm } from '../models/coexistence/uplink.js';
import { CLUSTER_SIZES } from '../models/hex-layout.js';
import { MODELS } from '../models/propagation/models.js';
import { checkLinks } from '../shared/propagation-params.js';
import { layoutOf, scenarioOf, tvCases, variedCases } from './cases.js';
import { params, type Setup } from './params.js';

function checkLayout({ lte, cumulative, uplink }: Setup): Problem[] {
  const problems: Problem[] = [];
  if (!(CLUSTER_SIZES as readonly number[]).includes(lte.cluster_size)) {
    problems.push({
      key: 'lte.cluster_size',
      message: `must be one of ${CLUSTER_SIZES.join(', ')}, but is ${lte.cluster_size}.`,
    });
  }
  if (lte.inner.columns > lte.outer.columns || lte.inner.rows > lte.outer.rows) {
    problems.push({
      key: 'lte.inner',
      with: ['lte.outer'],
      message: `must fit within lte.outer (${lte.outer.columns} by ${lte.outer.rows}).`,
    });
  }
  if (new Set(cumulative.blocks.map(({ columns, rows }) => columns * rows)).size < cumulative.blocks.length) {
    problems.push({ key: 'cumulative.blocks', message: 'must each have a different number of stations.' });
  }
  if (uplink.schemes.some((scheme, index) => index > 0 && scheme.sinr_db <= uplink.schemes[index - 1]!.sinr_db)) {
    problems.push({ key: 'uplink.schemes', message: 'must be in order of rising sinr_db.' });
  }
  return problems;
}

function checkModels(setup: Setup): Problem[] {
  const { frequency_mhz, height_m, tv, lte, uplink, reading, alternatives, cumulative } = setup;
  const fromStations = checkLinks(setup.model, {
    frequencyMhz: { frequency_mhz },
    baseHeightM: { 'lte.height_m': lte.height_m },
    mobileHeightM: { 'tv.height_m': tv.height_m, 'uplink.user_height_m': uplink.user_height_m },
    environment: { 'lte.environment': lte.environment },
  });
  const fromMast = {
    frequencyMhz: { frequency_mhz },
    baseHeightM: { height_m, 'cumulative.height_m': cumulative.height_m },
    mobileHeightM: { 'tv.height_m': tv.height_m, 'lte.height_m': lte.height_m },
    distanceKm: { 'uplink.distance_km': uplink.distance_km.filter((distanceKm) => distanceKm > 0) },
    timePct: { 'uplink.time_pct': uplink.time_pct },
    environment: {
      'reading.tv_environment': reading.tv_environment,
      'alternatives.tv_environment': alternatives.tv_environment,
      'uplink.station_environment': uplink.station_environment,
    },
  };
  return [...fromStations, ...checkLinks(setup.broadcast_model, fromMast, 'broadcast_model')];
}

function checkLongestPath(setup: Setup): Problem[] {
  const { name, ranges, canExtrapolate } = MODELS[setup.model];
  if (setup.extrapolate_hata && canExtrapolate) return [];
  const paths = [...tvCases(setup), ...variedCases(setup)].map(({ spec, gapsKm }) =>
    longestPathKm(scenarioOf(spec), Math.max(...gapsKm, ...setup.sinr_distance_km, setup.median_distance_km)),
  );
  const longestKm = Math.max(longestLinkKm(layoutOf(setup.lte)), ...paths);
  if (longestKm <= ranges.distanceKm.atMost) return [];
  const reach = `paths reach ${Math.ceil(longestKm)} km, past the ${ranges.distanceKm.atMost} km range of ${name}.`;
  const shorten = 'shorten distance_km and cumulative.distance_km.';
  const [key, message] = canExtrapolate
    ? ['extrapolate_hata', `is false, but ${reach} Set it to true, or ${shorten}`]
    : ['model', `is ${setup.model}, but ${reach} Choose another, or ${shorten}`];
  return [{ key, with: ['distance_km'], message }];
}

export default defineConfig({
  topic: 'coexistence',
  params,
  check(setup) {
    const problems = [...checkLayout(setup), ...checkModels(setup)];
    return problems.length > 0 ? problems : checkLongestPath(setup);
  },
});
