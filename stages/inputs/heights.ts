// An antenna's height, above ground or above sea.
import type { Column, Columns } from './columns.js';
import type { StationFormat } from './formats.js';
import { rankOf, type Field } from './headings.js';
import { badCell, bounded, isWithinRange, measureOf, type Range, type Reader, type UnitOptions } from './measures.js';
import { LENGTH } from './units.js';

const ALTITUDES_M: Range = [-500, 9000];
const ABOVE_GROUND = /agl$|^agl|aboveground/;
const ABOVE_SEA = /asl$|msl$|^asl|^amsl|abovesea|abovemeansea/;

export const HEIGHT: Field = {
  key: 'height',
  example: 'height_m',
  stems: [
    /^(antenna|ant|tx|rc)?(height|h)?(agl|aboveground(level)?)$/,
    /^(antenna|ant|tx|transmitter)height$/,
    /^height$/,
    /^(mast|tower)height(agl)?$/,
  ],
  quantity: LENGTH,
};

export const HEIGHT_ASL: Field = {
  key: 'height_asl',
  example: 'height_asl_m',
  stems: [
    /^((antenna|ant|tx)?(height|h)|rc|antenna)(asl|a?msl|above(mean)?sea(level)?)$/,
    /^antenna(altitude|elevation)(asl|a?msl)?$/,
  ],
  quantity: LENGTH,
};

export const GROUND: Field = {
  key: 'ground',
  example: 'site_altitude_m',
  stems: [
    /^((site|ground|terrain)(altitude|elevation|height|level)|ground)(asl|a?msl|abovesea(level)?)?$/,
    /^(altitude|elevation)$/,
  ],
  quantity: LENGTH,
};

/** At most one is given. */
export interface Heights {
  height_m: number | null;
  height_asl_m: number | null;
}

type HeightColumns = Columns<UnitOptions & Pick<StationFormat, 'height_reference'>>;

/** A plain `height` is above ground, unless the config says otherwise. */
function referenceOf(columns: HeightColumns, { stem, title }: Column): string | undefined {
  const configured = columns.options.height_reference;
  const headed = ABOVE_GROUND.test(stem) ? 'ground' : ABOVE_SEA.test(stem) ? 'sea' : undefined;
  const key = columns.key('height_reference');
  if (headed && configured && headed !== configured) {
    columns.doubt(`${title} is above ${headed}, but ${key} says ${configured}. Mend one.`);
  }
  const reference = headed ?? configured ?? (rankOf(HEIGHT, stem) >= 0 ? 'ground' : undefined);
  if (!reference) columns.doubt(`${title} does not say what it is measured from. Set ${key} to ground or sea.`);
  return reference;
}

export interface HeightReader {
  /** The columns that the heights come from. */
  sources: Column[];
  read: Reader<Heights>;
}

/** Above ground wherever the row gives that, or the site's altitude. Lists write 0 for a height that is unknown. */
export function heightReader(columns: HeightColumns, range: Range): HeightReader {
  const metres = (
    column: Column | undefined,
    what: string,
    limits: Range,
    zeroIsKnown = false,
  ): Reader<number | null> => {
    if (!column) return () => null;
    const { unit, read } = measureOf(columns, column, LENGTH);
    columns.note(`${what}: ${column.title}, in ${unit}`);
    const readKnown: typeof read = zeroIsKnown ? read : (row) => read(row) || null;
    return bounded(column, readKnown, limits, 'm');
  };
  const main = columns.find(HEIGHT);
  const [overGround, overSea] =
    main && referenceOf(columns, main) === 'sea' ? [undefined, main] : [main, columns.find(HEIGHT_ASL)];
  const heightOf = metres(overGround, 'height above ground', range);
  const altitudeOf = metres(overSea, `height above sea${overGround ? ', for rows with no other' : ''}`, ALTITUDES_M);
  const ground = overSea && columns.find(GROUND);
  const groundOf = metres(ground, 'site altitude', ALTITUDES_M, true);

  const read: Reader<Heights> = (row) => {
    const height_m = heightOf(row);
    const height_asl_m = height_m === null ? altitudeOf(row) : null;
    const groundM = height_asl_m === null ? null : groundOf(row);
    if (groundM === null) return { height_m, height_asl_m };
    if (isWithinRange(height_asl_m! - groundM, range)) return { height_m: height_asl_m! - groundM, height_asl_m: null };
    throw badCell(row, overSea!, `${range[0]} to ${range[1]} m more than ${ground!.title}`);
  };
  return { sources: [overGround, overSea].filter((column) => column !== undefined), read };
}
