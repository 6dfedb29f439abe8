import type { OutputOf, Table } from '../../../pipeline/index.js';
import type reach from '../../../stages/sensing/reach.stage.js';
import type { Finding } from '../../kit/finding.js';
import { fixed } from '../../kit/format.js';

export function sensingFinding(reaches: Table<OutputOf<typeof reach>>): Finding {
  const reachDeg = reaches.array('widest_angle_deg')[0] ?? null;
  const where =
    reachDeg === null
      ? 'at no angle'
      : reachDeg === 180
        ? 'at every angle'
        : `only within ${fixed(reachDeg, 0)}° of its axis`;
  return {
    anchor: 'chapter-7',
    title: '7 Sensing through a dish',
    sentences: [`At our assumed settings, a satellite dish reliably hears a ground transmitter ${where}.`],
  };
}
