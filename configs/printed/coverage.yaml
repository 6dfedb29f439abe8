# yaml-language-server: $schema=../schemas/printed/coverage.json
# What chapter 2 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# Section 2.2.4.
noise_limited: { density: 0.1, snr_db: 20 }
interference_limited: { density: 0.5 }

# Assumed: our reading of the thesis's words.
from_threshold_db: -10
low_threshold_db: -40
high_threshold_db: 20
near_bound: 0.99
