import { defineStage, type OutputOf, type Table } from '../../../pipeline/index.js';
import config from '../../../stages/sensing/sensing.config.js';
import uncertainty from '../../../stages/sensing/uncertainty.stage.js';
import wall from '../../../stages/sensing/wall.stage.js';
import { partition } from '../../../stages/shared/tables.js';
import { curveChart } from '../../charts/curves.js';
import {
  equation,
  figure,
  finding,
  fixed,
  insertColumns,
  inThesis,
  listOf,
  markup,
  num,
  section,
  table,
  tex,
  type Html,
} from '../../kit/blocks.js';
import { describeReach } from './map.js';

type Reaches = Table<OutputOf<typeof uncertainty>>;

const nameOf = (uncertaintyDb: number): string => (uncertaintyDb === 0 ? 'none' : `±${num(uncertaintyDb)} dB`);

function wallFigure(needs: Table<OutputOf<typeof wall>>, target: string): Promise<Html> {
  const walls = needs
    .dedupe('wall_db')
    .filter((row) => row.wall_db !== null)
    .objects();
  const ends = [1, Math.max(10, ...needs.array('samples'))];
  const places = listOf(walls.map((row) => `${fixed(row.wall_db!, 1)} dB for ${nameOf(row.noise_uncertainty_db)}`));
  return figure({
    number: '7.D',
    title: 'The samples needed against the SNR',
    caption: `${target}${walls.length > 0 ? ` The walls stand at ${places}.` : ''}`,
    spec: curveChart('Noise uncertainty', [
      {
        x: { title: 'SNR of a sample (dB)' },
        y: { title: 'Samples needed', log: true },
        lines: Array.from(needs, (row) => ({
          series: nameOf(row.noise_uncertainty_db),
          x: row.snr_db,
          y: row.samples,
        })),
        references: walls.flatMap(({ wall_db, noise_uncertainty_db }) =>
          ends.map((y) => ({ series: 'SNR wall', part: nameOf(noise_uncertainty_db), x: wall_db!, y })),
        ),
      },
    ]),
    stages: ['sensing/wall'],
  });
}

function reachTable(reaches: Reaches, target: string): Html {
  const lines = partition(reaches, 'noise_uncertainty_db').map((line) => line.objects());
  const angle = (deg: number | null): string => (deg === null ? 'none' : deg === 180 ? 'all' : `${fixed(deg, 1)}°`);
  return table({
    number: '7.B',
    title: "What an uncertain noise power does to the dish's reach",
    caption: `The widest angle off the axis at which the target is met. ${target}`,
    header: [
      'Noise uncertainty',
      ...lines[0]!.map(({ samples }) => (samples ? `N = ${num(samples, 9)}` : 'N without end')),
    ],
    rows: lines.map((rows) => [
      nameOf(rows[0]!.noise_uncertainty_db),
      ...rows.map((row) => angle(row.widest_angle_deg)),
    ]),
  });
}

function findings(reaches: Reaches): Html {
  const sentences = Array.from(
    reaches.filter((row) => row.samples === null),
    (row) => {
      const noise =
        row.noise_uncertainty_db === 0 ? 'if the noise power is known' : `with ${nameOf(row.noise_uncertainty_db)}`;
      return `${describeReach(row.widest_angle_deg)} ${noise}`;
    },
  );
  return markup`<p>A station that could listen without end would meet the ${inThesis('target', 'detection target')} ${listOf(sentences)}.</p>`;
}

export default defineStage({
  name: 'report/sensing-wall',
  description: 'chapter 7: an uncertain noise power, and the SNR wall',
  config,
  params: ['target'],
  inputs: { wall, uncertainty },
  columns: insertColumns,
  async run({ params: { target }, inputs }) {
    const aim = `The target is a missed detection of ${num(target.missed_detection)} at a false-alarm probability of ${num(target.false_alarm)}.`;
    const noise = section(
      'noise-uncertainty',
      'When the noise power is uncertain',
      markup`<p>${inThesis("Appendix C of the thesis names the energy detector's weakness", 'The energy detector has a weakness')}: it must know the noise power. Say that it knows it
          only to within a factor ${tex`\rho`} either way. It must then set its threshold for the loudest noise, and at worst the
          signal arrives in the quietest. Under the SNR wall that signal has less energy than the loudest noise alone, so more
          samples do not help.</p>`,
      equation()`P_\text{md} = \mathbb P\!\left(\chi^2_{2N}(2N\gamma\rho) < 2\mu\rho^2\right), \qquad \gamma_\text{wall} = \rho - 1/\rho.`,
      inputs.wall.numRows() > 0 && (await wallFigure(inputs.wall, aim)),
      reachTable(inputs.uncertainty, aim),
      finding(findings(inputs.uncertainty)),
    );
    return [{ ...noise, after: 'cooperation' }];
  },
});
