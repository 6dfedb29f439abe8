# yaml-language-server: $schema=schemas/asep.json
# Chapter 4: symbol errors of a PSK link at unit distance, among Poisson interferers.
version: 1

trials: 1000000 # symbols for each curve
seed: 1

b: 4 # amplitude loss exponent: half of alpha
shadowing_db: 3
# The intended link's shadowing is fixed, at g0 times its spread.
signal_shadowing_db: 3
g0: 1

timing: [async, sync]
snr_db: [0, 10, 20, 30, 40, 50, 60, 70, 80] # assumed

# Figure 4.1.
fixed_inr:
  order: 4
  density: 0.001
  inr_db: [0, 20, 40] # assumed

# Figure 4.2: the INR equals the SNR.
tracking_inr:
  order: 16
  density: [1e-6, 1e-5, 1e-4, 1e-3, 1e-2] # assumed
