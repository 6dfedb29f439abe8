import { param, type ParamValues } from '../../pipeline/index.js';
import { FADED_LINKS } from '../models/coexistence/tv-reception.js';
import { POLARISATIONS } from '../models/propagation/reception.js';
import { axis, curves, decibels, seed } from '../shared/params.js';
import { environmentParam, linkParam, modelParam } from '../shared/propagation-params.js';

const erpDbm = param.number('Effective radiated power of the DVB-T transmitter, dBm.', { atLeast: 0, atMost: 100 });
const gapKm = param.number("From the edge of DVB-T coverage to the LTE network's centre, km.", {
  atLeast: 0,
  atMost: 700,
});
const targetPowerDbm = decibels('P0 of the open-loop power control, dBm a resource block.');
const lossDb = (description: string): param.Param<number> => param.number(description, { atLeast: 0, atMost: 60 });
const bandwidthMhz = (description: string): param.Param<number> =>
  param.number(description, { atLeast: 0.1, atMost: 100 });
const block = (description: string, atMost: number): param.Param<{ columns: number; rows: number }> =>
  param.group(description, {
    columns: param.integer('Columns of cells, along the line to the mast.', { atLeast: 1, atMost }),
    rows: param.integer('Cells in each column.', { atLeast: 1, atMost }),
  });

const ambiguous = {
  add_location_margin: param.boolean('Add the margin for tv.location_pct to the required SINR.'),
  fading: param.choice('The links whose lognormal fading is drawn.', FADED_LINKS),
  co_channel: param.choice('The base stations that are on the television channel.', ['all', 'one-in-cluster']),
};

const reading = {
  ...ambiguous,
  feeder_loss_db: param.assumed(
    lossDb("The television feeder's loss, dB."),
    'the stated edge field is 5 dB more than the link needs without it.',
  ),
  polarisation: param.assumed(
    param.choice("The interference's polarisation against the aerial's.", POLARISATIONS),
    'the worse case.',
  ),
  tv_environment: param.assumed(environmentParam, 'planning uses the rural curve for rooftop aerials.'),
  station_loss_db: param.assumed(
    lossDb("A base station's feeder and tilt loss, dB."),
    'Table 5.1 gives only power and gain.',
  ),
};

const uplink = {
  users: param.integer('Users in the inner cells, in each instance.', { atLeast: 1, atMost: 2000 }),
  user_height_m: linkParam('mobileHeightM'),
  user_gain_dbi: decibels("A user's antenna gain, dBi."),
  user_power_dbm: decibels("A user's greatest power, dBm."),
  schemes: curves(
    param.group('A modulation and code rate, with the SINR that it needs.', {
      modulation: param.text('Its name.'),
      code_rate: param.text('Its code rate.'),
      sinr_db: decibels('The SINR that it needs, dB.'),
      bits_per_hz: param.number('Its rate, bit/s/Hz.', { above: 0 }),
    }),
  ),
  time_pct: param.list(linkParam('timePct'), 4),
  distance_km: axis(param.number("From the DVB-T mast to the LTE network's centre, km.", { atLeast: 0, atMost: 700 })),
  split_channel: param.assumed(
    param.boolean("The cluster's stations divide one channel, instead of each having a whole one."),
    'only then do throughput by station and by channel differ, as in Figure 5.6.',
  ),
  usable_share: param.assumed(
    param.number('The share of the channel that carries data.', { above: 0, atMost: 1 }),
    "LTE's 25 resource blocks in 5 MHz.",
  ),
  target_power_dbm: param.assumed(
    targetPowerDbm,
    'inferred, as the value at which the network blocks about 2 % of its users, as in section 5.1.2.1.',
  ),
  compensation: param.assumed(
    param.number('The share of the path loss that it makes up.', { atLeast: 0, atMost: 1 }),
    'a usual macro-cell setting.',
  ),
  noise_figure_db: param.assumed(lossDb("A base station's noise figure, dB."), 'the usual value in LTE studies.'),
  shadowing_db: param.assumed(
    param.number('Spread of the shadowing on each LTE link, dB.', { atLeast: 0, atMost: 20 }),
    'a usual urban value.',
  ),
  load_outer_cells: param.assumed(
    param.boolean('The outer cells have users too.'),
    'else they would not remove the border effect.',
  ),
  station_environment: param.assumed(environmentParam, 'lte.environment is urban too.'),
};

