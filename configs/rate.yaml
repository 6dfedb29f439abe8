# yaml-language-server: $schema=schemas/rate.json
# Chapter 3: the average rate in the network of chapter 2.
version: 1

trials: 200000
seed: 1

alpha: [4, 5]
density: [0.01, 0.1, 0.5] # assumed
snr_db: [-10, -5, 0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50] # assumed
rho: 1

# Figures 3.1-3.3: one for each law on the serving link.
signal_fading: [rayleigh, 'nakagami:2', 'nakagami:3']
interferer_fading: rayleigh

# Figure 3.4: the same law on every link, at the first alpha.
matched_fading: ['nakagami:2', 'nakagami:3']

# Figure 3.5: a lognormal serving link, at the first alpha and the density below.
sigma_db: [4, 8, 12] # assumed

# One network for the table of pairings and the Gauss-Chebyshev check.
spot:
  density: 0.1
  snr_db: 10
  fading: [none, rayleigh, 'nakagami:2', 'lognormal-mean:8']
  nodes: [5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]
