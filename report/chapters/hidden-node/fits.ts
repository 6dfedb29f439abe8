// Table 6.5, and what its intervals support.
import { pairName } from '../../../stages/hidden-node/params.js';
import { lineName, PREDICTOR_NAMES, PREDICTORS, type Predictor } from '../../../stages/hidden-node/predictors.js';
import { having } from '../../../stages/shared/tables.js';
import {
  counted,
  fixed,
  inThesis,
  listOf,
  markup,
  num,
  printedColumn,
  table,
  type Content,
  type Html,
} from '../../kit/blocks.js';
import { originOf, townName, withInterval, type Fit, type Study } from './study.js';

function fitCells(fit: Fit): Content[] {
  return [
    withInterval((value) => fixed(value, 3), [fit.slope, fit.slope_low, fit.slope_high]),
    withInterval((value) => fixed(value, 1), [fit.intercept_db, fit.intercept_low_db, fit.intercept_high_db]),
    fixed(fit.r_squared, 2),
    num(fit.points),
  ];
}

export function regressionTable(study: Study): Html {
  const isPooled = study.towns.length > 1;
  const nameOf = new Map<Fit['town'], string>(study.towns.map((town) => [town.town, townName(town).toLowerCase()]));
  const rows = PREDICTORS.flatMap((predictor) =>
    study.heights.flatMap((pair) => {
      const [theirs] = study.printedLines.filter(having({ predictor, ...pair }));
      return Array.from(study.regression.filter(having({ predictor, ...pair })), (fit, index) => [
        index === 0 && `${predictor}, ${pairName(pair).replaceAll(' ', '\u00a0')}`,
        nameOf.get(fit.town) ?? (isPooled ? 'pooled' : townName(study.towns[0]!).toLowerCase()),
        ...fitCells(fit),
        index === 0 && (theirs ? lineName(theirs.slope, theirs.intercept_db) : '–'),
      ]);
    }),
  );
  return table({
    number: '6.5',
    title: 'The regression lines',
    caption: markup`Least squares on the ${PREDICTOR_NAMES.width} and the ${PREDICTOR_NAMES.angle}, with 95 % intervals.${
      isPooled &&
      markup` ${inThesis('The thesis gives one line for each pair of heights. Ours', 'They')} are for the towns pooled, and then within each.`
    }`,
    header: ['Against', 'Town', 'Slope (dB/m or dB/°)', 'Intercept (dB)', 'R²', 'Points', printedColumn()],
    textColumns: 2,
    rows,
    ...originOf(study),
  });
}

function explained(fits: readonly Fit[]): string {
  const shares = fits.map(({ r_squared }) => 100 * r_squared);
  return `${[...new Set([Math.min(...shares), Math.max(...shares)].map((share) => fixed(share, 0)))].join(' to ')} %`;
}

function findingsOn({ regression, towns }: Study, predictor: Predictor): Html | false {
  const all = regression.filter(having({ predictor })).objects();
  const pooled = towns.length > 1 ? all.filter(({ town }) => town === 'all') : [];
  const within = all.filter((fit) => !pooled.includes(fit));
  if (within.length === 0) return false;
  const falling = within.filter(({ slope_high }) => slope_high !== null && slope_high < 0).length;
  const rising = within.filter(({ slope_low }) => slope_low !== null && slope_low > 0).length;
  const outcomes = Object.entries({
    'a fall': falling,
    'a rise': rising,
    'no clear trend': within.length - falling - rising,
  })
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => `${outcome} in ${count}`);
  return markup`<p>Within ${towns.length > 1 ? 'a' : 'the'} town there ${within.length === 1 ? 'is' : 'are'} ${counted(within.length, 'fit')} of the margin against the ${PREDICTOR_NAMES[predictor]}.
    Their intervals show ${listOf(outcomes)}, and they explain ${explained(within)} of the variance.${
      pooled.length > 0 &&
      ` The pooled lines explain ${explained(pooled)}, but they also take up what else sets the towns apart, such as the height of their buildings.`
    }</p>`;
}

export function fitFindings(study: Study): Content {
  return PREDICTORS.map((predictor) => findingsOn(study, predictor));
}
