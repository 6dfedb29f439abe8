import type { Setup } from '../../../stages/coexistence/params.js';
import { fixed, folded, listOf, num, parameterTable, table, type Html } from '../../kit/blocks.js';

/** Tables 5.1 to 5.3, as this run's config has them. */
export function parameterTables({
  lte,
  tv,
  uplink,
  height_m,
  erp_dbm,
}: Pick<Setup, 'lte' | 'tv' | 'uplink' | 'height_m' | 'erp_dbm'>): Html {
  return folded(
    'Parameters: Tables 5.1 to 5.3',
    parameterTable('5.1', 'The LTE network', {
      'Stations, and inner ones': `${lte.outer.columns * lte.outer.rows} and ${lte.inner.columns * lte.inner.rows}`,
      'Cell radius': `${num(lte.cell_radius_km)} km`,
      'Cluster size': num(lte.cluster_size),
      Channel: `${num(lte.bandwidth_mhz)} MHz`,
      'Station height, gain and power': `${num(lte.height_m)} m, ${num(lte.gain_dbi)} dBi, ${num(lte.power_dbm)} dBm`,
      'Users an instance': num(uplink.users),
      'User height, gain and power': `${num(uplink.user_height_m)} m, ${num(uplink.user_gain_dbi)} dBi, ${num(uplink.user_power_dbm)} dBm`,
    }),
    table({
      number: '5.2',
      title: 'Link adaptation in the uplink',
      caption: '',
      header: ['Modulation', 'Code rate', 'SINR needed (dB)', 'Rate (bit/s/Hz)'],
      textColumns: 2,
      rows: uplink.schemes.map((scheme) => [
        scheme.modulation,
        scheme.code_rate,
        fixed(scheme.sinr_db, 1),
        fixed(scheme.bits_per_hz, 2),
      ]),
    }),
    parameterTable('5.3', 'The DVB-T service', {
      'Mast heights': `${listOf(height_m)} m`,
      ERP: `${listOf(erp_dbm)} dBm`,
      'Field at the edge of coverage': `${num(tv.edge_field_dbuvm)} dB(µV/m)`,
      'Aerial height and gain': `${num(tv.height_m)} m, ${num(tv.gain_dbi)} dBi`,
      'Least SINR': `${num(tv.required_sinr_db)} dB`,
      'Noise figure and bandwidth': `${num(tv.noise_figure_db)} dB, ${num(tv.bandwidth_mhz)} MHz`,
      'Receivers an instance': num(tv.receivers),
    }),
  );
}
