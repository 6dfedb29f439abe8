# The keys are defined in stages/network/network.config.ts.
version: 1

alpha: [3, 4]
density: 0.25
snr_db: 15
threshold_db: [-10, -5, 0, 5, 10, 15, 20]
target_db: 0

trials: 10000
seed: 1
