# yaml-language-server: $schema=schemas/coverage.json
# Chapter 2: coverage in a Poisson cellular network.
version: 1

trials: 100000
seed: 1

alpha: [4, 5]
density: [0.1, 0.5] # Figures 2.1 and 2.2 show the first, 2.3 the second, 2.4 all
snr_db: [0, 10, 20] # assumed; Figure 2.4 shows the first
rho: 1
interferer_fading: rayleigh

threshold_db: [-10, -5, 0, 5, 10, 15, 20, 25, 30] # assumed
low_threshold_db: [-40, -35, -30, -25, -20, -15, -10] # assumed

cross_check:
  threshold_db: 0
  snr_db: [-10, 0, 10, 20, 30, 40, 50, 60]
