import type { TopLevelSpec } from 'vega-lite';
import { pairName, type HeightPair } from '../../../stages/hidden-node/params.js';
import {
  lineName,
  PREDICTOR_NAMES,
  PREDICTORS,
  predictorOf,
  type Predictor,
} from '../../../stages/hidden-node/predictors.js';
import { having } from '../../../stages/shared/tables.js';
import { domainOf, positionOf } from '../../charts/axes.js';
import { layersOn } from '../../charts/marks.js';
import { COLORS, INK } from '../../charts/theme.js';
import { figure, fixed, folded, grid, num, table, type Content, type Html } from '../../kit/blocks.js';
import { originOf, thinned, toTenth, townName, withInterval, type Fit, type Study } from './study.js';

const MOST_DOTS = 1300;
const AXES: Record<Predictor, string> = { width: 'Street width (m)', angle: 'Rooftop diffraction angle (°)' };
const LINES = ['our fit', "the thesis's"];
const FIT_HEADER = ['Slope (dB/m or dB/°)', 'Intercept (dB)', 'R²', 'Points'];

export function regressionFigure(study: Study, maxWidthM: number): Promise<Html> {
  const names = study.towns.map(townName);
  const nameOf = new Map(study.towns.map(({ town }, index) => [town, names[index]!]));
  const dotsOf = (predictor: Predictor, pair: HeightPair): { x: number; y: number; town: string }[] =>
    thinned(
      [...study.margins.filter(having(pair))].flatMap((row) => {
        const point = predictorOf(row, predictor, maxWidthM);
        return point ? { x: toTenth(point.x), y: toTenth(point.y), town: nameOf.get(row.town)! } : [];
      }),
      MOST_DOTS / (2 * study.heights.length),
    );
  const cells = PREDICTORS.flatMap((predictor) =>
    study.heights.map((pair) => ({ predictor, pair, dots: dotsOf(predictor, pair) })),
  );
  const margins = cells.flatMap(({ dots }) => dots.map(({ y }) => y));
  const yAxis = { title: 'Margin (dB)' };
  const byTown = (range: string[]): object => ({
    field: 'town',
    type: 'nominal',
    scale: { domain: names, range: range.slice(0, names.length) },
    legend: { title: null, symbolOpacity: 1, symbolSize: 60 },
  });
  const strokeDash = {
    field: 'line',
    type: 'nominal',
    scale: {
      domain: LINES,
      range: [
        [1, 0],
        [5, 3],
      ],
    },
    legend: { title: null, symbolType: 'stroke', symbolSize: 250, symbolStrokeColor: INK },
  };
  const panels = cells.map(({ predictor, pair, dots }) => {
    const xs = cells.filter((cell) => cell.predictor === predictor).flatMap((cell) => cell.dots.map(({ x }) => x));
    const xAxis = { title: AXES[predictor], zero: true };
    const xDomain = domainOf(xAxis, xs);
    const place = { x: positionOf('x', xAxis, xDomain), y: positionOf('y', yAxis, domainOf(yAxis, margins), true) };
    const layer = layersOn(place);
    const [ours] = study.regression.filter(having({ town: 'all', predictor, ...pair }));
    const [theirs] = study.printedLines.filter(having({ predictor, ...pair }));
    const ends = [ours, theirs].flatMap((line, index) =>
      line ? xDomain.map((x) => ({ line: LINES[index], x, y: line.slope * x + line.intercept_db })) : [],
    );
    return {
      title: pairName(pair),
      width: 215,
      height: 200,
      layer: [
        layer(dots, { type: 'circle', size: 16, opacity: 0.65 }, { color: byTown(COLORS) }),
        layer(ends, { type: 'line', clip: true, color: INK, strokeWidth: 1.6 }, { strokeDash }),
      ],
    };
  });
  return figure({
    number: '6.12',
    title: 'The margin against street width and diffraction angle',
    caption: `Each panel is a pair of heights, TV antenna / radio. The dots are an even sample of the points; our line is fitted to all of them.
      A point with no street up to ${num(maxWidthM)} m wide, or no roof towards the transmitter, is left out of that fit.`,
    spec: {
      columns: study.heights.length === 1 ? 2 : Math.min(3, study.heights.length),
      concat: panels,
      resolve: { scale: { color: 'shared', strokeDash: 'shared' } },
    } as TopLevelSpec,
    ...originOf(study),
    stages: ['hidden-node/margins', 'hidden-node/regression'],
  });
}

function fitCells(fit: Fit): Content[] {
  return [
    withInterval((value) => fixed(value, 3), [fit.slope, fit.slope_low, fit.slope_high]),
    withInterval((value) => fixed(value, 1), [fit.intercept_db, fit.intercept_low_db, fit.intercept_high_db]),
    fixed(fit.r_squared, 2),
    num(fit.points),
  ];
}

export function regressionTables(study: Study): Content {
  const ordered = (town: Fit['town']): Fit[] =>
    PREDICTORS.flatMap((predictor) => study.regression.filter(having({ town, predictor })).objects());
  const rows = ordered('all').map((fit, index, all) => {
    const { predictor, tv_m, radio_m } = fit;
    const [theirs] = study.printedLines.filter(having({ predictor, tv_m, radio_m }));
    const printedLine = theirs ? lineName(theirs.slope, theirs.intercept_db) : '–';
    return [predictor !== all[index - 1]?.predictor && predictor, pairName(fit), ...fitCells(fit), printedLine];
  });
  const byTown = study.towns.flatMap((town) =>
    ordered(town.town).map((fit, index) => [
      index === 0 && townName(town),
      fit.predictor,
      pairName(fit),
      ...fitCells(fit),
    ]),
  );
  return [
    table({
      number: '6.5',
      title: 'The regression lines',
      caption: `Least squares on the ${PREDICTOR_NAMES.width} and the ${PREDICTOR_NAMES.angle}, with 95 % intervals.${
        study.towns.length > 1 ? ' The thesis gives one line for each pair of heights, so ours pool the towns.' : ''
      }`,
      header: ['Against', 'TV / radio', ...FIT_HEADER, 'Thesis'],
      textColumns: 2,
      rows,
      ...originOf(study),
    }),
    byTown.length > 0 &&
      folded(
        'The same within each stand-in town',
        grid({ header: ['Town', 'Against', 'TV / radio', ...FIT_HEADER], textColumns: 3, rows: byTown }),
      ),
  ];
}
