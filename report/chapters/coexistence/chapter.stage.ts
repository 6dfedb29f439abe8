import { defineStage, type OutputOf } from '../../../pipeline/index.js';
import { AS_WRITTEN, describeMast, requiredSinrDb } from '../../../stages/coexistence/cases.js';
import calibration from '../../../stages/coexistence/calibration.stage.js';
import config from '../../../stages/coexistence/coexistence.config.js';
import guard from '../../../stages/coexistence/guard.stage.js';
import layout from '../../../stages/coexistence/layout.stage.js';
import median from '../../../stages/coexistence/median.stage.js';
import modulation from '../../../stages/coexistence/modulation.stage.js';
import type { Setup } from '../../../stages/coexistence/params.js';
import reduction from '../../../stages/coexistence/reduction.stage.js';
import sinr from '../../../stages/coexistence/sinr.stage.js';
import target from '../../../stages/coexistence/target.stage.js';
import throughput from '../../../stages/coexistence/throughput.stage.js';
import { MODELS } from '../../../stages/models/propagation/models.js';
import scoredCells from '../../../stages/scorecard/coexistence-cells.stage.js';
import scores from '../../../stages/scorecard/coexistence.stage.js';
import printed from '../../../stages/scorecard/printed-losses.stage.js';
import { noRows } from '../../../stages/shared/tables.js';
import {
  equation,
  finding,
  fixed,
  ifThesis,
  inThesis,
  markup,
  num,
  section,
  sectionColumns,
  type Html,
} from '../../kit/blocks.js';
import { parameterTables } from './parameters.js';
import { layoutFigure, scenarioFigure } from './scenario.js';
import { sensitivityFigure } from './sensitivity.js';
import {
  guardFindings,
  guardTable,
  lossFigure,
  lossTable,
  medianTable,
  plainLabel,
  readingLabel,
  sinrFigures,
  type Losses,
} from './television.js';
import { calibrationTable, modulationFigure, targetTable, throughputFigure } from './uplink.js';

const FADING = { none: 'no fading is drawn', wanted: 'only the wanted signal fades', all: 'every link fades' };

function describeReading(tv: Setup['tv'], reading: Setup['as_written']): string {
  const stations = reading.co_channel === 'all' ? 'all stations are' : 'one station of each cluster is';
  return `a receiver needs ${num(requiredSinrDb({ tv, reading }), 4)} dB, ${FADING[reading.fading]}, its feeder loses ${reading.feeder_loss_db === 0 ? 'nothing' : `${num(reading.feeder_loss_db)} dB`}, and ${stations} on the channel`;
}

function extrapolationNote({ losses }: Losses, model: Setup['model']): Html | false {
  const { name, ranges } = MODELS[model];
  const longestKm = Math.max(...losses.array('longest_path_km'));
  return (
    longestKm > ranges.distanceKm.atMost &&
    markup`<p class="caveat"><strong>${name} is extrapolated.</strong> It is defined to ${ranges.distanceKm.atMost} km, and paths here reach
      ${fixed(longestKm, 0)} km. Its formula is continued, as <code>coexistence.extrapolate_hata</code> allows.</p>`
  );
}

function uplinkAssumptions({ uplink, lte }: Pick<Setup, 'uplink' | 'lte'>): Html {
  return markup`<p>Each instance drops ${num(uplink.users)} users, who join their strongest station and take the best scheme of Table 5.2 that
    their SINR allows. The rest is assumed: a station shares its band equally among its users; power control makes up
    ${num(uplink.compensation)} of the path loss, aiming at ${num(uplink.target_power_dbm)} dBm a resource block; the noise figure is
    ${num(uplink.noise_figure_db)} dB and shadowing ${num(uplink.shadowing_db)} dB; and
    ${uplink.split_channel ? `each cluster of ${lte.cluster_size} divides one channel` : 'each station has a whole channel'}.</p>`;
}

