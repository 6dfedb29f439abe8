import type { OutputOf, Table } from '../../../pipeline/index.js';
import type quantiles from '../../../stages/hidden-node/quantiles.stage.js';
import type towns from '../../../stages/hidden-node/towns.stage.js';
import { having } from '../../../stages/shared/tables.js';
import type { Finding } from '../../kit/finding.js';
import { num, span } from '../../kit/format.js';

export function hiddenNodeFinding(
  margins: Table<OutputOf<typeof quantiles>>,
  studied: Table<OutputOf<typeof towns>>,
): Finding {
  const protection_pct = Math.min(...margins.array('protection_pct'));
  const marginsDb = margins.filter(having({ protection_pct })).array('margin_db');
  return {
    anchor: 'chapter-6.2',
    title: '6.2 The hidden node',
    sentences: [
      `To protect ${num(protection_pct)}\u00a0% of TV aerials, a radio must hear a signal ${span(marginsDb, 0)} dB weaker than theirs.`,
    ],
    isStandIn: studied.array('file').includes(null),
  };
}
