import type { TopLevelSpec } from 'vega-lite';
import { pairName, type HeightPair } from '../../../stages/hidden-node/params.js';
import { PREDICTORS, predictorOf, type Predictor } from '../../../stages/hidden-node/predictors.js';
import { having } from '../../../stages/shared/tables.js';
import { domainOf, positionOf } from '../../charts/axes.js';
import { layersOn } from '../../charts/marks.js';
import { COLORS, INK } from '../../charts/theme.js';
import { figure, num, type Html } from '../../kit/blocks.js';
import { originOf, thinned, toTenth, townName, type Study } from './study.js';

const MOST_DOTS = 1300;
const AXES: Record<Predictor, string> = { width: 'Street width (m)', angle: 'Rooftop diffraction angle (°)' };
const LINES = ['our fit', "the thesis's"];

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
      domain: study.printedLines.numRows() > 0 ? LINES : LINES.slice(0, 1),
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
    caption: `Each panel is a pair of heights, TV antenna / radio. The dots are an even sample of the points; our line is fitted to all of them${names.length > 1 ? ', with the towns pooled' : ''}.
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