export const params = {
  trials: param.integer('Monte Carlo instances.', { atLeast: 2, atMost: 100_000 }),
  seed,
  frequency_mhz: linkParam('frequencyMhz'),
  model: modelParam('the paths from base stations and users'),
  broadcast_model: modelParam('the paths from the DVB-T mast'),
  height_m: param.list(linkParam('baseHeightM'), 6),
  erp_dbm: param.list(erpDbm, 6),
  distance_km: axis(gapKm),
  sinr_distance_km: param.list(gapKm, 6),
  median_distance_km: gapKm,
  max_loss_pct: param.number('The coverage loss that defines the guard distance, percentage points.', {
    above: 0,
    below: 100,
  }),
  extrapolate_hata: param.boolean('Continue `model` past its longest path, if it allows that.'),
  tv: param.group('The DVB-T receivers: Table 5.3.', {
    receivers: param.integer('Receivers in each instance.', { atLeast: 1, atMost: 1000 }),
    height_m: linkParam('mobileHeightM'),
    gain_dbi: decibels("The aerial's gain, dBi."),
    required_sinr_db: decibels('The least SINR for reception, dB.'),
    noise_figure_db: lossDb('Noise figure, dB.'),
    bandwidth_mhz: bandwidthMhz('Noise bandwidth, MHz.'),
    edge_field_dbuvm: param.number('The median field at the edge of coverage, dB(uV/m).', { atLeast: 0, atMost: 120 }),
    location_pct: param.number('The location probability that the margin is for, %.', { atLeast: 50, atMost: 99.9 }),
    fading_sd_db: param.number('Spread of the lognormal fading, dB.', { above: 0, atMost: 20 }),
  }),
  lte: param.group('The LTE network: Table 5.1.', {
    cell_radius_km: param.number("From a cell's centre to its corners, km.", { atLeast: 0.1, atMost: 8 }),
    cluster_size: param.integer('Frequency reuse: 1, 3, 4 or 7.', { atLeast: 1, atMost: 7 }),
    outer: block('All the cells.', 20),
    inner: block('Those that are counted, and that interfere with television.', 15),
    bandwidth_mhz: bandwidthMhz('Channel bandwidth, MHz.'),
    height_m: linkParam('baseHeightM'),
    gain_dbi: decibels("A base station's antenna gain, dBi."),
    power_dbm: decibels("A base station's power, dBm."),
    environment: environmentParam,
  }),
  reading: param.group('The working choices where the text is ambiguous or silent.', reading),
  as_written: param.group('The same choices as the text has them. Polarisation and environment follow `reading`.', {
    ...ambiguous,
    feeder_loss_db: lossDb("The television feeder's loss, dB. The text names none."),
    station_loss_db: lossDb("A base station's feeder and tilt loss, dB. The text names none."),
  }),
  alternatives: param.group('Values to try one at a time, on the first transmitter.', {
    add_location_margin: curves(reading.add_location_margin),
    fading: curves(reading.fading),
    co_channel: curves(reading.co_channel),
    feeder_loss_db: curves(reading.feeder_loss_db),
    polarisation: curves(reading.polarisation),
    tv_environment: curves(reading.tv_environment),
    station_loss_db: curves(reading.station_loss_db),
  }),
  cumulative: param.group('Table 5.5.', {
    height_m: linkParam('baseHeightM'),
    erp_dbm: erpDbm,
    blocks: curves(block('The base stations of one row.', 15)),
    distance_km: axis(gapKm),
  }),
  calibration_dbm: axis(targetPowerDbm),
  uplink: param.group('Case 2: the LTE uplink.', uplink),
  target_mbps: param.number('The throughput that a base station must keep, Mbit/s.', { above: 0 }),
};

export type Setup = ParamValues<typeof params>;
