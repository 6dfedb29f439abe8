import { defineConfig, type Problem } from '../../pipeline/index.js';
import { longestPathKm } from '../models/coexistence/tv-reception.js';
import { longestLinkKm } from '../models/coexistence/uplink.js';
import { CLUSTER_SIZES } from '../models/hex-layout.js';
import { HATA_MAX_DISTANCE_KM } from '../models/propagation/hata/loss.js';
import { layoutOf, scenarioOf, tvCases } from './cases.js';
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

function checkHataRange(setup: Setup): Problem[] {
  if (setup.extrapolate_hata) return [];
  const paths = tvCases(setup).map(({ spec, gapsKm }) =>
    longestPathKm(scenarioOf(spec), Math.max(...gapsKm, ...setup.sinr_distance_km)),
  );
  const longestKm = Math.max(longestLinkKm(layoutOf(setup.lte)), ...paths);
  if (longestKm <= HATA_MAX_DISTANCE_KM) return [];
  const message =
    `is false, but paths reach ${Math.ceil(longestKm)} km, past the ${HATA_MAX_DISTANCE_KM} km range of Extended Hata. ` +
    'Set it to true, or shorten distance_km and cumulative.distance_km.';
  return [{ key: 'extrapolate_hata', with: ['distance_km'], message }];
}

export default defineConfig({
  topic: 'coexistence',
  params,
  check(setup) {
    const problems = checkLayout(setup);
    return problems.length > 0 ? problems : checkHataRange(setup);
  },
});
