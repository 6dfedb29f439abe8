import type { TopLevelSpec } from 'vega-lite';
import type { OutputOf, Table } from '../../../pipeline/index.js';
import { SETTING_NAMES, type Setup } from '../../../stages/bands/params.js';
import type radius from '../../../stages/bands/radius.stage.js';
import { MODELS } from '../../../stages/models/propagation/models.js';
import { having, partition } from '../../../stages/shared/tables.js';
import { INK } from '../../charts/theme.js';
import { figure, fixed, inThesis, listOf, markup, num, table, type Html } from '../../kit/blocks.js';

type Radius = OutputOf<typeof radius>;

const describeRadius = ({ radius_km }: Radius, reachKm: number): string =>
  radius_km === null ? `> ${reachKm}` : fixed(radius_km, 2);

export function radiusFigure(
  radii: Table<Radius>,
  setup: Pick<Setup, 'model' | 'eirp_dbm' | 'height_m' | 'sensitivity_dbm' | 'environment'>,
): Promise<Html> {
  const { name, ranges } = MODELS[setup.model];
  const reachKm = ranges.distanceKm.atMost;
  const values = Array.from(radii.filter(having({ working: true })), (row) => ({
    setting: SETTING_NAMES[row.setting],
    band: `${row.frequency_mhz} MHz`,
    radius_km: row.radius_km ?? reachKm,
    label:
      row.radius_km === null
        ? `${describeRadius(row, reachKm)} km`
        : `${describeRadius(row, reachKm)} km, ${num(Math.PI * row.radius_km ** 2, 3)} km²`,
  }));
  const spec = {
    width: 480,
    height: 21 * values.length,
    data: { values },
    encoding: {
      x: { field: 'radius_km', type: 'quantitative', title: 'Cell radius (km)', axis: { tickCount: 6 } },
      y: { field: 'setting', type: 'nominal', sort: null, axis: { title: null, ticks: false, labelPadding: 6 } },
      yOffset: { field: 'band', sort: null },
    },
    layer: [
      { mark: 'bar', encoding: { color: { field: 'band', type: 'nominal', sort: null, title: null } } },
      {
        mark: { type: 'text', align: 'left', dx: 4, color: INK, fontSize: 11.5 },
        encoding: { text: { field: 'label' } },
      },
    ],
  };
  return figure({
    number: '5.7',
    title: 'Radius and area of an isolated cell',
    caption: `Sensitivity ${num(setup.sensitivity_dbm[0]!)} dBm. Assumed: ${num(setup.eirp_dbm)} dBm EIRP from ${num(setup.height_m)} m, in the ${setup.environment} environment of ${name}.`,
    spec: spec as TopLevelSpec,
    stages: ['bands/radius'],
  });
}

export function ratioTable(radii: Table<Radius>, setup: Pick<Setup, 'model' | 'bands'>): Html | false {
  const [[low, high], reachKm] = [setup.bands, MODELS[setup.model].ranges.distanceKm.atMost];
  if (!low || !high) return false;
  const environments = partition(radii, 'environment').map((rows) =>
    partition(rows, 'setting').map((bands) => bands.objects()),
  );
  const ratio = ([first, second]: Radius[]): string =>
    `${describeRadius(first!, reachKm)} / ${describeRadius(second!, reachKm)}${first!.radius_km && second!.radius_km ? ` = ${fixed(first!.radius_km / second!.radius_km, 2)}` : ''}`;
  return table({
    number: '5.C',
    title: `Radius at ${low.frequency_mhz} MHz over that at ${high.frequency_mhz} MHz`,
    caption: markup`Radii in km.${inThesis(' The thesis names neither its environment nor its wall.')}`,
    header: ['Environment', ...environments[0]!.map(([first]) => SETTING_NAMES[first!.setting])],
    rows: environments.map((settings) => [settings[0]![0]!.environment, ...settings.map(ratio)]),
  });
}

/** The outdoor radius in each band, for a report that stands alone. */
export function radiusFindings(
  radii: Table<Radius>,
  { model, environment }: Pick<Setup, 'model' | 'environment'>,
): Html {
  const outdoors = radii.filter(having({ environment, setting: 'outdoor' as const })).objects();
  const reachKm = MODELS[model].ranges.distanceKm.atMost;
  const reaches = outdoors.map((row) => `${describeRadius(row, reachKm)} km at ${row.frequency_mhz} MHz`);
  return markup`<p>Outdoors, in the ${environment} environment, an isolated cell reaches ${listOf(reaches)}.</p>`;
}
