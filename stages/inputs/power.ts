// Radiated power, as e.i.r.p. in dBm.
import type { Column, Columns } from './columns.js';
import type { StationFormat } from './formats.js';
import { wordsOf, type Field } from './headings.js';
import { measureOf, type Measure, type Range, type UnitOptions } from './measures.js';
import { DIPOLE_GAIN_DB, POWER } from './units.js';

export const EIRP_RANGE_DBM: Range = [-30, 100];

const EIRP =
  /^(max|maximum|peak)?(power)?(eirp|(effective|equivalent)isotropic(ally)?radiatedpower(eirp)?)(max|power)?$/;
const ERP = /^(max|maximum|peak)?(power)?(erp|effectiveradiatedpower(erp)?)(max|power)?$/;

export const RADIATED_POWER: Field = {
  key: 'power',
  example: 'erp_kw',
  stems: [EIRP, ERP, /^(max|maximum|peak)?(radiated)?power$/],
  quantity: POWER,
};

const POWER_UNIT: Field = { key: 'power_unit', example: 'power_unit', stems: [/^(power|erp|eirp)units?$/, /^units?$/] };

export type PowerColumns = Columns<UnitOptions & Pick<StationFormat, 'power_reference'>>;

function referenceOf(columns: PowerColumns, { index, stem, title }: Column): string | undefined {
  const words = [stem, ...wordsOf(columns.header[index]!.toLowerCase())];
  const headed = words.some((word) => EIRP.test(word))
    ? 'eirp'
    : words.some((word) => ERP.test(word))
      ? 'erp'
      : undefined;
  const [configured, key] = [columns.options.power_reference, columns.key('power_reference')];
  if (headed && configured && headed !== configured) {
    columns.doubt(`${title} is ${headed.toUpperCase()}, but ${key} says ${configured}. Mend one.`);
  }
  if (!headed && !configured) columns.doubt(`${title} does not say if it is ERP or EIRP. Set ${key} to erp or eirp.`);
  return headed ?? configured;
}

/** For one column of power, or for several that differ only in azimuth. */
export function eirpMeasures(columns: PowerColumns, group: readonly Column[]): Measure[] {
  const first = group[0]!;
  const reference = referenceOf(columns, first);
  const unitColumn = first.unit || columns.options.power_unit ? undefined : columns.find(POWER_UNIT);
  const gainDb = reference === 'erp' ? DIPOLE_GAIN_DB : 0;
  return group.map((column) => {
    const { unit, read } = measureOf(columns, column, POWER, unitColumn, first.title);
    return {
      unit: `${reference?.toUpperCase() ?? 'power'} in ${unit}`,
      read(row) {
        const dbm = read(row);
        return dbm === null ? null : dbm + gainDb;
      },
    };
  });
}
