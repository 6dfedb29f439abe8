// The chapter. paper.tex includes its figure and its table, and quotes each `namedValue` as a macro.
import { defineStage } from 'spectrumlab';
import { coverageProbability } from 'spectrumlab/models';
import {
  curveChart,
  figure,
  markerOf,
  markup,
  namedValue,
  num,
  section,
  sectionColumns,
  table,
} from 'spectrumlab/report';
import coverage from './coverage.stage.js';
import { networkOf } from './model.js';
import config from './network.config.js';

const LINE_STEPS = 40;

export default defineStage({
  name: 'network/chapter',
  description: 'the chapter on coverage',
  config,
  params: ['alpha', 'density', 'snr_db', 'target_db'],
  inputs: { coverage },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const rows = inputs.coverage.objects();
    const atTarget = rows.filter((row) => row.threshold_db === params.target_db);
    const quoted = atTarget[0]!;
    const theory = (alpha: number, db: number): number => coverageProbability(db, networkOf({ ...params, alpha }));

    const thresholdsDb = inputs.coverage.array('threshold_db');
    const [lowDb, highDb] = [Math.min(...thresholdsDb), Math.max(...thresholdsDb)];
    const lineDb = Array.from({ length: LINE_STEPS + 1 }, (_, step) => lowDb + ((highDb - lowDb) * step) / LINE_STEPS);
    const panel = {
      x: { title: 'SINR threshold (dB)' },
      y: { title: 'Coverage probability', zero: true },
      lines: params.alpha.flatMap((alpha) => lineDb.map((x) => ({ series: num(alpha), x, y: theory(alpha, x) }))),
      markers: rows.map((row) => markerOf(num(row.alpha), row.threshold_db, row)),
    };

    return [
      section(
        'network',
        'Coverage',
        markup`<p>Base stations lie at random, ${namedValue('stationDensity', params.density)} per unit area, and the
          nearest serves the user. The signal-to-noise ratio at unit distance is
          ${namedValue('unitSnr', `${num(params.snr_db)} dB`)}. With a path-loss exponent of
          ${namedValue('pathLossExponent', quoted.alpha)}, the SINR is over
          ${namedValue('targetSinr', `${num(params.target_db)} dB`)} for
          ${namedValue('coveredShare', `${(100 * quoted.simulated).toFixed(1)}%`)} of users, in
          ${namedValue('trialCount', quoted.trials)} trials.</p>`,
        await figure({
          number: '1',
          title: 'Coverage against the SINR threshold',
          caption: 'Lines are theory. Markers are simulation, with 95 % intervals.',
          spec: curveChart('Path-loss exponent α', [panel]),
        }),
        table({
          number: '1',
          title: `Coverage at a threshold of ${num(params.target_db)} dB`,
          caption: '',
          header: ['α', 'Theory', 'Simulation', 'Standard error'],
          rows: atTarget.map(({ alpha, simulated, std_error }) => [
            num(alpha),
            ...[theory(alpha, params.target_db), simulated, std_error].map((value) => value.toFixed(4)),
          ]),
        }),
      ),
    ];
  },
});