export default defineStage({
  name: 'report/coexistence',
  description: 'sections 5.1 to 5.3: their figures and prose',
  config,
  params: [
    'model',
    'broadcast_model',
    'frequency_mhz',
    'height_m',
    'erp_dbm',
    'tv',
    'lte',
    'uplink',
    'reading',
    'as_written',
    'cumulative',
    'target_mbps',
  ],
  inputs: {
    layout,
    sinr,
    reduction,
    guard,
    median,
    calibration,
    modulation,
    throughput,
    target,
    printed,
    scores,
    scoredCells,
  },
  columns: sectionColumns,
  async run({ params, inputs }) {
    const { tv, lte, cumulative } = params;
    const labelOf = ifThesis(inputs.printed) ? readingLabel : plainLabel;
    const stated =
      ifThesis(inputs.printed) ?? noRows<OutputOf<typeof printed>>('study', 'loss_pct', 'height_m', 'erp_dbm');
    const scored = ifThesis(inputs.scoredCells) ?? noRows<OutputOf<typeof scoredCells>>('line', 'verdict');
    const results = { losses: inputs.reduction, guards: inputs.guard, printed: stated, labelOf };
    const first = inputs.guard.objects().find(({ reading }) => reading !== AS_WRITTEN)!;
    const cells = inputs.layout.objects();
    const [predicted] =
      ifThesis(inputs.scores)?.filter((entry) => entry.id === 'target' && entry.verdict !== 'not tested') ?? [];
    const [quiet] = inputs.throughput.filter((row) => row.distance_km === null);
    const distances = scored.filter((cell) => cell.line === 'guard' && cell.verdict !== 'not tested');
    const same = distances.filter((cell) => cell.verdict === 'reproduced').numRows();
    return [
      section(
        'chapter-5',
        '5 Television and LTE on one channel',
        markup`<p>How far apart must a DVB-T service and an LTE network be, if they share a channel at ${num(params.frequency_mhz)} MHz?
          Case 1 protects the television; case 2 the LTE uplink. The mast's field follows ${MODELS[params.broadcast_model].name}, and paths to and from
          base stations follow ${MODELS[params.model].name}.</p>`,
        await scenarioFigure(cells, lte.cell_radius_km, first),
        await layoutFigure(cells, lte.cell_radius_km),
        parameterTables(params),
      ),
      section(
        'into-television',
        'Case 1: LTE into DVB-T',
        markup`<p>Receivers lie at random within the coverage, each with a rooftop aerial aimed at the mast. The guard distance is where the
          share of them that LTE pushes under the required SINR falls to ${num(first.max_loss_pct)} %.</p>`,
        equation()`\text{SINR} = \frac{P_\text{mast}}{N + \sum_i G(\varphi_i)\, P_i / L(d_i)}`,
        markup`<p>${inThesis(markup`The text leaves some settings open, so two sets are run. <strong>As written,</strong>`, markup`Two sets of settings are run. With the <strong>alternative</strong> ones,`)}
          ${describeReading(tv, params.as_written)}.
          With the <strong>${labelOf(first.reading)}</strong> settings, ${describeReading(tv, params.reading)}.
          ${inThesis('Both need two things that the text does not give: we', 'We')} take the two systems' polarisations to be ${params.reading.polarisation === 'same' ? 'the same' : 'opposite'}, and the aerials' surroundings to be ${params.reading.tv_environment}.</p>
          ${first.reading === 'D' && inThesis(markup`<p>The fitted settings were picked after seeing the thesis's tables, from several hundred combinations. Others fit about as well, so their fit does not show what the author did, and the scorecard does not count it.</p>`)}`,
        extrapolationNote(results, params.model),
        await sinrFigures(inputs.sinr, requiredSinrDb(params), labelOf(first.reading)),
        medianTable(inputs.median, scored, labelOf),
        lossTable('guard', results, `${num(first.stations)} base stations`),
        await lossFigure(results),
        lossTable('cumulative', results, `a mast of ${describeMast(cumulative.height_m, cumulative.erp_dbm)}`),
      ),
      section(
        'guard-distances',
        'Guard distances',
        same > 0 &&
          markup`<p>As written, the chapter gives ${same} of the ${distances.numRows()} guard distances that it prints.</p>`,
        inThesis('', finding(guardFindings(results))),
        guardTable(results),
        await sensitivityFigure(results.guards, labelOf),
      ),
      section(
        'into-uplink',
        'Case 2: DVB-T into the LTE uplink',
        uplinkAssumptions(params),
        markup`<p>${inThesis('The thesis sets its network up so that it blocks about 2 % of users by itself. We do that through the power target: ours', 'The power target decides what share of its users the network blocks by itself. Here it')}
          blocks ${fixed(quiet!.blocked_pct, 1)} %.${predicted && ` That share is thus an input, and the distance in Table 5.B a prediction from it and the assumptions above: ${predicted.our_value === null ? predicted.ours : `${fixed(predicted.our_value, 1)} km`} where the thesis has ${predicted.printed}.`}</p>`,
        calibrationTable(inputs.calibration),
        await modulationFigure(inputs.modulation),
        await throughputFigure(inputs.throughput, params.target_mbps, lte.bandwidth_mhz),
        targetTable(inputs.target),
      ),
    ];
  },
});
