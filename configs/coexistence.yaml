# yaml-language-server: $schema=schemas/coexistence.json
# Sections 5.1-5.3: DVB-T and LTE on the same channel in neighbouring areas.
version: 1

trials: 100 # instances
seed: 1
frequency_mhz: 800

# docs/propagation.md lists the models.
model: hata # paths from base stations and users
broadcast_model: p1546 # paths from the DVB-T mast

# The DVB-T transmitters: every height with every power.
height_m: [100, 200]
erp_dbm: [50, 70]

# Table 5.3.
tv:
  receivers: 200
  height_m: 10
  gain_dbi: 14.15
  required_sinr_db: 21
  noise_figure_db: 7
  bandwidth_mhz: 8
  edge_field_dbuvm: 58.2
  location_pct: 95
  fading_sd_db: 5.5

# Table 5.1. The columns and rows are assumed, from its counts of 99 and 42.
lte:
  cell_radius_km: 2
  cluster_size: 3
  outer: { columns: 11, rows: 9 }
  inner: { columns: 7, rows: 6 }
  bandwidth_mhz: 5
  height_m: 30
  gain_dbi: 15
  power_dbm: 43
  environment: urban

# Case 1, LTE into DVB-T. Distances run from the edge of DVB-T coverage to the network's centre.
distance_km: [20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120] # the thesis has 30 to 90
sinr_distance_km: [30, 40, 50, 70] # Figures 5.3 and 5.4
median_distance_km: 30 # where section 5.3.1 quotes the fall of the median SINR
max_loss_pct: 1
extrapolate_hata: true # many of those paths pass the model's 100 km

# The working reading. Its first four keys make the fitted reading, "D" in the results. It is not what the text says, and
# was picked after seeing that it comes closest to Tables 5.4 and 5.5.
reading:
  add_location_margin: false
  fading: all
  co_channel: all
  feeder_loss_db: 5 # inferred from edge_field_dbuvm
  polarisation: same # assumed
  tv_environment: rural # assumed
  station_loss_db: 0 # assumed
as_written:
  add_location_margin: true
  fading: none
  co_channel: all
  feeder_loss_db: 0
  station_loss_db: 0
# Each is tried alone in place of the working value.
alternatives:
  add_location_margin: [true, false]
  fading: [none, wanted, all]
  co_channel: [all, one-in-cluster]
  feeder_loss_db: [0]
  polarisation: [same, opposite]
  tv_environment: [rural, urban]
  station_loss_db: [3]

# Table 5.5. The shapes of the blocks are assumed.
cumulative:
  height_m: 200
  erp_dbm: 60
  blocks:
    - { columns: 2, rows: 2 }
    - { columns: 3, rows: 3 }
    - { columns: 5, rows: 5 }
    - { columns: 7, rows: 6 }
  distance_km: [5, 10, 20, 30, 40, 50]

# Case 2, DVB-T into the LTE uplink. Distances run from the mast to the network's centre.
target_mbps: 1.5
# Section 5.1.2.1 sets its network up to block 2 % of users. coexistence/calibration tries these power targets.
calibration_dbm: [-80, -75, -72, -70, -68, -65]
uplink:
  users: 200
  user_height_m: 1.5
  user_gain_dbi: 0
  user_power_dbm: 23
  schemes: # Table 5.2
    - { modulation: QPSK, code_rate: 1/2, sinr_db: 1.0, bits_per_hz: 1.00 }
    - { modulation: QPSK, code_rate: 2/3, sinr_db: 2.9, bits_per_hz: 1.32 }
    - { modulation: 16-QAM, code_rate: 1/2, sinr_db: 6.6, bits_per_hz: 2.00 }
    - { modulation: 16-QAM, code_rate: 2/3, sinr_db: 10.0, bits_per_hz: 2.62 }
    - { modulation: 64-QAM, code_rate: 2/3, sinr_db: 13.8, bits_per_hz: 4.00 }
    - { modulation: 64-QAM, code_rate: 3/4, sinr_db: 15.7, bits_per_hz: 4.47 }
  time_pct: [50, 1]
  # The thesis states nothing below this line: all of it is assumed.
  distance_km: [20, 30, 40, 50, 60, 70, 80, 100, 120, 140, 160, 180, 200, 250, 300]
  split_channel: true
  usable_share: 0.9
  target_power_dbm: -70 # inferred from the 2 % of blocking: see calibration_dbm
  compensation: 0.8
  noise_figure_db: 5
  shadowing_db: 8
  load_outer_cells: true
  station_environment: urban
