# yaml-language-server: $schema=schemas/sensing.json
# Chapter 7: a satellite ground station listens for a terrestrial user through its dish.
version: 1

trials: 100000
seed: 1

signal_dbm: 0
noise_dbm: 6
peak_gain_dbi: 32

# The thesis states nothing below this line: all of it is assumed.
samples: 100
noise_uncertainty_db: 0 # either way; it applies to every figure
compared_uncertainty_db: [0, 0.1, 0.5, 1] # Figure 7.D and Table 7.B
false_alarm: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9]

# Figure 7.5 (a) and (b).
by_primary:
  satellite_deg: 45
  primary_deg: [5, 20, 25, 30]
by_satellite:
  satellite_deg: [24, 28, 35, 60]
  primary_deg: 10

target:
  false_alarm: 0.1
  missed_detection: 0.1

cooperation:
  sensors: 5
  votes: 3
  off_axis_deg: 20
