// The scenarios of case 1, from the config.
import { column, type RowOf } from '../../pipeline/index.js';
import { coverageRadiusKm } from '../models/coexistence/broadcast.js';
import type { TvScenario } from '../models/coexistence/tv-reception.js';
import { hexCells, type Block, type HexLayout } from '../models/hex-layout.js';
import { ascending, combinations } from '../models/numerics/grid.js';
import { normalQuantile } from '../models/numerics/normal.js';
import { noisePowerDbm } from '../models/propagation/reception.js';
import { counted, num } from '../shared/numbers.js';
import type { Setup } from './params.js';

export const BLOCK_INSTANCES = 100;
export const AS_WRITTEN = 'as-written';

/** Table 5.4, Table 5.5, and one assumption changed at a time. */
export type Study = 'guard' | 'cumulative' | 'sensitivity';

export const caseColumns = {
  study: column.text<Study>(),
  /** `as-written`, the working reading's name, or `key=value` for a changed assumption. */
  reading: column.text(),
  height_m: column.number('m'),
  erp_dbm: column.number('dBm'),
  stations: column.integer(),
};
export const caseKey = ['study', 'reading', 'height_m', 'erp_dbm', 'stations'] as const;
export const linkParams = ['frequency_mhz', 'model', 'broadcast_model', 'extrapolate_hata', 'tv', 'lte'] as const;
export const scenarioParams = [...linkParams, 'height_m', 'erp_dbm', 'reading'] as const;
export const caseParams = [...scenarioParams, 'distance_km', 'as_written', 'alternatives', 'cumulative'] as const;

/** All that one scenario depends on, small enough to be part of a shard's task. */
export interface ScenarioSpec extends Pick<Setup, (typeof linkParams)[number] | 'reading'> {
  height_m: number;
  erp_dbm: number;
}

export interface TvCase {
  identity: RowOf<typeof caseColumns>;
  spec: ScenarioSpec;
  gapsKm: number[];
}

export function layoutOf({ cell_radius_km, cluster_size, inner, outer }: Setup['lte']): HexLayout {
  return { cellRadiusKm: cell_radius_km, clusterSize: cluster_size, inner, outer };
}

export function requiredSinrDb({ tv, reading }: Pick<Setup, 'tv'> & { reading: Setup['as_written'] }): number {
  return (
    tv.required_sinr_db + (reading.add_location_margin ? normalQuantile(tv.location_pct / 100) * tv.fading_sd_db : 0)
  );
}

export function scenarioOf(spec: ScenarioSpec): TvScenario {
  const { frequency_mhz: frequencyMhz, tv, lte, reading } = spec;
  const broadcast = {
    model: spec.broadcast_model,
    frequencyMhz,
    mastHeightM: spec.height_m,
    erpDbm: spec.erp_dbm,
    timePct: 50,
    receiverHeightM: tv.height_m,
    environment: reading.tv_environment,
  };
  const inner = hexCells({ ...layoutOf(lte), outer: undefined });
  return {
    broadcast,
    radiusKm: coverageRadiusKm(broadcast, tv.edge_field_dbuvm),
    aerialGainDb: tv.gain_dbi - reading.feeder_loss_db,
    noiseDbm: noisePowerDbm(tv.bandwidth_mhz, tv.noise_figure_db),
    requiredSinrDb: requiredSinrDb(spec),
    fading: reading.fading,
    fadingSdDb: tv.fading_sd_db,
    stations: inner.filter((cell) => reading.co_channel === 'all' || cell.reuse === 0),
    stationEirpDbm: lte.power_dbm + lte.gain_dbi - reading.station_loss_db,
    stationLink: {
      model: spec.model,
      frequencyMhz,
      baseHeightM: lte.height_m,
      mobileHeightM: tv.height_m,
      environment: lte.environment,
      extrapolate: spec.extrapolate_hata,
    },
    polarisation: reading.polarisation,
  };
}

/** Reading D draws the fading on every link in place of the margin, with all stations on the channel. */
export function readingName({ add_location_margin, fading, co_channel }: Setup['as_written']): string {
  return !add_location_margin && fading === 'all' && co_channel === 'all' ? 'D' : 'custom';
}

/** Each transmitter under the working reading. */
export function workingSpecs(setup: Pick<Setup, (typeof scenarioParams)[number]>): ScenarioSpec[] {
  const { frequency_mhz, model, broadcast_model, extrapolate_hata, tv, lte, reading, height_m, erp_dbm } = setup;
  const shared = { frequency_mhz, model, broadcast_model, extrapolate_hata, tv, lte, reading };
  return combinations({ height_m, erp_dbm }).map((mast) => ({ ...shared, ...mast }));
}

/** The working reading with one assumption changed, for each of the alternatives. */
function changesOf({
  reading,
  alternatives,
}: Pick<Setup, 'reading' | 'alternatives'>): { name: string; reading: Setup['reading'] }[] {
  return Object.entries(alternatives).flatMap(([key, values]) =>
    values
      .filter((value) => value !== reading[key as keyof typeof reading])
      .map((value) => ({ name: `${key}=${value}`, reading: { ...reading, [key]: value } })),
  );
}

export function tvCases(setup: Pick<Setup, (typeof caseParams)[number]>): TvCase[] {
  const { reading, cumulative } = setup;
  const specs = workingSpecs(setup);
  const caseOf = (study: Study, name: string, spec: ScenarioSpec, gapsKm: number[]): TvCase => {
    const { height_m, erp_dbm } = spec;
    return {
      identity: { study, reading: name, height_m, erp_dbm, stations: spec.lte.inner.columns * spec.lte.inner.rows },
      spec,
      gapsKm: ascending(gapsKm),
    };
  };
  const bothReadings = (study: Study, spec: ScenarioSpec, gapsKm: number[]): TvCase[] => [
    caseOf(study, AS_WRITTEN, { ...spec, reading: { ...reading, ...setup.as_written } }, gapsKm),
    caseOf(study, readingName(reading), spec, gapsKm),
  ];
  const blockSpec = (inner: Block): ScenarioSpec => ({
    ...specs[0]!,
    height_m: cumulative.height_m,
    erp_dbm: cumulative.erp_dbm,
    lte: { ...setup.lte, inner },
  });
  return [
    ...specs.flatMap((spec) => bothReadings('guard', spec, setup.distance_km)),
    ...cumulative.blocks.flatMap((block) => bothReadings('cumulative', blockSpec(block), cumulative.distance_km)),
    ...changesOf(setup).map(({ name, reading }) =>
      caseOf('sensitivity', name, { ...specs[0]!, reading }, setup.distance_km),
    ),
  ];
}

/** Every row of Tables 5.4 and 5.5 under each changed assumption. */
export function variedCases(setup: Pick<Setup, (typeof caseParams)[number]>): TvCase[] {
  return tvCases(setup)
    .filter(({ identity }) => identity.reading === AS_WRITTEN)
    .flatMap(({ identity, spec, gapsKm }) =>
      changesOf(setup).map(({ name, reading }) => ({
        identity: { ...identity, reading: name },
        spec: { ...spec, reading },
        gapsKm,
      })),
    );
}

/** What tells a case from the others of its table. */
export function describeCase({ study, height_m, erp_dbm, stations }: Omit<TvCase['identity'], 'reading'>): string {
  return study === 'cumulative' ? counted(stations, 'station') : describeMast(height_m, erp_dbm);
}

export function describeMast(heightM: number, erpDbm: number): string {
  return `${num(heightM)} m, ${num(erpDbm)} dBm`;
}
