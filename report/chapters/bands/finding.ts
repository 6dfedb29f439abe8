import type { OutputOf, Table } from '../../../pipeline/index.js';
import type radius from '../../../stages/bands/radius.stage.js';
import { radiusRatios } from '../../../stages/scorecard/radius-ratio.js';
import type { Finding } from '../../kit/finding.js';
import { fixed } from '../../kit/format.js';

export function bandsFinding(radii: Table<OutputOf<typeof radius>>): Finding {
  const [low_mhz, high_mhz] = [...new Set(radii.array('frequency_mhz'))] as [number, number];
  const [outdoor, brick] = (['outdoor', 'brick'] as const).map(
    (setting) => radiusRatios(radii, { low_mhz, high_mhz }, { setting, working: true })[0],
  );
  return {
    anchor: 'chapter-5.4',
    title: `5.4 The ${low_mhz} MHz band`,
    sentences: [
      outdoor &&
        brick &&
        `A base station reaches ${fixed(outdoor, 1)} times as far as at ${high_mhz} MHz, and ${fixed(brick, 1)} times through a brick wall.`,
    ],
  };
}
