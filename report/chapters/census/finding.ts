import type { OutputOf, Table } from '../../../pipeline/index.js';
import type seeds from '../../../stages/census/seeds.stage.js';
import type shares from '../../../stages/census/shares.stage.js';
import type sources from '../../../stages/census/sources.stage.js';
import { having } from '../../../stages/shared/tables.js';
import type { Finding } from '../../kit/finding.js';
import { num, span } from '../../kit/format.js';

export function censusFinding(
  results: Table<OutputOf<typeof shares>>,
  bySeed: Table<OutputOf<typeof seeds>>,
  used: Table<OutputOf<typeof sources>>,
): Finding {
  const { height_m, threshold_dbm, channels, locations } = results.objects().find((row) => row.channels === 1)!;
  const others = bySeed.filter(having({ height_m, threshold_dbm, channels })).array('locations');
  const share = span(
    (others.length > 0 ? others : [locations]).map((value) => 100 * value),
    0,
  );
  const where = others.length > 0 ? 'Over five made-up TV networks, a' : 'A';
  return {
    anchor: 'chapter-6',
    title: '6.1 Unused TV channels',
    sentences: [`${where} radio ${num(height_m)} m up finds a free channel in ${share}\u00a0% of places.`],
    isStandIn: used
      .objects()
      .some(({ transmitters, terrain }) => transmitters === 'stand-in' || terrain === 'stand-in'),
  };
}
